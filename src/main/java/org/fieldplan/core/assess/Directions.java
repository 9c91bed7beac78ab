package org.fieldplan.core.assess;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Vectors;

/**
 * The leading eigenvectors of a weighted covariance matrix, followed by subspace iteration while
 * the weights change. They only steer the weights, so no proof rests on how exact they are.
 */
final class Directions {
  private final int samples;
  private final double noise;

  /** Each direction's covariances with the values. */
  private double[][] images;

  /** Sums of the values, scaled so that each takes its squared covariance off any variance. */
  private double[][] sums = {};

  /** From covariances of the values with anything that spans about the right directions. */
  Directions(double[][] start, int samples, double noise) {
    images = start;
    this.samples = samples;
    this.noise = noise;
  }

  /**
   * One step under new weights. It gives what the spectral bound's ideal samples take off each
   * value's variance.
   */
  double[] follow(double[][] covariance, double[] weights) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[][] basis = orthonormal(images, roots);
    Arrays.stream(basis).forEach(row -> Vectors.multiply(row, row, roots));
    double[][] pulled = Matrices.product(basis, covariance);
    EigenDecomposition_F64<DMatrixRMaj> small =
        DecompositionFactory_DDRM.eig(basis.length, true, true);
    double[] falls = new double[weights.length];
    if (!small.decompose(new DMatrixRMaj(Matrices.dots(pulled, basis)))) {
      return falls;
    }
    int[] order =
        IntStream.range(0, basis.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -small.getEigenvalue(i).real))
            .mapToInt(i -> i)
            .toArray();
    double[] values = Arrays.stream(order).mapToDouble(i -> small.getEigenvalue(i).real).toArray();
    double[][] turn =
        Arrays.stream(order).mapToObj(i -> small.getEigenVector(i).data).toArray(double[][]::new);
    images = Matrices.product(turn, pulled);
    double level =
        Math.max(Bound.waterLevel(values, samples, noise), 1e-6 * Math.sqrt(Math.abs(values[0])));
    int used =
        (int) Arrays.stream(values).limit(samples).filter(value -> value > level * level).count();
    sums = Matrices.product(Arrays.copyOf(turn, used), basis);
    for (int i = 0; i < used; i++) {
      double share = (1 - level / Math.sqrt(values[i])) / values[i];
      Vectors.addProduct(falls, share, images[i], images[i]);
      Vectors.scale(sums[i], Math.sqrt(share));
    }
    return falls;
  }

  /**
   * What the last step's samples take off other variances, from a row of covariances for each
   * value.
   */
  double[] falls(double[][] covariances) {
    double[] falls = new double[covariances[0].length];
    for (double[] row : Matrices.product(sums, covariances)) {
      Vectors.addProduct(falls, 1, row, row);
    }
    return falls;
  }

  /** A row that the earlier ones span becomes zero. */
  private static double[][] orthonormal(double[][] rows, double[] scales) {
    double[][] basis = new double[rows.length][scales.length];
    double[] overlaps = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = basis[i];
      Vectors.multiply(row, rows[i], scales);
      double whole = Vectors.dot(row, row);
      for (int pass = 0; pass < 2; pass++) {
        for (int e = 0; e < i; e++) {
          overlaps[e] = Vectors.dot(basis[e], row);
        }
        Vectors.addCombination(row, -1, overlaps, basis, i);
      }
      double left = Vectors.dot(row, row);
      Vectors.scale(row, left > 1e-20 * whole ? 1 / Math.sqrt(left) : 0);
    }
    return basis;
  }
}
