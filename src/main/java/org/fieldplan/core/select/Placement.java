package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** Makes a layout that was drawn by geometry alone obey the problem's rules. */
final class Placement {
  private Placement() {}

  /**
   * Moves each place to the nearest allowed one, drops those that break the spacing, and makes up
   * the count in the widest gaps.
   *
   * @param spread allowed places to fill gaps from
   */
  static List<Point> conform(
      Problem problem, List<Point> wanted, List<Point> spread, Progress progress) {
    List<Point> places = new ArrayList<>();
    List<Point> open = new ArrayList<>(problem.candidates());
    for (Point place : wanted) {
      progress.check();
      Point allowed =
          open.isEmpty() ? problem.ground().snap(place) : open.remove(place.indexOfNearest(open));
      if (places.size() < problem.count() && problem.hasRoom(allowed, places)) {
        places.add(allowed);
      }
      if (open.isEmpty()) {
        open.addAll(problem.candidates());
      }
    }
    if (places.size() < problem.count()) {
      places.addAll(
          Partition.farthest(
              spread,
              problem.withFixed(places),
              problem.count() - places.size(),
              problem.spacing(),
              progress));
    }
    return places;
  }

  /** Uniformly random places on the ground, the same on every run. */
  static List<Point> random(Problem problem, Progress progress) {
    Random random = new Random(1);
    List<Point> spread = Candidates.spread(problem, progress);
    List<Point> places = new ArrayList<>();
    if (problem.candidates().isEmpty()) {
      Box box = problem.ground().box();
      for (int attempt = 0;
          places.size() < problem.count() && attempt < 200 * problem.count();
          attempt++) {
        progress.check();
        Point place =
            new Point(
                    box.west() + random.nextDouble() * box.width(),
                    box.south() + random.nextDouble() * box.height())
                .rounded();
        if (problem.ground().contains(place) && problem.hasRoom(place, places)) {
          places.add(place);
        }
      }
    } else {
      places.addAll(spread);
      Collections.shuffle(places, random);
    }
    return conform(
        problem, places.subList(0, Math.min(places.size(), problem.count())), spread, progress);
  }

  /** The nearest place where a sample may go. */
  static Point allowed(Problem problem, Point place) {
    List<Point> candidates = problem.candidates();
    return candidates.isEmpty()
        ? problem.ground().snap(place)
        : candidates.get(place.indexOfNearest(candidates));
  }

  /**
   * Rounds each place to millimetres on its own ground, and makes samples within so many metres of
   * each other into repeats of one place.
   */
  static List<Point> tidied(
      Problem problem, List<Point> places, IntFunction<Region> grounds, double metres) {
    double close = problem.spacing() > 0 ? 0 : metres;
    List<Point> tidy = new ArrayList<>();
    for (Point place : places) {
      Region ground = grounds.apply(tidy.size());
      tidy.add(
          tidy.stream()
              .filter(other -> other.distance(place) < close && ground.contains(other))
              .findFirst()
              .orElseGet(() -> ground.snap(place)));
    }
    return tidy;
  }
}
