package org.fieldplan.ui.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Outcomes;

/**
 * The sampled values, each at its place and in its colour. A number that would cover another is
 * left out until the view is closer.
 */
final class ValueLayer implements MapLayer {
  private static final int MOST_WRITTEN = 400;

  /** More numbers than this would bury the map. */
  private static final int LEGIBLE = 60;

  private final boolean flat;

  /** If flat, each cell or zone is filled with its own result. */
  ValueLayer(boolean flat) {
    this.flat = flat;
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    if (!scene.shows(Switch.SAMPLES) || scene.project().lab().readings().isEmpty()) {
      return;
    }
    ColourScale colours = ColourScale.of(Kriging.Quantity.VALUE, scene.project());
    List<Reading> readings = scene.project().lab().readings();
    List<Patch> patches = Patch.ofResults(readings);
    for (Patch patch : flat && scene.layer().isEmpty() ? patches : List.<Patch>of()) {
      Pen.trace(
          graphics,
          viewport,
          patch.areas().stream().flatMap(area -> area.rings().stream()).toList(),
          true);
      graphics.setFill(Markers.colour(colours.colourOf(patch.value(readings).orElseThrow())));
      graphics.fill();
    }
    Pen.edges(graphics, viewport, patches);
    double middle = (colours.low() + colours.high()) / 2;
    // The most unusual values get their numbers first.
    List<Reading> shown =
        Reading.byBag(scene.project().lab().readings()).stream()
            .filter(each -> viewport.shows(each.place()))
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.value() - middle)))
            .toList();
    double size = shown.size() > 500 ? 3 : shown.size() > 80 ? 6 : 9;
    for (Reading each : shown) {
      double x = viewport.x(each.place());
      double y = viewport.y(each.place());
      Pen.chip(graphics, x, y, size + 2, size + 2, size + 2, Color.WHITE);
      graphics.setFill(Markers.colour(colours.colourOf(each.value())));
      graphics.fillOval(x - size / 2, y - size / 2, size, size);
    }
    if (shown.size() <= MOST_WRITTEN) {
      write(graphics, viewport, shown, size);
    }
  }

  private static void write(
      GraphicsContext graphics, Viewport viewport, List<Reading> shown, double size) {
    List<Box> taken = new ArrayList<>();
    shown.forEach(
        each -> taken.add(box(viewport.x(each.place()), viewport.y(each.place()), size, size)));
    for (Reading each : shown.size() > LEGIBLE ? shown.subList(0, LEGIBLE / 3) : shown) {
      String text = Outcomes.value(each.value());
      double width = 6.2 * text.length() + 10;
      double across = width / 2 + size / 2 + 2;
      double up = size / 2 + 11;
      Stream.of(new Point(0, -up), new Point(0, up), new Point(across, 0), new Point(-across, 0))
          .map(
              step ->
                  box(
                      viewport.x(each.place()) + step.x(),
                      viewport.y(each.place()) + step.y(),
                      width,
                      17))
          .filter(room -> taken.stream().allMatch(other -> other.overlap(room).isEmpty()))
          .findFirst()
          .ifPresent(
              room -> {
                taken.add(room);
                Pen.tag(graphics, text, room.centre().x(), room.centre().y(), Color.WHITE);
              });
    }
  }

  private static Box box(double x, double y, double width, double height) {
    return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }
}
