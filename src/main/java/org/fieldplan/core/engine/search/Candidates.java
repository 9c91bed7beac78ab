package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;

/** The sets of places that selectors pick from. The user's own candidates replace each of them. */
public final class Candidates {
  private Candidates() {}

  /**
   * The clique centroids and the prediction points, moved onto the ground where they are off it.
   */
  public static List<Point> centroids(DesignProblem problem, Progress progress) {
    if (!problem.ground().isContinuous()) {
      return problem.ground().candidates();
    }
    List<Point> points = problem.points().places();
    Stream<Point> centroids =
        new CliqueGraph(points, problem.process().metric())
            .cliques(progress).stream().map(CliqueGraph.Clique::centroid);
    return onGround(problem, Stream.concat(centroids, points.stream()), progress);
  }

  /** The nodes on the ground of a grid over its box, edges included. */
  public static List<Point> grid(DesignProblem problem, int side, Progress progress) {
    if (!problem.ground().isContinuous()) {
      return problem.ground().candidates();
    }
    Box box = problem.ground().region().box();
    List<Point> nodes = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        nodes.add(
            new Point(
                between(box.west(), box.east(), column, side),
                between(box.south(), box.north(), row, side)));
      }
    }
    List<Point> inside = nodes.stream().filter(problem.ground().region()::contains).toList();
    return onGround(problem, (inside.isEmpty() ? nodes : inside).stream(), progress);
  }

  /** Places spread evenly over the ground, several for each sample. */
  public static List<Point> spread(DesignProblem problem, Progress progress) {
    if (!problem.ground().isContinuous()) {
      return problem.ground().candidates();
    }
    int count = Math.max(400, 8 * problem.total());
    return onGround(
        problem,
        FieldGrid.of(problem.ground().region(), count, 0, false, List.of(), progress)
            .places()
            .stream(),
        progress);
  }

  /** At most so many of the places, with a warning if that leaves out some of the user's own. */
  public static List<Point> thinned(
      DesignProblem problem, List<Point> places, int most, Consumer<String> warnings) {
    if (most < problem.ground().candidates().size()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "To save time and memory, the selection was thinned to %,d of %,d candidates.",
              most,
              places.size()));
    }
    return Partition.thinned(places, most);
  }

  private static double between(double from, double to, int step, int steps) {
    return steps == 1 ? (from + to) / 2 : Math.min(to, from + (to - from) * step / (steps - 1));
  }

  private static List<Point> onGround(
      DesignProblem problem, Stream<Point> places, Progress progress) {
    return places
        .map(
            place -> {
              progress.check();
              return problem.ground().region().snap(place);
            })
        .distinct()
        .toList();
  }
}
