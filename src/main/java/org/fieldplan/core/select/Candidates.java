package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;

/** The sets of places that selectors pick from. The user's own candidates replace each of them. */
final class Candidates {
  private Candidates() {}

  /**
   * The clique centroids and the prediction points, moved onto the ground where they are off it.
   */
  static List<Point> centroids(Problem problem, Progress progress) {
    if (!problem.candidates().isEmpty()) {
      return problem.candidates();
    }
    List<Point> points = problem.points().places();
    Stream<Point> centroids =
        new CliqueGraph(points, problem.kernel().metric())
            .cliques(progress).stream().map(CliqueGraph.Clique::centroid);
    return onGround(problem, Stream.concat(centroids, points.stream()), progress);
  }

  /** The nodes on the ground of a grid over its box, edges included. */
  static List<Point> grid(Problem problem, int side, Progress progress) {
    if (!problem.candidates().isEmpty()) {
      return problem.candidates();
    }
    Box box = problem.ground().box();
    List<Point> nodes = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        nodes.add(
            new Point(
                between(box.west(), box.east(), column, side),
                between(box.south(), box.north(), row, side)));
      }
    }
    List<Point> inside = nodes.stream().filter(problem.ground()::contains).toList();
    return onGround(problem, (inside.isEmpty() ? nodes : inside).stream(), progress);
  }

  /** Places spread evenly over the ground, several for each sample. */
  static List<Point> spread(Problem problem, Progress progress) {
    if (!problem.candidates().isEmpty()) {
      return problem.candidates();
    }
    int count = Math.max(400, 8 * problem.total());
    return onGround(
        problem,
        FieldGrid.of(problem.ground(), count, 0, false, List.of(), progress).places().stream(),
        progress);
  }

  /** At most so many of the places, with a warning if that leaves out some of the user's own. */
  static List<Point> thinned(
      Problem problem, List<Point> places, int most, Consumer<String> warnings) {
    if (most < problem.candidates().size()) {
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

  private static List<Point> onGround(Problem problem, Stream<Point> places, Progress progress) {
    return places
        .map(
            place -> {
              progress.check();
              return problem.ground().snap(place);
            })
        .distinct()
        .toList();
  }
}
