package org.fieldplan.core.engine.search;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** Brings moved samples back onto the ground and apart to the least spacing. */
final class Confinement {
  /** Spare metres, so that rounding to a millimetre cannot break the spacing. */
  private static final double SPARE = 0.004;

  private static final int MOST_PASSES = 40;

  private Confinement() {}

  /** The nearest allowed layout that pushing finds, or nothing if the samples are too crowded. */
  static Optional<List<Point>> of(
      DesignProblem problem, IntFunction<Region> grounds, List<Point> free, Progress progress) {
    List<Point> all = problem.occupied(List.of());
    int first = all.size();
    IntStream.range(0, free.size()).forEach(i -> all.add(grounds.apply(i).nearest(free.get(i))));
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      progress.check();
      if (problem.ground().spacing() == 0 || !pushApart(problem, grounds, all, first, pass)) {
        return Optional.of(List.copyOf(all.subList(first, all.size())));
      }
    }
    return Optional.empty();
  }

  private static boolean pushApart(
      DesignProblem problem, IntFunction<Region> grounds, List<Point> all, int first, int pass) {
    double least = problem.ground().spacing() + SPARE;
    // Pushing a little further on each pass frees a chain of samples that press on each other.
    double aim = least * (1 + 1e-9 + 2e-5 * pass * pass);
    boolean pushed = false;
    for (int i = first; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        Point a = all.get(i);
        Point b = all.get(j);
        if (Math.abs(a.x() - b.x()) < least && a.distance(b) < least) {
          double angle = a.equals(b) ? i : Math.atan2(a.y() - b.y(), a.x() - b.x());
          double push = (aim - a.distance(b)) / (j < first ? 1 : 2);
          all.set(
              i,
              grounds
                  .apply(i - first)
                  .nearest(a.plus(push * Math.cos(angle), push * Math.sin(angle))));
          if (j >= first) {
            all.set(
                j,
                grounds
                    .apply(j - first)
                    .nearest(b.plus(-push * Math.cos(angle), -push * Math.sin(angle))));
          }
          pushed = true;
        }
      }
    }
    return pushed;
  }
}
