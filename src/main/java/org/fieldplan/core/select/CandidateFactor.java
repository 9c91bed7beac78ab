package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/**
 * The posterior among the candidates, as a Cholesky factor that gains a row with each sample. Row i
 * is what sample i newly revealed: its covariance with every candidate given the earlier samples,
 * over its own standard deviation.
 */
final class CandidateFactor {
  private final Kernel kernel;
  private final double shared;
  private final double[] us;
  private final double[] vs;
  private final double[] variances;
  private final List<double[]> rows;

  /** The variance {@code shared} is common to all places, as a vaguely known mean would be. */
  CandidateFactor(Kernel kernel, List<Point> candidates, double shared) {
    this.kernel = kernel;
    this.shared = shared;
    us = kernel.metric().u(candidates);
    vs = kernel.metric().v(candidates);
    variances = Vectors.filled(us.length, 1 + shared);
    rows = new ArrayList<>();
  }

  CandidateFactor(CandidateFactor other) {
    kernel = other.kernel;
    shared = other.shared;
    us = other.us;
    vs = other.vs;
    variances = other.variances.clone();
    rows = new ArrayList<>(other.rows);
  }

  /** The variance of a new measurement at a candidate, noise included. */
  double measurementVariance(int candidate) {
    return Math.max(0, variances[candidate]) + kernel.noise();
  }

  /** The prior covariances between a candidate and other places. */
  double[] prior(int candidate, double[] u, double[] v) {
    double[] row = kernel.correlations(us[candidate], vs[candidate], u, v);
    for (int j = 0; j < row.length; j++) {
      row[j] += shared;
    }
    return row;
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
    double[] row = prior(candidate, us, vs);
    Vectors.addCombination(row, -1, column(candidate), rows(), rows.size());
    Vectors.scale(row, 1 / Math.sqrt(measurementVariance(candidate)));
    Vectors.addProduct(variances, -1, row, row);
    rows.add(row);
    return row;
  }
}
