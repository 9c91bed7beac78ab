package org.fieldplan.core.model;

import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;

/**
 * The inverse of the kriging equations' matrix. Row 0 belongs to the Lagrange multiplier of an
 * unknown mean, and is zero for a known one; row i + 1 belongs to sample i. With b a place's
 * correlations, led by a 1, its weights are w = inverse·b and its variance is 1 − b·w.
 */
public final class KrigingSystem {
  private KrigingSystem() {}

  public static double[][] inverse(Kernel kernel, double[] us, double[] vs, Progress progress) {
    int size = us.length;
    double[][] plain =
        new Cholesky(kernel.measurementCovariance(us, vs), progress).inverse(progress);
    double[][] inverse = new double[size + 1][size + 1];
    double[] border = new double[size + 1];
    for (int i = 0; i < size; i++) {
      System.arraycopy(plain[i], 0, inverse[i + 1], 1, size);
      border[i + 1] = Vectors.sum(plain[i]);
    }
    if (kernel.unknownMean() && size > 0) {
      double total = Vectors.sum(border);
      border[0] = -1;
      for (int i = 0; i <= size; i++) {
        Vectors.add(inverse[i], -border[i] / total, border);
      }
    }
    return inverse;
  }
}
