package org.fieldplan.ui.map;

import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.FillRule;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.TextAlignment;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Point;

/** Drawing steps that several layers share. */
final class Pen {
  static final Color INK = Color.web("#1f2328");
  static final Color ACCENT = Color.web("#ff7a1a");

  private Pen() {}

  /** Makes the lines the current path, leaving out corners within a pixel of the last. */
  static void trace(
      GraphicsContext graphics, Viewport viewport, List<List<Point>> lines, boolean closed) {
    graphics.beginPath();
    graphics.setFillRule(FillRule.EVEN_ODD);
    graphics.setLineJoin(StrokeLineJoin.ROUND);
    for (List<Point> line : lines) {
      Point last = null;
      for (Point place : line) {
        if (last == null) {
          graphics.moveTo(viewport.x(place), viewport.y(place));
          last = place;
        } else if (last.distance(place) * viewport.scale() >= 1) {
          graphics.lineTo(viewport.x(place), viewport.y(place));
          last = place;
        }
      }
      if (closed && last != null) {
        graphics.closePath();
      }
    }
  }

  static void stroke(GraphicsContext graphics, Color colour, double width) {
    graphics.setStroke(colour);
    graphics.setLineWidth(width);
    graphics.stroke();
  }

  /** A box with rounded corners and a dark edge, centred on a pixel. */
  static void chip(
      GraphicsContext graphics,
      double x,
      double y,
      double width,
      double height,
      double round,
      Color fill) {
    graphics.setFill(INK);
    graphics.fillRoundRect(
        x - width / 2 - 1, y - height / 2 - 1, width + 2, height + 2, round + 2, round + 2);
    graphics.setFill(fill);
    graphics.fillRoundRect(x - width / 2, y - height / 2, width, height, round, round);
  }

  static void text(
      GraphicsContext graphics, String text, double x, double y, double size, Color colour) {
    graphics.setFont(Font.font("Roboto", FontWeight.BOLD, size));
    graphics.setTextAlign(TextAlignment.CENTER);
    graphics.setTextBaseline(VPos.CENTER);
    graphics.setFill(colour);
    graphics.fillText(text, x, y);
  }

  /** The edges of some cells or zones. */
  static void edges(GraphicsContext graphics, Viewport viewport, List<Patch> patches) {
    trace(
        graphics,
        viewport,
        patches.stream()
            .flatMap(patch -> patch.areas().stream())
            .flatMap(area -> area.rings().stream())
            .toList(),
        true);
    stroke(graphics, INK, 1.6);
  }

  /** Small dots, which shrink as they get many. */
  static void cores(GraphicsContext graphics, Viewport viewport, List<Point> all) {
    List<Point> cores = all.stream().filter(viewport::shows).toList();
    double size = cores.size() > 1_500 ? 1.5 : cores.size() > 300 ? 3 : 4;
    cores.forEach(
        core -> chip(graphics, viewport.x(core), viewport.y(core), size, size, size, Color.WHITE));
  }

  /** A few words in a box, centred on a pixel. */
  static void tag(GraphicsContext graphics, String text, double x, double y, Color fill) {
    chip(graphics, x, y, 6.2 * text.length() + 8, 15, 6, fill);
    text(graphics, text, x, y, 11, INK);
  }
}
