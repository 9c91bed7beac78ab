package org.fieldplan.io.table;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/** Tells longitude and latitude from metres by the numbers alone. */
@Internal
public final class Degrees {
  private Degrees() {}

  /** Whether most of the places are within range and within a degree: a few may be bad fixes. */
  public static boolean seem(List<Point> places) {
    List<Point> distinct = places.stream().limit(2_000).distinct().toList();
    if (distinct.isEmpty()) {
      return false;
    }
    double x = median(distinct.stream().mapToDouble(Point::x));
    double y = median(distinct.stream().mapToDouble(Point::y));
    long near =
        distinct.stream()
            .filter(place -> Math.abs(place.x() - x) < 1 && Math.abs(place.y() - y) < 1)
            .count();
    return Math.max(Math.abs(x), Math.abs(y)) <= 180
        && Math.min(Math.abs(x), Math.abs(y)) <= 90
        && near >= 0.75 * distinct.size();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
