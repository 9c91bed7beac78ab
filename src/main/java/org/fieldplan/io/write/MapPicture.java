package org.fieldplan.io.write;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Beliefs;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Marker;
import org.fieldplan.io.Text;
import org.fieldplan.io.Typeface;
import org.fieldplan.io.Units;

/** Draws a plan's map, with its scale bar and legend, without needing a display. */
final class MapPicture {
  static final int WIDTH = 1_000;
  static final int HEIGHT = 800;
  private static final int SHARPNESS = 2;
  private static final int MARGIN = 36;
  private static final int FOOT = 70;
  private static final Color INK = new Color(0x1F2328);

  private final Plan plan;
  private final Field field;
  private final Box box;
  private final double scale;
  private final Graphics2D pen;
  private final Font font;

  private MapPicture(Plan plan, Graphics2D pen) throws IOException {
    this.plan = plan;
    this.pen = pen;
    field = plan.project().site().boundedField();
    box =
        Box.around(
            Stream.of(
                    field.boundary().stream().flatMap(area -> area.outline().stream()).toList(),
                    plan.route().path(),
                    plan.allPlaces())
                .flatMap(List::stream)
                .toList());
    scale =
        Math.min((WIDTH - 2 * MARGIN) / box.width(), (HEIGHT - 2 * MARGIN - FOOT) / box.height());
    try (InputStream in = Typeface.BOLD.open()) {
      font = Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (FontFormatException e) {
      throw new IOException(e);
    }
  }

  static byte[] png(Plan plan, Units units, Progress progress) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image(plan, units, progress), "png", bytes);
    return bytes.toByteArray();
  }

  static BufferedImage image(Plan plan, Units units, Progress progress) throws IOException {
    BufferedImage image =
        new BufferedImage(WIDTH * SHARPNESS, HEIGHT * SHARPNESS, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.scale(SHARPNESS, SHARPNESS);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    MapPicture picture = new MapPicture(plan, pen);
    ColourScale colours = ColourScale.ofError(plan.project(), false, progress);
    picture.drawField(colours, progress);
    picture.drawPlan();
    picture.drawFoot(colours, units);
    pen.dispose();
    return image;
  }

  private void drawField(ColourScale colours, Progress progress) {
    Surface surface =
        Surface.ofVariance(
            new Beliefs(plan.project(), progress).process(),
            plan.project().suite().primary(),
            plan.project().model().sill(),
            plan.project().takenWith(plan.samples()),
            box,
            Surface.SHARP,
            progress);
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
    plan.project()
        .site()
        .zones()
        .forEach(zone -> stroke(shape(zone.area().rings(), true), new Color(0xFFD700), 2));
    for (Area area : field.noGo()) {
      mark(shape(area.rings(), true), new Color(0xD0D7DE));
    }
  }

  private void drawPlan() {
    Site site = plan.project().site();
    if (!site.wholeField()) {
      pen.setColor(new Color(0xFFB86B));
      site.points().forEach(place -> pen.fill(dot(place, site.points().size() > 500 ? 1.2 : 2.5)));
    }
    stroke(shape(List.of(plan.route().path()), false), INK, 2.6f);
    stroke(shape(List.of(plan.route().path()), false), Color.WHITE, 1.4f);
    site.existing().forEach(place -> mark(dot(place, 4).getBounds2D(), Color.LIGHT_GRAY));
    Point gate = plan.project().outing().gate();
    if (gate != null) {
      mark(new Rectangle2D.Double(x(gate.x()) - 20, y(gate.y()) - 10, 40, 20), Color.ORANGE);
      write("Gate", x(gate.x()), y(gate.y()), 13, 0.5);
    }
    List<Stop> stops = Stop.of(plan);
    Suite suite = plan.project().suite();
    int count = stops.size();
    double radius = count > 400 ? 6 : count > 120 ? 9 : 12;
    int[] repeats = stops.stream().mapToInt(Stop::repeat).toArray();
    for (int i = 0; i < count; i++) {
      Point place = stops.get(i).sample().place();
      if (repeats[i] == 1) {
        Marker.row(
                Marker.outputs(suite, stops.get(i).samples()),
                x(place.x()),
                y(place.y()) + radius + 3,
                radius / 3)
            .forEach(this::mark);
      }
      if (repeats[i] == 1) {
        mark(dot(place, radius), Color.WHITE);
        write(
            String.valueOf(i + 1),
            x(place.x()),
            y(place.y()),
            (float) radius * (count > 99 ? 0.95f : 1.1f),
            0.5);
      } else if (i + 1 == count || repeats[i + 1] == 1) {
        mark(
            new Rectangle2D.Double(x(place.x()) + radius, y(place.y()) - radius - 6, 22, 14),
            Color.WHITE);
        write("×" + repeats[i], x(place.x()) + radius + 11, y(place.y()) - radius + 1, 11, 0.5);
      }
    }
  }

  private void drawFoot(ColourScale colours, Units units) {
    double base = HEIGHT - MARGIN - 8;
    double metres = units.roundLength(240 / scale);
    mark(new Rectangle2D.Double(MARGIN, base, metres * scale, 5), INK);
    write(units.length(metres), MARGIN, base - 14, 15, 0);
    write("North is up · walk " + units.length(plan.route().metres()), WIDTH / 2.0, base, 15, 0.5);
    Suite suite = plan.project().suite();
    for (int i = 0; i < suite.jointNames().size(); i++) {
      double x = MARGIN + i * Math.min(140, 640.0 / suite.size());
      mark(Marker.of(i).at(x + 6, base + 26, 6));
      write(Figures.shortened(Text.oneLine(suite.get(i).name())), x + 18, base + 26, 14, 0);
    }
    int left = WIDTH - MARGIN - 260;
    for (int i = 0; i < 240; i++) {
      pen.setColor(new Color(ColourScale.colour(i / 239.0)));
      pen.fill(new Rectangle2D.Double(left + i, base - 6, 1.5, 14));
    }
    write(Text.oneLine(colours.title()), left, base - 20, 15, 0);
    for (int tick = 0; tick <= 2; tick++) {
      write(colours.label(tick / 2.0), left + 120.0 * tick, base + 20, 14, 0.5);
    }
  }

  private void write(String text, double x, double middle, float size, double anchor) {
    pen.setColor(INK);
    pen.setFont(font.deriveFont(size));
    pen.drawString(
        text,
        (float) (x - anchor * pen.getFontMetrics().stringWidth(text)),
        (float) (middle + size * 0.36));
  }

  private void mark(Marker marker) {
    Path2D shape = new Path2D.Double();
    shape.moveTo(marker.xs()[0], marker.ys()[0]);
    IntStream.range(1, marker.xs().length)
        .forEach(i -> shape.lineTo(marker.xs()[i], marker.ys()[i]));
    shape.closePath();
    mark(shape, new Color(marker.rgb()));
  }

  private void mark(Shape shape, Color fill) {
    pen.setColor(fill);
    pen.fill(shape);
    stroke(shape, INK, 1.2f);
  }

  private void stroke(Shape shape, Color colour, float width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(shape);
  }

  private Shape dot(Point place, double radius) {
    return new Ellipse2D.Double(
        x(place.x()) - radius, y(place.y()) - radius, 2 * radius, 2 * radius);
  }

  private Shape shape(List<List<Point>> lines, boolean closed) {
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

  private double x(double east) {
    return WIDTH / 2.0 + (east - box.centre().x()) * scale;
  }

  private double y(double north) {
    return (HEIGHT - FOOT) / 2.0 - (north - box.centre().y()) * scale;
  }
}
