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
    Reflections pending = new Reflections(matrix);
    for (int last = size - 1; last >= 0; last--) {
      progress.check();
      double[] row = pending.row(last);
      diagonal[last] = row[last];
      if (last > 0) {
        beside[last - 1] = pending.reflect(Arrays.copyOf(row, last));
      }
    }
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

  /**
   * Each reflection takes v·wᵀ + w·vᵀ off the matrix. They are saved up and applied together, since
   * memory sets the pace.
   */
  private static final class Reflections {
    private final double[][] matrix;

    /** v and w in turn, so that the partner of k is k ^ 1. */
    private final double[][] saved = new double[64][];

    private int count;

    Reflections(double[][] matrix) {
      this.matrix = matrix;
    }

    /** A row as it now stands, up to the diagonal. */
    double[] row(int index) {
      double[] row = Arrays.copyOf(matrix[index], index + 1);
      Vectors.addCombination(row, -1, partners(index), saved, count);
      return row;
    }

    private double[] partners(int index) {
      double[] weights = new double[count];
      for (int k = 0; k < count; k++) {
        weights[k] = saved[k ^ 1][index];
      }
      return weights;
    }

    /**
     * Reflects the leading block so that the row below it becomes one number, which is returned.
     */
    double reflect(double[] v) {
      int size = v.length;
      double norm = Math.copySign(Math.sqrt(Vectors.dot(v, v)), v[size - 1]);
      if (Math.abs(norm) < 1e-30) {
        return 0;
      }
      v[size - 1] += norm;
      Vectors.scale(v, 1 / Math.sqrt(norm * v[size - 1]));
      double[] w = new double[size];
      Vectors.addCombination(w, 1, v, matrix, size);
      double[] overlaps = new double[count];
      Arrays.setAll(overlaps, k -> Vectors.dot(v, saved[k ^ 1]));
      Vectors.addCombination(w, -1, overlaps, saved, count);
      Vectors.add(w, -Vectors.dot(v, w) / 2, v);
      saved[count++] = v;
      saved[count++] = w;
      if (count == saved.length) {
        apply(size);
      }
      return -norm;
    }

    private void apply(int size) {
      for (int i = size - 1; i > 0; i -= 2) {
        new RowPair(matrix[i - 1], matrix[i], 0, i + 1)
            .add(-1, partners(i - 1), partners(i), saved, count);
      }
      if (size % 2 == 1) {
        matrix[0][0] = row(0)[0];
      }
      Matrices.mirror(matrix, size);
      count = 0;
    }
  }
}
