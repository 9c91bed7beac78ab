package org.fieldplan.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Model;

/**
 * A graph after one point has moved, worked out from the points near it alone. The links are exact,
 * and so are the cliques within a link's length of the point's old and new places.
 *
 * @param changed the ground on which the graph may differ
 */
record GraphPatch(GraphPicture.Graph graph, Box changed) {
  /** Among more points than this, the cliques take too long for a drag, and stay as they were. */
  private static final int MOST_NEAR = 1_000;

  /** Empty unless exactly one of the points has moved. */
  static Optional<GraphPatch> of(
      GraphPicture.Graph old,
      List<Point> before,
      List<Point> after,
      Model model,
      Progress progress) {
    int[] moved =
        before.size() != after.size()
            ? new int[0]
            : IntStream.range(0, after.size())
                .filter(i -> !before.get(i).equals(after.get(i)))
                .toArray();
    if (moved.length != 1) {
      return Optional.empty();
    }
    Point from = before.get(moved[0]);
    Point to = after.get(moved[0]);
    double link = 1.42 * model.metric().longestLengthScale();
    ToDoubleFunction<Point> away = place -> Math.min(from.distance(place), to.distance(place));
    // A clique's seed is within a link of its centroid, and grows from the points within one more.
    List<Point> near =
        after.stream().filter(place -> away.applyAsDouble(place) <= 3 * link).toList();
    CliqueGraph local = new CliqueGraph(near, model.metric());
    Predicate<CliqueGraph.Edge> touched =
        edge ->
            edge.from().equals(from)
                || edge.to().equals(from)
                || edge.from().equals(to)
                || edge.to().equals(to);
    Predicate<CliqueGraph.Clique> close = clique -> away.applyAsDouble(clique.centroid()) <= link;
    return Optional.of(
        new GraphPatch(
            new GraphPicture.Graph(
                old.edges()
                    .map(
                        edges ->
                            replaced(
                                edges,
                                local.edges(Integer.MAX_VALUE, progress).orElseThrow(),
                                touched)),
                near.size() > MOST_NEAR
                    ? old.cliques()
                    : replaced(old.cliques(), local.cliques(progress), close)),
            Box.around(List.of(from, to)).grown(2 * link, 2 * link)));
  }

  private static <T> List<T> replaced(List<T> old, List<T> fresh, Predicate<T> which) {
    return Stream.concat(old.stream().filter(which.negate()), fresh.stream().filter(which))
        .toList();
  }
}
