package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;

/**
 * The kriging equations by the inverse of their matrix, from which searches read off what one more
 * or one fewer sample would do. The first rows belong to the trend's Lagrange multipliers, and are
 * zero for a coefficient that is known or that no sample bears on; the samples' rows follow. With b
 * a place's basis values and then its covariances, its weights are w = inverse·b, and its variance
 * falls by b·w.
 */
public record KrigingEquations(Batch samples, double[][] inverse) {
  public static KrigingEquations of(Batch samples, Progress progress) {
    Trend trend = samples.process().trend();
    int terms = trend.size();
    int size = terms + samples.size();
    double[][] plain = new Cholesky(samples.measured(), progress).inverse(progress);
    double[][] inverse = new double[size][size];
    for (int i = terms; i < size; i++) {
      System.arraycopy(plain[i - terms], 0, inverse[i], terms, samples.size());
    }
    for (int k = 0; !trend.known() && k < terms; k++) {
      double[] own = new double[size];
      System.arraycopy(samples.basis()[k], 0, own, terms, samples.basis()[k].length);
      double[] border = new double[size];
      Vectors.addCombination(border, 1, own, inverse, size);
      double total = Vectors.dot(own, border);
      border[k] = -1;
      for (int i = 0; total > 0 && i < size; i++) {
        Vectors.add(inverse[i], -border[i] / total, border);
      }
    }
    return new KrigingEquations(samples, inverse);
  }

  /** The row of the first sample. */
  public int terms() {
    return inverse.length - samples.size();
  }

  public KrigingWeights weights(Batch places, Progress progress) {
    double[][] values = Arrays.copyOf(places.basis(), inverse.length);
    double[][] slopes = new double[inverse.length][places.size()];
    for (int i = terms(); i < inverse.length; i++) {
      values[i] = new double[places.size()];
      samples.covariances(i - terms(), places, values[i], slopes[i]);
    }
    double[][] rows = new double[inverse.length][places.size()];
    double[] variances = places.variances();
    Matrices.addProduct(rows, 1, inverse, values, progress);
    for (int i = 0; i < rows.length; i++) {
      Vectors.addProduct(variances, -1, values[i], rows[i]);
    }
    Arrays.setAll(variances, j -> Math.max(variances[j], 1e-12));
    return new KrigingWeights(inverse, rows, slopes, variances);
  }
}
