package org.fieldplan.core.assess;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/**
 * Deals points into subsets that each cover the ground evenly. The more alike they are, the less
 * the sum of their bounds exceeds the bound for all.
 */
final class EvenSubsets {
  /** Points are dealt in patches of this many for each subset. */
  private static final int PATCH = 24;

  private static final int PASSES = 3;

  private EvenSubsets() {}

  /**
   * The subsets' indices into the places, of which only some count. Their sizes are about equal.
   */
  static List<int[]> of(List<Point> places, int[] counted, int subsets) {
    int[] dealt = IntStream.range(0, counted.length).map(i -> i % subsets).toArray();
    for (int pass = 0; subsets > 1 && pass < PASSES; pass++) {
      // The patches shift from pass to pass, so that their edges do not stay.
      for (int from = -pass * PATCH * subsets / PASSES;
          from < counted.length;
          from += PATCH * subsets) {
        spread(
            places,
            counted,
            dealt,
            Math.max(0, from),
            Math.min(counted.length, from + PATCH * subsets),
            subsets);
      }
    }
    return IntStream.range(0, subsets)
        .mapToObj(
            s ->
                IntStream.range(0, counted.length)
                    .filter(i -> dealt[i] == s)
                    .map(i -> counted[i])
                    .toArray())
        .toList();
  }

  /** Swaps two points' subsets wherever that takes them further from their own kind. */
  private static void spread(
      List<Point> places, int[] counted, int[] dealt, int from, int to, int subsets) {
    List<Point> patch = Arrays.stream(counted, from, to).mapToObj(places::get).toList();
    Box box = Box.around(patch);
    double reach = 0.5 * (box.width() * box.height() + 1e-9) / PATCH;
    double[][] near = new double[patch.size()][patch.size()];
    double[][] crowding = new double[subsets][patch.size()];
    for (int i = 0; i < near.length; i++) {
      for (int j = 0; j < near.length; j++) {
        double dx = patch.get(i).x() - patch.get(j).x();
        double dy = patch.get(i).y() - patch.get(j).y();
        double fall = reach / (reach + dx * dx + dy * dy);
        near[i][j] = i == j ? 0 : fall * fall * fall;
      }
      Vectors.add(crowding[dealt[from + i]], 1, near[i]);
    }
    for (int i = 0; i < near.length; i++) {
      for (int j = 0; j < near.length; j++) {
        int a = dealt[from + i];
        int b = dealt[from + j];
        if (a != b
            && crowding[b][i] + crowding[a][j] - 2 * near[i][j] < crowding[a][i] + crowding[b][j]) {
          Vectors.add(crowding[a], -1, near[i]);
          Vectors.add(crowding[b], 1, near[i]);
          Vectors.add(crowding[b], -1, near[j]);
          Vectors.add(crowding[a], 1, near[j]);
          dealt[from + i] = b;
          dealt[from + j] = a;
        }
      }
    }
  }
}
