package org.fieldplan.ui.preview;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.FillRule;
import javafx.scene.text.TextAlignment;
import org.fieldplan.app.ground.Drawing;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.panels.Widgets;

/**
 * A small map of what an import would bring, so that a wrong place shows before anything changes.
 */
public final class PlacesPreview extends VBox {
  private static final double WIDTH = 230;
  private static final double HEIGHT = 160;
  private static final double MARGIN = 9;
  private static final int MOST_DOTS = 1_500;
  private static final Color DROPPED = Color.rgb(235, 40, 40);

  private final Canvas canvas = Widgets.named("import-map", new Canvas(WIDTH, HEIGHT));
  private final Label caption = Widgets.named("import-where", Widgets.help(" "));
  private final Label low = Widgets.named("import-low", Widgets.help(" "));
  private final Label high = Widgets.named("import-high", Widgets.help(" "));
  private final Label dropped = Widgets.named("import-dropped", Widgets.help(""));
  private final Canvas ramp = new Canvas(100, 8);

  /** A dot, with its place in the preview's pixels. */
  private record Dot(Point at, Color colour) {
    boolean isDropped() {
      return colour.equals(DROPPED);
    }
  }

  /**
   * What to draw, in the preview's pixels. It is made in the background.
   *
   * @param range the lowest and the highest value, as text; or empty
   */
  public record Sketch(
      List<List<Point>> field,
      List<List<Point>> outlines,
      List<Dot> dots,
      String where,
      List<String> range) {
    public static final Sketch NONE = new Sketch(List.of(), List.of(), List.of(), " ", List.of());

    public static Sketch of(Drawing drawing, Units units) {
      return of(
          drawing.site(),
          drawing.outlines(),
          drawing.places(),
          drawing.values().stream().mapToDouble(value -> value).toArray(),
          units);
    }

    /**
     * The field, with some outlines or places on it. With values, the places take their colours.
     */
    public static Sketch of(
        Site site, List<Area> outlines, List<Point> places, double[] values, Units units) {
      List<Area> field = site.field().boundary();
      List<Point> all =
          Stream.concat(
                  Stream.concat(field.stream(), outlines.stream())
                      .flatMap(area -> area.outline().stream()),
                  places.stream())
              .toList();
      if (all.isEmpty()) {
        return NONE;
      }
      Box box = Box.around(all);
      double scale =
          Math.min(
              (WIDTH - 2 * MARGIN) / Math.max(1, box.width()),
              (HEIGHT - 2 * MARGIN) / Math.max(1, box.height()));
      Point centre = box.centre();
      UnaryOperator<Point> pixel =
          place ->
              new Point(
                  WIDTH / 2 + scale * (place.x() - centre.x()),
                  HEIGHT / 2 - scale * (place.y() - centre.y()));
      DoubleSummaryStatistics range =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      double span = Math.max(1e-300, range.getMax() - range.getMin());
      List<Dot> dots =
          IntStream.iterate(0, i -> i < places.size(), i -> i + 1 + places.size() / MOST_DOTS)
              .mapToObj(
                  i ->
                      new Dot(
                          pixel.apply(places.get(i)),
                          colour(values.length == 0 ? 0.3 : (values[i] - range.getMin()) / span)))
              .toList();
      String where =
          units.length(Math.max(box.width(), box.height()))
              + " across"
              + Frame.of(site)
                  .map(frame -> ", at " + degrees(frame.toLongitudeLatitude(centre)))
                  .orElse("");
      return new Sketch(
          rings(field, pixel),
          rings(outlines, pixel),
          dots,
          where,
          values.length == 0
              ? List.of()
              : List.of(Figures.rough(range.getMin()), Figures.rough(range.getMax())));
    }

    private static List<List<Point>> rings(List<Area> areas, UnaryOperator<Point> pixel) {
      return areas.stream()
          .flatMap(area -> area.rings().stream())
          .map(ring -> ring.stream().map(pixel).toList())
          .toList();
    }

    private static String degrees(Point place) {
      return Figures.fixed(Math.abs(place.y()), 3)
          + (place.y() < 0 ? "° S, " : "° N, ")
          + Figures.fixed(Math.abs(place.x()), 3)
          + (place.x() < 0 ? "° W" : "° E");
    }
  }

  public PlacesPreview() {
    super(3);
    canvas.setAccessibleText("A map of the places that would be imported");
    for (int x = 0; x < ramp.getWidth(); x++) {
      ramp.getGraphicsContext2D().setFill(colour(x / ramp.getWidth()));
      ramp.getGraphicsContext2D().fillRect(x, 0, 1, ramp.getHeight());
    }
    HBox legend = Widgets.row(low, ramp, high);
    legend.setAlignment(Pos.CENTER);
    setAlignment(Pos.TOP_CENTER);
    setMinWidth(WIDTH);
    setMaxWidth(WIDTH);
    getChildren().addAll(canvas, caption, legend, dropped);
    show(Sketch.NONE);
  }

  private static Color colour(double share) {
    if (Double.isNaN(share)) {
      return DROPPED;
    }
    int rgb = ColourScale.colour(share);
    return Color.rgb(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  public void show(Sketch sketch) {
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.clearRect(0, 0, WIDTH, HEIGHT);
    // Greys with some transparency suit the light and the dark theme.
    graphics.setFill(Color.gray(0.5, 0.1));
    graphics.fillRoundRect(0, 0, WIDTH, HEIGHT, 8, 8);
    if (sketch.equals(Sketch.NONE)) {
      graphics.setFill(Color.gray(0.5));
      graphics.setTextAlign(TextAlignment.CENTER);
      graphics.fillText("The places will show here", WIDTH / 2, HEIGHT / 2);
    }
    draw(graphics, sketch.field, Color.gray(0.5));
    draw(graphics, sketch.outlines, colour(0.45));
    double size = sketch.dots.size() > 200 ? 4 : 8;
    graphics.setStroke(Color.gray(0.55));
    graphics.setLineWidth(0.7);
    for (Dot dot : sketch.dots) {
      graphics.setFill(dot.colour);
      if (dot.isDropped()) {
        graphics.fillRect(dot.at.x() - 1, dot.at.y() - 1, 2.5, 2.5);
        continue;
      }
      graphics.fillOval(dot.at.x() - size / 2, dot.at.y() - size / 2, size, size);
      graphics.strokeOval(dot.at.x() - size / 2, dot.at.y() - size / 2, size, size);
    }
    caption.setText(sketch.where);
    dropped.setText(
        sketch.dots.stream().anyMatch(Dot::isDropped)
            ? "Red marks where readings were dropped."
            : "");
    ramp.setVisible(!sketch.range.isEmpty());
    low.setText(sketch.range.isEmpty() ? " " : sketch.range.get(0));
    high.setText(sketch.range.isEmpty() ? " " : sketch.range.get(1));
  }

  static void draw(GraphicsContext graphics, List<List<Point>> rings, Color colour) {
    graphics.beginPath();
    for (List<Point> ring : rings) {
      graphics.moveTo(ring.get(0).x(), ring.get(0).y());
      ring.forEach(corner -> graphics.lineTo(corner.x(), corner.y()));
      graphics.closePath();
    }
    graphics.setFillRule(FillRule.EVEN_ODD);
    graphics.setFill(colour.deriveColor(0, 1, 1, 0.18));
    graphics.fill();
    graphics.setStroke(colour);
    graphics.setLineWidth(1.2);
    graphics.stroke();
  }
}
