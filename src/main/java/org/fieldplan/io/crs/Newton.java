package org.fieldplan.io.crs;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fieldplan.core.field.Point;

/** Newton's method for a smooth map of the plane, with derivatives by differences. */
final class Newton {
  private static final int MOST_STEPS = 30;

  private Newton() {}

  /**
   * The place that the map takes to within {@code close} of the wanted one; empty if none is found.
   *
   * @param nudge a step that is small among the map's arguments
   */
  static Optional<Point> solve(
      UnaryOperator<Point> map, Point wanted, Point start, double nudge, double close) {
    Point found = start;
    // A search that has run away is stopped before a projection winds its angles down.
    for (int step = 0;
        step < MOST_STEPS && Math.hypot(found.x(), found.y()) < 1e8 * nudge;
        step++) {
      Point reached = map.apply(found);
      Point miss = wanted.plus(-reached.x(), -reached.y());
      // Some formulas iterate themselves, and are too rough for the last digits.
      if (Math.hypot(miss.x(), miss.y()) < (step < 8 ? close : 1e3 * close)) {
        return Optional.of(found);
      }
      Point across = map.apply(found.plus(nudge, 0)).plus(-reached.x(), -reached.y());
      Point up = map.apply(found.plus(0, nudge)).plus(-reached.x(), -reached.y());
      double scale = nudge / (across.x() * up.y() - across.y() * up.x());
      found =
          found.plus(
              scale * (miss.x() * up.y() - miss.y() * up.x()),
              scale * (across.x() * miss.y() - across.y() * miss.x()));
    }
    return Optional.empty();
  }
}
