package org.fieldplan.ui.map;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.fieldplan.app.drawing.DrawnOutlines;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Units;

/** The lengths of an outline's sides and its area, as tags that can be read over any picture. */
final class Measures {
  /** Pixels between a side and its tag. */
  private static final double GAP = 7;

  private static final double HEIGHT = 20;
  private static final int MOST = 40;

  /** Some words, centred on a pixel. */
  record Tag(String text, double x, double y, boolean isArea) {
    double width() {
      return (isArea ? 8 : 7) * text.length() + 10;
    }

    boolean overlaps(Tag other) {
      return Math.abs(x - other.x) < (width() + other.width()) / 2 + 2
          && Math.abs(y - other.y) < HEIGHT + 2;
    }
  }

  private Measures() {}

  /**
   * None covers another. The area comes first, and then the two sides at the last corner, which is
   * the one that moves.
   */
  static List<Tag> of(List<Point> ring, Viewport view, Units units) {
    List<Tag> tags = new ArrayList<>();
    int count = ring.size();
    if (count >= 3) {
      OptionalDouble area = DrawnOutlines.squareMetres(ring);
      Box box = Box.around(ring);
      Point middle = box.overlap(view.box()).orElse(box).centre();
      if (area.isPresent() || count > 3) {
        tags.add(
            new Tag(
                area.isPresent() ? units.area(area.getAsDouble()) : "The sides cross",
                view.x(middle),
                view.y(middle),
                true));
      }
    }
    double turn =
        Math.signum(
            IntStream.range(0, count)
                .mapToDouble(
                    i ->
                        (ring.get((i + 1) % count).x() - ring.get(i).x())
                            * (ring.get((i + 1) % count).y() + ring.get(i).y()))
                .sum());
    for (int i = 0; i < (count < 3 ? count - 1 : count) && tags.size() < MOST; i++) {
      Point from = ring.get((count - 2 + i) % count);
      Point to = ring.get((count - 1 + i) % count);
      double pixels = from.distance(to) * view.scale();
      if (pixels >= (i < 2 ? 1 : 30)) {
        // On a small outline, a tag steps outwards to clear the others.
        DoubleStream.of(GAP, 3 * GAP, 5 * GAP)
            .mapToObj(gap -> beside(from, to, turn == 0 ? 1 : turn, gap, view, units))
            .filter(
                tag ->
                    view.shows(view.place(tag.x, tag.y)) && tags.stream().noneMatch(tag::overlaps))
            .findFirst()
            .ifPresent(tags::add);
      }
    }
    return tags;
  }

  /**
   * Outside the outline, so that the edge in the picture stays in sight. The turn is 1 for
   * clockwise corners.
   */
  private static Tag beside(
      Point from, Point to, double turn, double gap, Viewport view, Units units) {
    double metres = from.distance(to);
    Tag on =
        new Tag(
            units.length(metres),
            (view.x(from) + view.x(to)) / 2,
            (view.y(from) + view.y(to)) / 2,
            false);
    double right = turn * (from.y() - to.y()) / metres;
    double down = turn * (from.x() - to.x()) / metres;
    double away = gap + (Math.abs(right) * on.width() + Math.abs(down) * HEIGHT) / 2;
    return new Tag(on.text, on.x + right * away, on.y + down * away, false);
  }

  static void paint(GraphicsContext graphics, Viewport view, MapScene scene) {
    for (Tag tag : of(scene.measured(), view, scene.units())) {
      Pen.chip(
          graphics, tag.x, tag.y, tag.width(), HEIGHT - 2, 6, tag.isArea ? Pen.INK : Color.WHITE);
      Pen.text(
          graphics,
          tag.text,
          tag.x,
          tag.y,
          tag.isArea ? 14 : 12,
          tag.isArea ? Color.WHITE : Pen.INK);
    }
  }
}
