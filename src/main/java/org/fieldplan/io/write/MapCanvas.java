package org.fieldplan.io.write;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Marker;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;

/** A picture of some ground with a scale bar and a legend, drawn without needing a display. */
final class MapCanvas {
  static final int WIDTH = 1_000;
  static final int HEIGHT = 800;
  static final int MARGIN = 36;
  static final double BASE = HEIGHT - MARGIN - 8;
  static final Color INK = new Color(0x1F2328);
  private static final int FOOT = 70;

  private final BufferedImage image;
  private final Field field;
  private final Box box;
  private final double scale;
  private final Graphics2D pen;
  private final PictureText letters;

  /** It shows a field and some places, with so many pixels to a unit of its width. */
  MapCanvas(Field field, List<Point> places, double sharpness, PictureText letters) {
    this.letters = letters;
    this.field = field;
    box =
        Box.around(
            Stream.concat(
                    field.boundary().stream().flatMap(area -> area.outline().stream()),
                    places.stream())
                .toList());
    scale =
        Math.min((WIDTH - 2 * MARGIN) / box.width(), (HEIGHT - 2 * MARGIN - FOOT) / box.height());
    image =
        new BufferedImage(
            (int) (WIDTH * sharpness), (int) (HEIGHT * sharpness), BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.scale(sharpness, sharpness);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.fillRect(0, 0, WIDTH + 1, HEIGHT + 1);
  }

  Box box() {
    return box;
  }

  BufferedImage finish() {
    pen.dispose();
    return image;
  }

  /** Fills the field with a surface over {@link #box}. */
  void drawField(Surface surface, ColourScale colours) {
    BufferedImage heat =
        new BufferedImage(surface.columns(), surface.rows(), BufferedImage.TYPE_INT_RGB);
    heat.setRGB(
        0, 0, surface.columns(), surface.rows(), colours.pixels(surface), 0, surface.columns());
    for (Area part : field.boundary()) {
      pen.setClip(shape(part.rings(), true));
      pen.drawImage(
          heat,
          (int) x(box.west()),
          (int) y(box.north()),
          (int) (box.width() * scale) + 2,
          (int) (box.height() * scale) + 2,
          null);
      pen.setClip(null);
      stroke(shape(part.rings(), true), INK, 1.5f);
    }
    for (Area area : field.noGo()) {
      mark(shape(area.rings(), true), new Color(0xD0D7DE));
    }
  }

  void outline(List<Patch> patches) {
    patches.forEach(
        patch -> patch.areas().forEach(area -> stroke(shape(area.rings(), true), INK, 2)));
  }

  /** The words go between the scale bar and the legend. */
  void drawFoot(ColourScale colours, Units units, String words) {
    double metres = units.roundLength(240 / scale);
    mark(new Rectangle2D.Double(MARGIN, BASE, metres * scale, 5), INK);
    write(units.length(metres), MARGIN, BASE - 14, 15, 0);
    write(words, WIDTH / 2.0, BASE, 15, 0.5);
    int left = WIDTH - MARGIN - 260;
    for (int i = 0; i < 240; i++) {
      fill(
          new Rectangle2D.Double(left + i, BASE - 6, 1.5, 14),
          new Color(ColourScale.colour(i / 239.0)));
    }
    write(Text.oneLine(colours.title()), left, BASE - 20, 15, 0);
    for (int tick = 0; tick <= 2; tick++) {
      write(colours.label(tick / 2.0), left + 120.0 * tick, BASE + 20, 14, 0.5);
    }
  }

  void fill(Shape shape, Color colour) {
    pen.setColor(colour);
    pen.fill(shape);
  }

  void write(String text, double x, double middle, float size, double anchor) {
    letters.write(pen, text, x, middle, size, anchor);
  }

  void mark(Marker marker) {
    Path2D shape = new Path2D.Double();
    shape.moveTo(marker.xs()[0], marker.ys()[0]);
    IntStream.range(1, marker.xs().length)
        .forEach(i -> shape.lineTo(marker.xs()[i], marker.ys()[i]));
    shape.closePath();
    mark(shape, new Color(marker.rgb()));
  }

  void mark(Shape shape, Color fill) {
    pen.setColor(fill);
    pen.fill(shape);
    stroke(shape, INK, 1.2f);
  }

  void stroke(Shape shape, Color colour, float width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(shape);
  }

  Shape dot(Point place, double radius) {
    return new Ellipse2D.Double(
        x(place.x()) - radius, y(place.y()) - radius, 2 * radius, 2 * radius);
  }

  Shape shape(List<List<Point>> lines, boolean closed) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> line : lines) {
      line.stream().limit(1).forEach(place -> path.moveTo(x(place.x()), y(place.y())));
      line.stream().skip(1).forEach(place -> path.lineTo(x(place.x()), y(place.y())));
      if (closed) {
        path.closePath();
      }
    }
    return path;
  }

  double x(double east) {
    return WIDTH / 2.0 + (east - box.centre().x()) * scale;
  }

  double y(double north) {
    return (HEIGHT - FOOT) / 2.0 - (north - box.centre().y()) * scale;
  }

  /** A few words in a white box, centred on a pixel. */
  void tag(String text, double x, double y) {
    double width = letters.width(text, 13) + 10;
    mark(new Rectangle2D.Double(x - width / 2, y - 10, width, 20), Color.WHITE);
    write(text, x, y, 13, 0.5);
  }
}
