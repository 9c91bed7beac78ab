package org.fieldplan.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Cholesky;

/** How closely outputs go together: a correlation matrix, which may be singular. */
public record Correlations(List<List<Double>> rows) {
  /** For a single output. */
  public static final Correlations NONE = new Correlations(List.of(List.of(1.0)));

  public Correlations {
    rows = rows.stream().map(List::copyOf).toList();
    int size = rows.size();
    InputException.require(
        size > 0 && rows.stream().allMatch(row -> row.size() == size),
        "The correlations must form a square table.");
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double value = rows.get(i).get(j);
        InputException.require(Math.abs(value) <= 1, "A correlation must be between -1 and 1.");
        InputException.require(
            value == (i == j ? 1 : rows.get(j).get(i)),
            "The correlations must be the same both ways, and 1 for an output with itself.");
      }
    }
    InputException.require(
        holdTogether(matrix(rows)), "These correlations cannot all hold at once.");
  }

  public static Correlations of(double[][] matrix) {
    return new Correlations(
        Arrays.stream(matrix)
            .map(row -> Arrays.stream(row).map(value -> value + 0.0).boxed().toList())
            .toList());
  }

  /** Whether a symmetric matrix is positive semi-definite, to within rounding. */
  public static boolean holdTogether(double[][] matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(new DMatrixRMaj(matrix));
    return IntStream.range(0, matrix.length).allMatch(i -> eigen.getEigenvalue(i).real > -1e-12);
  }

  /**
   * The nearest valid correlations by Higham's alternating projections, drawn in so that they have
   * three decimals.
   */
  public static Correlations nearest(double[][] wanted) {
    if (holdTogether(wanted)) {
      return of(wanted);
    }
    int size = wanted.length;
    DMatrixRMaj near = new DMatrixRMaj(wanted);
    DMatrixRMaj correction = near.createLike();
    for (int round = 0; round < 300; round++) {
      CommonOps_DDRM.subtractEquals(near, correction);
      correction.zero();
      EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(near);
      for (int i = 0; i < size; i++) {
        CommonOps_DDRM.multAddTransB(
            Math.max(0, -eigen.getEigenvalue(i).real),
            eigen.getEigenVector(i),
            eigen.getEigenVector(i),
            correction);
      }
      CommonOps_DDRM.addEquals(near, correction);
      IntStream.range(0, size).forEach(i -> near.set(i, i, 1));
    }
    return rounded(near.get2DData());
  }

  /** A matrix that is valid but for rounding, with three decimals. */
  private static Correlations rounded(double[][] matrix) {
    double[][] rounded = new double[matrix.length][matrix.length];
    int thousandths = 1000;
    do {
      for (int i = 0; i < matrix.length; i++) {
        for (int j = 0; j < matrix.length; j++) {
          rounded[i][j] =
              i == j ? 1 : Math.rint(thousandths * matrix[Math.max(i, j)][Math.min(i, j)]) / 1000;
        }
      }
      thousandths--;
    } while (!holdTogether(rounded));
    return of(rounded);
  }

  public int size() {
    return rows.size();
  }

  public double get(int first, int second) {
    return rows.get(first).get(second);
  }

  public double[][] matrix() {
    return matrix(rows);
  }

  private static double[][] matrix(List<List<Double>> rows) {
    return rows.stream()
        .map(row -> row.stream().mapToDouble(value -> value).toArray())
        .toArray(double[][]::new);
  }

  /** Among the outputs with the given indices. An index past the end is a new, unrelated output. */
  public Correlations among(int... outputs) {
    double[][] matrix = new double[outputs.length][outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      for (int j = 0; j < outputs.length; j++) {
        matrix[i][j] =
            i == j
                ? 1
                : Math.max(outputs[i], outputs[j]) < size() ? get(outputs[i], outputs[j]) : 0;
      }
    }
    return of(matrix);
  }

  /** The share of an output's variance that no other output can tell of, rounded down. */
  public double unexplained(int output) {
    double[][] matrix =
        among(
                IntStream.concat(
                        IntStream.range(0, size()).filter(i -> i != output), IntStream.of(output))
                    .toArray())
            .matrix();
    IntStream.range(0, size()).forEach(i -> matrix[i][i] += 1e-12);
    return Math.max(
        0,
        1 / new Cholesky(matrix, Progress.NONE).inverse(Progress.NONE)[size() - 1][size() - 1]
            - 1e-6);
  }

  private static EigenDecomposition_F64<DMatrixRMaj> eigen(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
    eigen.decompose(matrix.copy());
    return eigen;
  }
}
