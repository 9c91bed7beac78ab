package org.fieldplan.core.farm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fieldplan.core.fit.Reading;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How much results have changed at places that were sampled twice, with Student's 95% interval for
 * the mean of the differences.
 */
public record Change(int pairs, double mean, double low, double high) {
  /** A return visit by GPS lands within this many metres. */
  public static final double SAME_PLACE = 10;

  private record Pair(int before, int after, double metres) {}

  /** Empty with fewer than two pairs. */
  public static Optional<Change> of(double[] differences) {
    if (differences.length < 2) {
      return Optional.empty();
    }
    int pairs = differences.length;
    double mean = Arrays.stream(differences).average().orElseThrow();
    double squares = Arrays.stream(differences).map(each -> (each - mean) * (each - mean)).sum();
    double half =
        new TDistribution(pairs - 1.0).inverseCumulativeProbability(0.975)
            * Math.sqrt(squares / (pairs - 1) / pairs);
    return Optional.of(new Change(pairs, mean, mean - half, mean + half));
  }

  /**
   * After less before. Repeats at one place are averaged, and each place pairs once, the nearest
   * first.
   */
  public static double[] differences(List<Reading> before, List<Reading> after) {
    List<Reading> first = Reading.byBag(before);
    List<Reading> second = Reading.byBag(after);
    List<Pair> near = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      for (int j = 0; j < second.size(); j++) {
        double metres = first.get(i).place().distance(second.get(j).place());
        if (metres <= SAME_PLACE) {
          near.add(new Pair(i, j, metres));
        }
      }
    }
    near.sort(Comparator.comparingDouble(Pair::metres));
    BitSet taken = new BitSet();
    DoubleStream.Builder differences = DoubleStream.builder();
    for (Pair pair : near) {
      if (!taken.get(pair.before) && !taken.get(first.size() + pair.after)) {
        taken.set(pair.before);
        taken.set(first.size() + pair.after);
        differences.add(second.get(pair.after).value() - first.get(pair.before).value());
      }
    }
    return differences.build().toArray();
  }

  /** Whether the interval leaves out zero. */
  public boolean isMoreThanNoise() {
    return low > 0 || high < 0;
  }
}
