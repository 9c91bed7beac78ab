package org.fieldplan.core.model;

import java.util.Arrays;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;

/**
 * Every sample's kriging weight at some places. They say what losing samples would cost: without
 * the set B, a variance rises by w_Bᵀ·z, where z = (P_BB)⁻¹·w_B and P is the inverse of {@link
 * KrigingSystem}, whose rows number the ones here too.
 *
 * @param slopes of the correlations between each sample and place, as {@link Kernel#correlate}
 *     gives them
 */
public record KrigingWeights(
    double[][] inverse, double[][] rows, double[][] slopes, double[] variances) {
  /** At places of the kernel's output. */
  public static KrigingWeights of(
      Kernel kernel,
      Spots samples,
      double[][] inverse,
      Spots places,
      double lift,
      Progress progress) {
    int means = kernel.outputs();
    double[][] values = new double[inverse.length][places.size()];
    double[][] slopes = new double[inverse.length][places.size()];
    Arrays.fill(values[kernel.output()], 1);
    for (int i = 0; i < samples.size(); i++) {
      kernel
          .between(samples.outputs()[i], kernel.output())
          .correlate(
              samples.us()[i],
              samples.vs()[i],
              lift,
              places.us(),
              places.vs(),
              values[means + i],
              slopes[means + i]);
    }
    double[][] rows = new double[inverse.length][places.size()];
    double[] variances = Vectors.filled(places.size(), 1);
    for (int i = 0; i < rows.length; i++) {
      progress.check();
      Vectors.addCombination(rows[i], 1, inverse[i], values, rows.length);
      Vectors.addProduct(variances, -1, rows[i], values[i]);
    }
    Arrays.setAll(variances, j -> Math.max(variances[j], 1e-12));
    return new KrigingWeights(inverse, rows, slopes, variances);
  }

  /** The rows of z for up to two lost rows. */
  public double[][] solved(int[] lost) {
    double[][] solved = new double[lost.length][variances.length];
    if (lost.length == 1) {
      Vectors.add(solved[0], 1 / Math.max(inverse[lost[0]][lost[0]], 1e-12), rows[lost[0]]);
    } else if (lost.length == 2) {
      double between = inverse[lost[0]][lost[1]];
      double determinant =
          Math.max(
              inverse[lost[0]][lost[0]] * inverse[lost[1]][lost[1]] - between * between, 1e-12);
      for (int a = 0; a < 2; a++) {
        Vectors.add(solved[a], inverse[lost[1 - a]][lost[1 - a]] / determinant, rows[lost[a]]);
        Vectors.add(solved[a], -between / determinant, rows[lost[1 - a]]);
      }
    }
    return solved;
  }

  /** The variances without the samples of up to two rows. */
  public double[] variancesWithout(int[] lost) {
    double[] after = variances.clone();
    double[][] solved = solved(lost);
    for (int a = 0; a < lost.length; a++) {
      Vectors.addProduct(after, 1, solved[a], rows[lost[a]]);
    }
    return after;
  }
}
