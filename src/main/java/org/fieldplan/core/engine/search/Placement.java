package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** Makes a layout that was drawn by geometry alone obey the problem's rules. */
public final class Placement {
  private Placement() {}

  /**
   * Moves each place to the nearest allowed one, drops those that break the spacing, and makes up
   * the count in the widest gaps.
   *
   * @param spread allowed places to fill gaps from
   */
  public static List<Point> conform(
      DesignProblem problem, List<Point> wanted, int count, List<Point> spread, Progress progress) {
    List<Point> places = new ArrayList<>();
    List<Point> open = new ArrayList<>(problem.ground().candidates());
    for (Point place : wanted) {
      progress.check();
      Point allowed =
          open.isEmpty()
              ? problem.ground().region().snap(place)
              : open.remove(place.indexOfNearest(open));
      if (places.size() < count && problem.hasRoom(allowed, places)) {
        places.add(allowed);
      }
      if (open.isEmpty()) {
        open.addAll(problem.ground().candidates());
      }
    }
    if (places.size() < count) {
      places.addAll(
          Partition.farthest(
              spread,
              problem.occupied(places),
              count - places.size(),
              problem.ground().spacing(),
              progress));
    }
    return places;
  }

  /** Uniformly random places on the ground, the same on every run. */
  public static List<Point> random(DesignProblem problem, Progress progress) {
    Random random = new Random(1);
    List<Point> spread = Candidates.spread(problem, progress);
    List<Point> places = new ArrayList<>();
    if (problem.ground().isContinuous()) {
      Box box = problem.ground().region().box();
      for (int attempt = 0;
          places.size() < problem.count() && attempt < 200 * problem.count();
          attempt++) {
        progress.check();
        Point place =
            new Point(
                    box.west() + random.nextDouble() * box.width(),
                    box.south() + random.nextDouble() * box.height())
                .rounded();
        if (problem.ground().region().contains(place) && problem.hasRoom(place, places)) {
          places.add(place);
        }
      }
    } else {
      places.addAll(spread);
      Collections.shuffle(places, random);
    }
    return conform(
        problem,
        places.subList(0, Math.min(places.size(), problem.count())),
        problem.count(),
        spread,
        progress);
  }

  /**
   * Rounds each place to millimetres on its own ground, and makes samples within so many metres of
   * each other into repeats of one place.
   */
  public static List<Point> tidied(
      DesignProblem problem, List<Point> places, IntFunction<Region> grounds, double metres) {
    double close = problem.ground().spacing() > 0 ? 0 : metres;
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
