package org.fieldplan.core.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;

/**
 * One output measured at one place. A pinned sample stays where it is when the rest are planned.
 */
public record Sample(Point place, String output, double cost, boolean pinned) {
  public static Sample of(Point place, Output output, boolean pinned) {
    return new Sample(place, output.name(), output.price(), pinned);
  }

  public static List<Point> places(List<Sample> samples) {
    return samples.stream().map(Sample::place).toList();
  }

  public Sample withPinned(boolean value) {
    return new Sample(place, output, cost, value);
  }

  /**
   * For each sample, 1 if it is the first of its output at its place, 2 if the second, and so on.
   */
  public static int[] repeats(List<Sample> samples) {
    Map<List<Object>, Integer> seen = new HashMap<>();
    return samples.stream()
        .mapToInt(sample -> seen.merge(List.of(sample.place, sample.output), 1, Integer::sum))
        .toArray();
  }

  /**
   * For each sample, the number of its bag of soil, from 0. The analyses at a place share one, and
   * a repeat takes another.
   */
  public static int[] numbers(List<Sample> samples) {
    int[] repeats = repeats(samples);
    Map<List<Object>, Integer> bags = new HashMap<>();
    return IntStream.range(0, repeats.length)
        .map(
            i -> {
              List<Object> bag = List.of(samples.get(i).place, repeats[i]);
              bags.putIfAbsent(bag, bags.size());
              return Objects.requireNonNull(bags.get(bag));
            })
        .toArray();
  }
}
