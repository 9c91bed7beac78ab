package org.fieldplan.core.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/** Orders each bag's cores along a short walk that finishes one bag before the next. */
@Internal
public final class BagWalk {
  private BagWalk() {}

  /** The bags stay in their order. The order of their cores beforehand makes no difference. */
  public static List<List<Point>> of(
      List<List<Point>> bags, @Nullable Point gate, Progress progress) {
    List<List<Point>> ordered =
        bags.stream()
            .map(
                cores ->
                    cores.stream()
                        .sorted(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
                        .toList())
            .collect(Collectors.toCollection(ArrayList::new));
    List<List<Point>> sorted = List.copyOf(ordered);
    int count = bags.size();
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < count; i++) {
        List<Point> before = ordered.get((i + count - 1) % count);
        List<Point> after = ordered.get((i + 1) % count);
        // The way out may lead to any core of the next bag, which then starts from there.
        ordered.set(
            i,
            between(
                i == 0 && gate != null ? gate : before.get(before.size() - 1),
                sorted.get(i),
                i == count - 1 && gate != null
                    ? List.of(gate)
                    : i == count - 1 ? after.subList(0, 1) : after,
                progress));
      }
    }
    return ordered;
  }

  /** From an entrance, through the cores, to the nearest of some exits. */
  private static List<Point> between(
      Point entrance, List<Point> cores, List<Point> exits, Progress progress) {
    int last = cores.size() + 1;
    double[][] metres = new double[last + 1][last + 1];
    for (int i = 1; i < last; i++) {
      Point core = cores.get(i - 1);
      metres[0][i] = entrance.distance(core);
      metres[last][i] = core.distance(exits.get(core.indexOfNearest(exits)));
      metres[i][0] = metres[0][i];
      metres[i][last] = metres[last][i];
      for (int j = 1; j < last; j++) {
        metres[i][j] = core.distance(cores.get(j - 1));
      }
    }
    // No shortening can pay for cutting this link, so the rest of the trip is a path between its
    // ends.
    metres[0][last] = -1e7;
    metres[last][0] = -1e7;
    int[] tour = Tour.shortest(metres, progress);
    boolean backwards = tour[1] == last;
    return IntStream.range(0, tour.length)
        .map(i -> tour[backwards ? tour.length - 1 - i : i])
        .filter(i -> i > 0 && i < last)
        .mapToObj(i -> cores.get(i - 1))
        .toList();
  }
}
