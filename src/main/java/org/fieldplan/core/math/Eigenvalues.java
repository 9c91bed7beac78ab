package org.fieldplan.core.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.fieldplan.core.Progress;

/**
 * All eigenvalues of a symmetric matrix. Householder's reduction to three diagonals takes nearly
 * all the time, so it is done here, where it can be cancelled; EJML's QR iteration finishes.
 */
public final class Eigenvalues {
  private Eigenvalues() {}

  /** The eigenvalues, largest first. The matrix is overwritten. */
  public static double[] of(double[][] matrix, Progress progress) {
    int size = matrix.length;
    double[] diagonal = new double[size];
    double[] beside = new double[size - 1];
    for (int last = size - 1; last > 0; last--) {
      progress.check();
      diagonal[last] = matrix[last][last];
      beside[last - 1] = reflect(matrix, Arrays.copyOf(matrix[last], last));
    }
    diagonal[0] = matrix[0][0];
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM();
    if (!qr.process(size, diagonal, beside)) {
      throw new ArithmeticException("The eigenvalues did not converge");
    }
    return IntStream.range(0, size)
        .mapToDouble(i -> -qr.getEigenvalue(i))
        .sorted()
        .map(value -> -value)
        .toArray();
  }

  /** Reflects the leading block so that the row below it becomes one number, which is returned. */
  private static double reflect(double[][] matrix, double[] v) {
    int size = v.length;
    double norm = Math.copySign(Math.sqrt(Vectors.dot(v, v)), v[size - 1]);
    if (Math.abs(norm) < 1e-30) {
      return 0;
    }
    v[size - 1] += norm;
    Vectors.scale(v, 1 / Math.sqrt(norm * v[size - 1]));
    double[] w = new double[size];
    Vectors.addCombination(w, 1, v, matrix, size);
    Vectors.add(w, -Vectors.dot(v, w) / 2, v);
    for (int i = 0; i < size; i++) {
      subtractTwo(matrix[i], v[i], w, w[i], v);
    }
    return -norm;
  }

  private static void subtractTwo(double[] y, double a, double[] p, double b, double[] q) {
    for (int j = 0; j < p.length; j++) {
      y[j] -= a * p[j] + b * q[j];
    }
  }
}
