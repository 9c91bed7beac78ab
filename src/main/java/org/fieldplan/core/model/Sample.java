package org.fieldplan.core.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/**
 * One output measured at one place. A pinned sample stays where it is when the rest are planned.
 */
public record Sample(
    Point place, String output, double cost, boolean pinned, @Internal Composite bag) {
  @Internal
  public Sample {}

  public Sample(Point place, String output, double cost, boolean pinned) {
    this(place, output, cost, pinned, Composite.NONE);
  }

  @Internal
  public Sample withBag(Composite value) {
    return new Sample(place, output, cost, pinned, value);
  }

  @Internal
  public Sample withCost(double value) {
    return new Sample(place, output, value, pinned, bag);
  }

  /** The first sample of each bag of soil, in their order. */
  @Internal
  public static List<Sample> bags(List<Sample> samples) {
    int[] numbers = numbers(samples);
    Set<Integer> seen = new HashSet<>();
    return IntStream.range(0, numbers.length)
        .filter(i -> seen.add(numbers[i]))
        .mapToObj(samples::get)
        .toList();
  }

  /** How many cores some samples take. */
  @Internal
  public static int cores(List<Sample> samples) {
    return bags(samples).stream().mapToInt(each -> each.bag.count()).sum();
  }

  public static Sample of(Point place, Output output, boolean pinned) {
    return new Sample(place, output.name(), output.price(), pinned);
  }

  public static List<Point> places(List<Sample> samples) {
    return samples.stream().map(Sample::place).toList();
  }

  public Sample withPinned(boolean value) {
    return new Sample(place, output, cost, value, bag);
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
