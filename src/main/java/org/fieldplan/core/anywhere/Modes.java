package org.fieldplan.core.anywhere;

import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Spectra;
import org.fieldplan.core.math.Vectors;

/**
 * The broadest patterns in what is unknown at the prediction points, less a level that every
 * pattern stays under. A plan's gain is at most its gain on these modes, plus the level for each
 * sample.
 *
 * @param weights a row for each mode, on the groups' scaled means
 * @param covariance of the modes, after the existing samples
 */
record Modes(double[][] weights, double[][] covariance, double level) {
  /**
   * The level is only an estimate, until it is {@link #confirmed}. The spectrum must have a value
   * beyond the count, unless that is zero.
   */
  static Modes of(PointGroups groups, Spectra.Leading spectrum, int count) {
    double level = count < spectrum.values().length ? Math.max(0, spectrum.values()[count]) : 0;
    double[][] weights = new double[Math.min(count, spectrum.vectors().length)][];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = spectrum.vectors()[i].clone();
      Vectors.scale(
          weights[i],
          spectrum.values()[i] > level ? Math.sqrt(1 - level / spectrum.values()[i]) : 0);
    }
    return new Modes(
        weights,
        Matrices.dots(Matrices.product(weights, groups.matrix), weights),
        level + groups.departures);
  }

  /**
   * With the level that is proven for them. The rows W of the weights are orthogonal, so what they
   * leave has the eigenvalues of D·C·D, where C is the groups' matrix and D² = I − WᵀW.
   */
  Modes confirmed(PointGroups groups, Progress progress) {
    double[][] pulls = new double[weights.length][];
    for (int i = 0; i < weights.length; i++) {
      pulls[i] = weights[i].clone();
      Vectors.scale(
          pulls[i], 1 / (1 + Math.sqrt(Math.max(0, 1 - Vectors.dot(weights[i], weights[i])))));
    }
    double[][] left = damped(Matrices.transposed(damped(groups.matrix, pulls)), pulls);
    return new Modes(weights, covariance, Spectra.ceiling(left, progress) + groups.departures);
  }

  private double[][] damped(double[][] matrix, double[][] pulls) {
    double[][] along = Matrices.product(matrix, Matrices.transposed(weights));
    double[][] rows = new double[matrix.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = matrix[i].clone();
      Vectors.addCombination(rows[i], -1, along[i], pulls, pulls.length);
    }
    return rows;
  }
}
