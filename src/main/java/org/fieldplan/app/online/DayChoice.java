package org.fieldplan.app.online;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fieldplan.core.math.Vectors;

/**
 * Picks the few days whose bands are worth fetching, since each band of a day is a megabyte or two.
 */
final class DayChoice {
  private DayChoice() {}

  /**
   * Each pick is the day that shows most of the pixels that the earlier ones show least, and a
   * month that has been picked counts for less. Days that are about as good go by their scenes'
   * cloud, so that neighbouring fields pick the same ones.
   */
  static List<ClearDay> best(
      List<ClearDay> days, Function<ClearDay, BitSet> useful, int size, int most) {
    Map<ClearDay, BitSet> left = new LinkedHashMap<>();
    days.stream()
        .sorted(Comparator.comparingDouble(day -> day.cloud))
        .forEach(day -> left.put(day, useful.apply(day)));
    left.values().removeIf(pixels -> pixels.cardinality() < 0.1 * size);
    int[] seen = new int[size];
    List<ClearDay> picked = new ArrayList<>();
    while (picked.size() < most && !left.isEmpty()) {
      double[] needs =
          Arrays.stream(seen).mapToDouble(count -> 1 / Math.pow(1 + count, 2)).toArray();
      double all = Vectors.sum(needs);
      ToDoubleFunction<Map.Entry<ClearDay, BitSet>> worth =
          each ->
              Math.rint(5 * each.getValue().stream().mapToDouble(i -> needs[i]).sum() / all)
                  / (1
                      + picked.stream()
                          .filter(
                              other ->
                                  YearMonth.from(other.day)
                                      .equals(YearMonth.from(each.getKey().day)))
                          .count());
      Map.Entry<ClearDay, BitSet> next =
          left.entrySet().stream()
              .min(Comparator.comparingDouble(each -> -worth.applyAsDouble(each)))
              .orElseThrow();
      next.getValue().stream().forEach(i -> seen[i]++);
      picked.add(next.getKey());
      left.remove(next.getKey());
    }
    return picked;
  }
}
