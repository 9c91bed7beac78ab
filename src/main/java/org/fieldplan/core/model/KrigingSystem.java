package org.fieldplan.core.model;

import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;

/**
 * The inverse of the kriging equations' matrix. The first rows, one for each output, belong to the
 * Lagrange multipliers of unknown means, and are zero where the mean is known or the output has no
 * sample; the samples' rows follow. With b a place's correlations, led by a 1 in its output's row,
 * its weights are w = inverse·b and its variance is 1 − b·w.
 */
public final class KrigingSystem {
  private KrigingSystem() {}

  public static double[][] inverse(Kernel kernel, Spots samples, Progress progress) {
    int means = kernel.outputs();
    int size = means + samples.size();
    double[][] plain =
        new Cholesky(kernel.measurementCovariance(samples), progress).inverse(progress);
    double[][] inverse = new double[size][size];
    for (int i = means; i < size; i++) {
      System.arraycopy(plain[i - means], 0, inverse[i], means, samples.size());
    }
    for (int output = 0; kernel.unknownMean() && output < means; output++) {
      double[] own = new double[size];
      for (int i = means; i < size; i++) {
        own[i] = samples.outputs()[i - means] == output ? 1 : 0;
      }
      double[] border = new double[size];
      Vectors.addCombination(border, 1, own, inverse, size);
      double total = Vectors.dot(own, border);
      border[output] = -1;
      for (int i = 0; total > 0 && i < size; i++) {
        Vectors.add(inverse[i], -border[i] / total, border);
      }
    }
    return inverse;
  }
}
