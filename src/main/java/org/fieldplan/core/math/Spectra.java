package org.fieldplan.core.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;

/** The largest eigenvalues of symmetric matrices that have none below zero. */
@Internal
public final class Spectra {
  private static final int SWEEPS = 6;
  private static final int POWERS = 30;

  private Spectra() {}

  /**
   * Estimates of the largest eigenvalues, in falling order, and orthonormal vectors that go with
   * them, as rows.
   */
  public record Leading(double[] values, double[][] vectors) {}

  /**
   * By subspace iteration. There may be fewer than asked for, if the others are as good as zero.
   */
  public static Leading leading(double[][] matrix, int count, Progress progress) {
    Random random = new Random(1);
    double[][] basis = new double[Math.min(matrix.length, count + count / 4 + 4)][];
    Arrays.setAll(basis, i -> random.doubles(matrix.length, -1, 1).toArray());
    for (int sweep = 0; sweep < SWEEPS && basis.length > 0; sweep++) {
      progress.check();
      basis = orthonormal(Matrices.product(basis, matrix));
    }
    if (basis.length == 0) {
      return new Leading(Vectors.ZERO, basis);
    }
    EigenDecomposition_F64<DMatrixRMaj> small =
        DecompositionFactory_DDRM.eig(basis.length, true, true);
    if (!small.decompose(new DMatrixRMaj(Matrices.dots(Matrices.product(basis, matrix), basis)))) {
      throw new ArithmeticException("The eigenvalues did not converge");
    }
    List<Integer> order =
        IntStream.range(0, basis.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -small.getEigenvalue(i).real))
            .limit(count)
            .toList();
    double[][] turned =
        Matrices.product(
            order.stream().map(i -> small.getEigenVector(i).data).toArray(double[][]::new), basis);
    return new Leading(
        order.stream().mapToDouble(i -> small.getEigenvalue(i).real).toArray(),
        orthonormal(turned));
  }

  /** Gram and Schmidt's, twice over. A row that the earlier ones all but span is left out. */
  private static double[][] orthonormal(double[][] rows) {
    double[][] done = new double[rows.length][];
    int count = 0;
    for (double[] row : rows) {
      double before = Vectors.dot(row, row);
      for (int pass = 0; pass < 2; pass++) {
        Vectors.addCombination(
            row,
            -1,
            Arrays.stream(done, 0, count).mapToDouble(other -> Vectors.dot(other, row)).toArray(),
            done,
            count);
        double left = Vectors.dot(row, row);
        before = left > 1e-20 * before && left > 1e-24 ? 1 : Double.NaN;
        Vectors.scale(row, 1 / Math.sqrt(left));
      }
      if (before == 1) {
        done[count++] = row;
      }
    }
    return Arrays.copyOf(done, count);
  }

  /**
   * A number that no eigenvalue exceeds. It is an estimate that a Cholesky factorisation has
   * confirmed or, failing that, Gershgorin's bound.
   */
  public static double ceiling(double[][] matrix, Progress progress) {
    double sure =
        Arrays.stream(matrix)
            .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
            .max()
            .orElse(0);
    double[] vector = new Random(1).doubles(matrix.length, -1, 1).toArray();
    double estimate = 1;
    for (int power = 0; power < POWERS && estimate > 0; power++) {
      double[] next = new double[vector.length];
      Vectors.addCombination(next, 1, vector, matrix, vector.length);
      estimate = Math.sqrt(Vectors.dot(next, next));
      Vectors.scale(next, 1 / estimate);
      vector = next;
    }
    for (double tried = 1.03 * estimate; tried > 0 && tried < sure; tried *= 1.08) {
      double[][] left = new double[matrix.length][matrix.length];
      for (int i = 0; i < left.length; i++) {
        Vectors.add(left[i], -1 / tried, matrix[i]);
        left[i][i]++;
      }
      if (IntStream.range(0, left.length).allMatch(i -> left[i][i] > 0)
          && new Cholesky(left, progress).leastPivot() > 1e-9) {
        return tried;
      }
    }
    return sure;
  }
}
