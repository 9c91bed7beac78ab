package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;

/**
 * Splits places into compact groups of equal size, by halving along the longer side (a k-d tree).
 */
public final class Partition {
  private Partition() {}

  /** The indices of the places in each of the groups, which must not outnumber the places. */
  public static List<int[]> of(List<Point> places, int groups) {
    List<int[]> result = new ArrayList<>(groups);
    if (groups > 0) {
      split(places, IntStream.range(0, places.size()).toArray(), groups, result);
    }
    return result;
  }

  /** At most {@code count} of the places, spread like the whole set. */
  public static List<Point> thinned(List<Point> places, int count) {
    if (places.size() <= count) {
      return places;
    }
    return of(places, count).stream().map(group -> places.get(central(places, group))).toList();
  }

  /**
   * Up to {@code count} of the places, each the farthest from the taken ones and those before it.
   * Stops when that is nearer than the least gap; with a gap of zero, places may repeat.
   */
  public static List<Point> farthest(
      List<Point> places, List<Point> taken, int count, double leastGap, Progress progress) {
    double[] gaps = Vectors.filled(places.size(), Double.MAX_VALUE);
    List<Point> all = new ArrayList<>(taken);
    for (int i = 0; i < taken.size() + count; i++) {
      progress.check();
      if (i >= taken.size()) {
        int widest = Vectors.indexOfMax(gaps);
        if (gaps[widest] < leastGap) {
          break;
        }
        all.add(places.get(gaps[widest] > 0 ? widest : i % places.size()));
      }
      Point last = all.get(i);
      Arrays.setAll(gaps, j -> Math.min(gaps[j], last.distance(places.get(j))));
    }
    return List.copyOf(all.subList(taken.size(), all.size()));
  }

  /** The member of a group that is nearest to its centroid. */
  public static int central(List<Point> places, int[] group) {
    return group[
        centroid(places, group)
            .indexOfNearest(Arrays.stream(group).mapToObj(places::get).toList())];
  }

  static Point centroid(List<Point> places, int[] group) {
    double x = 0;
    double y = 0;
    for (int i : group) {
      x += places.get(i).x();
      y += places.get(i).y();
    }
    return new Point(x / group.length, y / group.length);
  }

  private static void split(List<Point> places, int[] members, int groups, List<int[]> result) {
    if (groups == 1) {
      result.add(members);
      return;
    }
    double[] x = new double[members.length];
    double[] y = new double[members.length];
    Arrays.setAll(x, i -> places.get(members[i]).x());
    Arrays.setAll(y, i -> places.get(members[i]).y());
    int[] sorted = Vectors.order(extent(x) >= extent(y) ? x : y);
    Arrays.setAll(sorted, i -> members[sorted[i]]);
    int cut = (int) ((long) members.length * (groups / 2) / groups);
    split(places, Arrays.copyOf(sorted, cut), groups / 2, result);
    split(places, Arrays.copyOfRange(sorted, cut, sorted.length), groups - groups / 2, result);
  }

  private static double extent(double[] values) {
    double least = values[0];
    for (double value : values) {
      least = Math.min(least, value);
    }
    return Vectors.max(values) - least;
  }
}
