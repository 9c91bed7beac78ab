package org.fieldplan.core.anywhere;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;

/**
 * The samples that have been taken, as what they take off prior covariances. Means count as known.
 */
final class Existing {
  final GaussianProcess process;

  /** Every core of every sample. */
  final List<Point> cores;

  private final Batch samples;
  private final Cholesky factor;
  private final double[][] inverse;

  /** The sample that each core is of, and its share of that. */
  private final int[] owners;

  private final double[] shares;

  Existing(GaussianProcess process, List<Measurement> taken, Progress progress) {
    this.process = process;
    cores = taken.stream().flatMap(each -> each.cores().stream()).toList();
    owners =
        IntStream.range(0, taken.size())
            .flatMap(i -> taken.get(i).cores().stream().mapToInt(core -> i))
            .toArray();
    shares = Arrays.stream(owners).mapToDouble(i -> 1.0 / taken.get(i).cores().size()).toArray();
    samples = process.batch(taken);
    factor = new Cholesky(samples.measured(), progress);
    inverse = factor.inverse(progress);
  }

  /** Whether the samples' matrix is far enough from singular for its inverse to be trusted. */
  boolean isSound() {
    return factor.leastPivot() > 1e-6;
  }

  /**
   * A row for each place. The samples take the dot product of two rows off those places'
   * covariance.
   */
  double[][] whitened(Batch places, Progress progress) {
    double[][] rows = new double[samples.size()][];
    Arrays.setAll(rows, i -> samples.covariances(i, places));
    factor.solveLower(rows, places.size(), progress);
    return IntStream.range(0, places.size())
        .mapToObj(
            j -> Arrays.stream(rows).mapToDouble(row -> row.length == 0 ? 0 : row[j]).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The kriging weight of each core, for something with the given prior covariances with the cores.
   */
  double[] weights(double[] covariances) {
    double[] bySample = new double[inverse.length];
    for (int core = 0; core < owners.length; core++) {
      bySample[owners[core]] += shares[core] * covariances[core];
    }
    double[] solved = new double[inverse.length];
    Vectors.addCombination(solved, 1, bySample, inverse, inverse.length);
    double[] weights = new double[owners.length];
    Arrays.setAll(weights, core -> shares[core] * solved[owners[core]]);
    return weights;
  }

  /** Takes the dot products of two sets of whitened rows off a matrix. */
  static void condition(double[][] matrix, double[][] left, double[][] right) {
    if (left.length > 0 && left[0].length > 0) {
      double[][] columns = Matrices.transposed(right);
      for (int i = 0; i < matrix.length; i++) {
        Vectors.addCombination(matrix[i], -1, left[i], columns, columns.length);
      }
    }
  }
}
