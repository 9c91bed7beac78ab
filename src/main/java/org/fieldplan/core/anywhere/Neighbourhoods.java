package org.fieldplan.core.anywhere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;

/**
 * Puts places into groups of about equal size, whose members are close on the ground and alike in
 * their layers.
 */
final class Neighbourhoods {
  /** One standard deviation of all layers together counts as this many widths of a group. */
  private static final double LAYERS = 4;

  private final double[][] axes;
  private final List<int[]> groups = new ArrayList<>();

  private Neighbourhoods(double[][] axes) {
    this.axes = axes;
  }

  /** The indices of each group's places. The width is about what a group has on the ground. */
  static List<int[]> of(List<Point> places, Covariates layers, int count, double width) {
    double[][] axes = new double[2 + layers.size()][];
    axes[0] = places.stream().mapToDouble(Point::x).toArray();
    axes[1] = places.stream().mapToDouble(Point::y).toArray();
    for (int k = 0; k < layers.size(); k++) {
      axes[2 + k] =
          Arrays.stream(layers.at(k, places))
              .map(value -> Double.isNaN(value) ? 0 : value * LAYERS * width / layers.size())
              .toArray();
    }
    Neighbourhoods all = new Neighbourhoods(axes);
    all.split(IntStream.range(0, places.size()).toArray(), Math.min(count, places.size()));
    return all.groups;
  }

  private void split(int[] members, int count) {
    if (count == 1) {
      groups.add(members);
      return;
    }
    double[] widest =
        Arrays.stream(axes)
            .max(Comparator.comparingDouble(axis -> spread(axis, members)))
            .orElseThrow();
    int[] sorted =
        Arrays.stream(members)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> widest[j]))
            .mapToInt(j -> j)
            .toArray();
    int first = count / 2;
    int cut = (int) ((long) members.length * first / count);
    split(Arrays.copyOf(sorted, cut), first);
    split(Arrays.copyOfRange(sorted, cut, sorted.length), count - first);
  }

  private static double spread(double[] axis, int[] members) {
    double mean = Arrays.stream(members).mapToDouble(j -> axis[j]).average().orElseThrow();
    return Arrays.stream(members).mapToDouble(j -> (axis[j] - mean) * (axis[j] - mean)).sum();
  }
}
