package org.fieldplan.ui.map;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.Polygon;
import org.fieldplan.io.Marker;

/** The outputs' markers, on the canvas and as nodes. */
public final class Markers {
  private Markers() {}

  /** For a legend or a table. */
  public static Node node(int output) {
    Marker marker = Marker.of(output).at(0, 0, 4.5);
    Polygon shape =
        new Polygon(
            IntStream.range(0, marker.xs().length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(marker.xs()[i], marker.ys()[i]))
                .toArray());
    shape.setFill(colour(marker.rgb()));
    shape.setStroke(Pen.INK);
    return shape;
  }

  /** Side by side, centred on a pixel. */
  public static void paint(
      GraphicsContext graphics, List<Integer> outputs, double x, double y, double radius) {
    graphics.setStroke(Pen.INK);
    graphics.setLineWidth(1);
    for (Marker marker : Marker.row(outputs, x, y, radius)) {
      graphics.setFill(colour(marker.rgb()));
      graphics.fillPolygon(marker.xs(), marker.ys(), marker.xs().length);
      graphics.strokePolygon(marker.xs(), marker.ys(), marker.xs().length);
    }
  }

  public static Color colour(int rgb) {
    return Color.rgb((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }
}
