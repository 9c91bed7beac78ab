package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spots;

/**
 * The posterior among the candidates, as a Cholesky factor that gains a row with each sample. Row i
 * is what sample i newly revealed: its covariance with every candidate given the earlier samples,
 * over its own standard deviation.
 */
final class CandidateFactor {
  private final IntFunction<double[]> prior;
  private final double[] noises;
  private final double[] variances;
  private final List<double[]> rows;

  /** The prior gives a fresh row of one candidate's covariances with all of them. */
  CandidateFactor(IntFunction<double[]> prior, double[] variances, double[] noises) {
    this.prior = prior;
    this.variances = variances;
    this.noises = noises;
    rows = new ArrayList<>();
  }

  CandidateFactor(CandidateFactor other) {
    this(other.prior, other.variances.clone(), other.noises);
    rows.addAll(other.rows);
  }

  /**
   * Under the exact model. Each output's {@code shared} variance is common to all its places, as a
   * vaguely known mean would be.
   */
  static CandidateFactor of(Kernel kernel, Spots candidates, double[] shared) {
    int[] outputs = candidates.outputs();
    return new CandidateFactor(
        one -> {
          double[] row = kernel.correlations(candidates, one);
          for (int j = 0; shared[outputs[one]] > 0 && j < row.length; j++) {
            row[j] += outputs[j] == outputs[one] ? shared[outputs[one]] : 0;
          }
          return row;
        },
        Arrays.stream(outputs).mapToDouble(output -> 1 + shared[output]).toArray(),
        Arrays.stream(outputs).mapToDouble(kernel::noise).toArray());
  }

  /** The variance of a new measurement at a candidate, noise included. */
  double measurementVariance(int candidate) {
    return Math.max(0, variances[candidate]) + noises[candidate];
  }

  /** Each row's entry for one candidate. */
  double[] column(int candidate) {
    double[] column = new double[rows.size()];
    Arrays.setAll(column, i -> rows.get(i)[candidate]);
    return column;
  }

  double[][] rows() {
    return rows.toArray(new double[0][]);
  }

  /** Takes a sample at a candidate and returns its row. */
  double[] add(int candidate) {
    double[] row = prior.apply(candidate);
    Vectors.addCombination(row, -1, column(candidate), rows(), rows.size());
    Vectors.scale(row, 1 / Math.sqrt(measurementVariance(candidate)));
    Vectors.addProduct(variances, -1, row, row);
    rows.add(row);
    return row;
  }
}
