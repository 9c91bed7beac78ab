package org.fieldplan.core.anywhere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;

/**
 * Fractions of samples at some probes, and the kriging of the modes from them. Whatever those
 * weights A are, no plan gains more on the modes than the height tr(A·K·Aᵀ) plus, for each of its
 * samples, its squared covariances with the kriging's errors over the noise. The best fractions
 * make that least.
 *
 * @param weights a row for each of the places, with its weight for each mode
 * @param errors the covariance matrix of the kriging's errors
 * @param peak the most that a sample at any probe is worth
 */
record FractionalPlan(
    List<Point> places, double[][] weights, double height, double[][] errors, double peak) {
  private static final int ROUNDS = 9;
  private static final int MOST_PLACES = 420;

  double mostGain(int samples) {
    return height + samples * peak;
  }

  /**
   * Each round lets in the probes that are worth most, and moves fractions among those that are in.
   */
  static FractionalPlan best(
      Probes probes, Modes modes, Worth worth, int samples, Progress progress) {
    double[][] withModes =
        Matrices.product(probes.withGroups, Matrices.transposed(modes.weights()));
    double[] worths =
        IntStream.range(0, withModes.length)
            .mapToDouble(
                j -> worth.of(Vectors.dot(withModes[j], withModes[j]), probes.variances[j]))
            .toArray();
    int entering = Math.min(MOST_PLACES / 3, 4 * samples + 10);
    Map<Integer, Double> fractions = new LinkedHashMap<>();
    List<Integer> first = peaks(probes, worths, 3 * probes.spacing, entering);
    first.forEach(probe -> fractions.put(probe, (double) samples / first.size()));
    FractionalPlan best = at(probes, modes, worth, fractions, withModes, worths, progress);
    for (int round = 0; round < ROUNDS; round++) {
      peaks(
              probes,
              worths,
              1.9 * probes.spacing,
              Math.min(entering, MOST_PLACES - fractions.size()))
          .forEach(probe -> fractions.putIfAbsent(probe, 0.0));
      new FractionExchange(probes, withModes, worth, fractions).run(fractions, progress);
      FractionalPlan plan = at(probes, modes, worth, fractions, withModes, worths, progress);
      best = plan.mostGain(samples) < best.mostGain(samples) ? plan : best;
    }
    return best;
  }

  /** The probes that are worth most, with no two close together. */
  private static List<Integer> peaks(Probes probes, double[] worths, double apart, int count) {
    List<Integer> peaks = new ArrayList<>();
    IntStream.range(0, worths.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -worths[j]))
        .takeWhile(j -> peaks.size() < count)
        .filter(
            j ->
                peaks.stream()
                    .allMatch(
                        other -> probes.places.get(other).distance(probes.places.get(j)) > apart))
        .forEachOrdered(peaks::add);
    return peaks;
  }

  /** Also sets each probe's worth. */
  private static FractionalPlan at(
      Probes probes,
      Modes modes,
      Worth worth,
      Map<Integer, Double> fractions,
      double[][] withModes,
      double[] worths,
      Progress progress) {
    List<Integer> used = List.copyOf(fractions.keySet());
    double[][] rows = used.stream().map(probes::row).toArray(double[][]::new);
    double[][] among =
        Matrices.part(
            rows,
            IntStream.range(0, rows.length).toArray(),
            used.stream().mapToInt(j -> j).toArray());
    double[][] measured = Arrays.stream(among).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, rows.length)
        .forEach(i -> measured[i][i] += worth.noise() / fractions.getOrDefault(used.get(i), 1.0));
    double[][] own = used.stream().map(j -> withModes[j]).toArray(double[][]::new);
    double[][] weights = Matrices.product(new Cholesky(measured, progress).inverse(progress), own);
    double[][] byMode = Matrices.transposed(weights);
    double[][] explained = Matrices.product(byMode, rows);
    double[][] errors = Matrices.product(Matrices.product(byMode, among), weights);
    double height = IntStream.range(0, errors.length).mapToDouble(i -> errors[i][i]).sum();
    double[][] mixed = Matrices.product(byMode, own);
    for (int a = 0; a < errors.length; a++) {
      for (int b = 0; b < errors.length; b++) {
        errors[a][b] += modes.covariance()[a][b] - mixed[a][b] - mixed[b][a];
      }
    }
    for (int j = 0; j < worths.length; j++) {
      double squares = 0;
      for (int mode = 0; mode < explained.length; mode++) {
        squares += Math.pow(withModes[j][mode] - explained[mode][j], 2);
      }
      worths[j] = worth.of(squares, probes.variances[j]);
    }
    return new FractionalPlan(
        used.stream().map(probes.places::get).toList(),
        weights,
        height,
        errors,
        Vectors.max(worths));
  }
}
