package org.fieldplan.ui.map;

import java.awt.image.BufferedImage;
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
}
