package org.fieldplan.core.anywhere;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;

/**
 * Böhning's vertex exchange: a fraction of a sample moves from the place that is worth least to the
 * one that is worth most.
 */
final class FractionExchange {
  private static final double SMALLEST = 1e-4;

  private final List<Integer> probes;
  private final Worth worth;
  private final double[] variances;
  private final double[] fractions;

  /** The places' covariances with each other, and then with the modes, after the fractions. */
  private final double[][] among;

  private final double[][] withModes;

  FractionExchange(Probes all, double[][] allWithModes, Worth worth, Map<Integer, Double> start) {
    this.worth = worth;
    probes = List.copyOf(start.keySet());
    variances = probes.stream().mapToDouble(j -> all.variances[j]).toArray();
    among =
        Matrices.part(
            probes.stream().map(all::row).toArray(double[][]::new),
            IntStream.range(0, probes.size()).toArray(),
            probes.stream().mapToInt(j -> j).toArray());
    withModes = probes.stream().map(j -> allWithModes[j].clone()).toArray(double[][]::new);
    fractions = new double[probes.size()];
    for (int i = 0; i < fractions.length; i++) {
      add(i, start.getOrDefault(probes.get(i), 0.0));
    }
  }

  /** Leaves the places that keep a fraction in the map. */
  void run(Map<Integer, Double> result, Progress progress) {
    for (int step = 0; step < 2 * fractions.length && exchanged(); step++) {
      progress.check();
    }
    result.clear();
    IntStream.range(0, fractions.length)
        .filter(i -> fractions[i] > SMALLEST)
        .forEach(i -> result.put(probes.get(i), fractions[i]));
  }

  private boolean exchanged() {
    double[] squares = Arrays.stream(withModes).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    double[] worths =
        IntStream.range(0, squares.length)
            .mapToDouble(i -> worth.of(squares[i], variances[i]))
            .toArray();
    int to = 0;
    int from = -1;
    for (int i = 0; i < worths.length; i++) {
      to = worths[i] > worths[to] ? i : to;
      from = fractions[i] > SMALLEST && (from < 0 || worths[i] < worths[from]) ? i : from;
    }
    if (from < 0 || worths[from] > 0.995 * worths[to]) {
      return false;
    }
    double curvature =
        2
            * (squares[to] * among[to][to]
                + squares[from] * among[from][from]
                - 2 * among[to][from] * Vectors.dot(withModes[to], withModes[from]))
            / (worth.noise() * worth.noise());
    // Newton's step, but short of where taking away more would bend the gain sharply.
    double moved =
        Math.min(
            Math.min(fractions[from], 0.5 * worth.noise() / among[from][from]),
            (worths[to] - worths[from]) / Math.max(1e-300, curvature));
    add(to, moved);
    add(from, -moved);
    return true;
  }

  private void add(int place, double fraction) {
    if (fraction == 0) {
      return;
    }
    fractions[place] += fraction;
    double[] column = among[place].clone();
    double[] own = withModes[place].clone();
    double factor = -fraction / (worth.noise() + fraction * column[place]);
    for (int i = 0; i < among.length; i++) {
      Vectors.add(among[i], factor * column[i], column);
      Vectors.add(withModes[i], factor * column[i], own);
    }
  }
}
