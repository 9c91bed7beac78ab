package org.fieldplan.ui.map;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/** An image, and where three of its corners lie on the ground. It may be made on any thread. */
record Picture(Image image, Point topLeft, Point topRight, Point bottomLeft) {
  static Picture of(int[] argb, int width, int height, Box box) {
    return new Picture(
        image(argb, width, height),
        new Point(box.west(), box.north()),
        new Point(box.east(), box.north()),
        new Point(box.west(), box.south()));
  }

  static Image image(BufferedImage source) {
    return image(
        source.getRGB(0, 0, source.getWidth(), source.getHeight(), null, 0, source.getWidth()),
        source.getWidth(),
        source.getHeight());
  }

  private static Image image(int[] argb, int width, int height) {
    WritableImage image = new WritableImage(width, height);
    image
        .getPixelWriter()
        .setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), argb, 0, width);
    return image;
  }

  void paint(GraphicsContext graphics, Viewport viewport) {
    double x = viewport.x(topLeft);
    double y = viewport.y(topLeft);
    double width = image.getWidth();
    double height = image.getHeight();
    graphics.save();
    graphics.transform(
        (viewport.x(topRight) - x) / width,
        (viewport.y(topRight) - y) / width,
        (viewport.x(bottomLeft) - x) / height,
        (viewport.y(bottomLeft) - y) / height,
        x,
        y);
    graphics.drawImage(image, 0, 0);
    graphics.restore();
  }

  /** The ground of a picture that has north at the top. */
  Box box() {
    return Box.around(List.of(topRight, bottomLeft));
  }

  /** This one or an earlier picture of the same thing, whichever shows more ground. */
  Picture widest(Optional<Picture> earlier) {
    return earlier
        .filter(old -> old.box().width() * old.box().height() > box().width() * box().height())
        .orElse(this);
  }

  /**
   * Fills in what a nearer picture of the same thing leaves bare, once the view has moved off it.
   */
  void paintAround(Picture near, GraphicsContext graphics, Viewport viewport) {
    Box all = box();
    Box hole = near.box();
    double far = Double.MAX_VALUE;
    for (Box side :
        List.of(
            new Box(-far, -far, hole.west(), far),
            new Box(hole.east(), -far, far, far),
            new Box(hole.west(), -far, hole.east(), hole.south()),
            new Box(hole.west(), hole.north(), hole.east(), far))) {
      side.overlap(all)
          .flatMap(viewport.box()::overlap)
          .filter(part -> Math.min(part.width(), part.height()) * viewport.scale() >= 1)
          .ifPresent(
              part -> {
                Point corner = new Point(part.west(), part.north());
                double across = image.getWidth() / all.width();
                double down = image.getHeight() / all.height();
                graphics.drawImage(
                    image,
                    (part.west() - all.west()) * across,
                    (all.north() - part.north()) * down,
                    part.width() * across,
                    part.height() * down,
                    viewport.x(corner),
                    viewport.y(corner),
                    part.width() * viewport.scale(),
                    part.height() * viewport.scale());
              });
    }
  }
}
