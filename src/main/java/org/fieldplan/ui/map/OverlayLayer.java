package org.fieldplan.ui.map;

import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;

/**
 * What lies over everything: the outline being drawn, its measures, the cross-hair and the scale
 * bar.
 */
final class OverlayLayer implements MapLayer {
  /** It lies under the samples, so that it covers no number. */
  static void selection(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    if (scene.selected().size() == 1) {
      graphics.setStroke(Pen.ACCENT);
      graphics.setLineWidth(3);
      graphics.strokeOval(
          viewport.x(scene.selected().get(0)) - 14,
          viewport.y(scene.selected().get(0)) - 14,
          28,
          28);
    } else {
      Pen.trace(graphics, viewport, List.of(scene.selected()), true);
      Pen.stroke(graphics, Pen.ACCENT, 3);
    }
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    Pen.trace(graphics, viewport, List.of(scene.sketch()), true);
    graphics.setFill(Pen.ACCENT.deriveColor(0, 1, 1, 0.2));
    graphics.fill();
    Pen.stroke(graphics, Color.WHITE, 4);
    Pen.stroke(graphics, Pen.ACCENT, 2);
    scene
        .sketch()
        .forEach(
            corner ->
                Pen.chip(graphics, viewport.x(corner), viewport.y(corner), 7, 7, 7, Pen.ACCENT));
    Measures.paint(graphics, viewport, scene);
    scene.crosshair().ifPresent(place -> crosshair(graphics, viewport.x(place), viewport.y(place)));
    scaleBar(graphics, viewport, scene);
  }

  private static void scaleBar(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    double metres = scene.units().roundLength(120 / viewport.scale());
    double length = metres * viewport.scale();
    double y = viewport.height() - 18;
    graphics.translate(viewport.width() - length - 36, 0);
    graphics.setFill(scene.dark() ? Color.gray(0.08, 0.8) : Color.gray(1, 0.8));
    graphics.fillRoundRect(10, y - 22, length + 16, 30, 8, 8);
    graphics.setFill(scene.ink());
    graphics.fillRect(18, y, length, 2);
    graphics.fillRect(18, y - 5, 2, 5);
    graphics.fillRect(16 + length, y - 5, 2, 5);
    Pen.text(graphics, scene.units().length(metres), 18 + length / 2, y - 11, 11, scene.ink());
  }

  private static void crosshair(GraphicsContext graphics, double x, double y) {
    graphics.beginPath();
    for (int side : new int[] {-1, 1}) {
      graphics.moveTo(x + 5 * side, y);
      graphics.lineTo(x + 18 * side, y);
      graphics.moveTo(x, y + 5 * side);
      graphics.lineTo(x, y + 18 * side);
    }
    Pen.stroke(graphics, Color.WHITE, 5);
    Pen.stroke(graphics, Pen.INK, 2);
  }
}
