package org.fieldplan.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.fieldplan.core.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tuned loops against sums written out, at odd and even sizes and with rows of zeros. */
class MatricesTest {
  private static final Offset<Double> ROUNDING = Offset.offset(1e-10);
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "2,2,5",
    "3,4,7",
    "4,5,3",
    "7,9,70",
    "3,300,901",
    "128,4,9",
    "129,5,3",
    "130,6,1"
  })
  void multiplies(int height, int terms, int width) {
    double[][] left = sparse(height, terms);
    double[][] right = sparse(terms, width);
    right[terms / 2] = new double[width];
    double[][] expected = slowProduct(left, right);
    right[terms / 2] = Vectors.ZERO;
    double[][] product = new double[height][width];
    Matrices.addProduct(product, 2, left, right, Progress.NONE);
    Matrices.addProduct(product, -1, left, right, Progress.NONE);
    assertClose(product, expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 37, 128, 131})
  void inverts(int size) {
    double[][] matrix = definite(size);
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    assertClose(
        slowProduct(matrix, new Cholesky(matrix, Progress.NONE).inverse(Progress.NONE)), identity);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12, 130, 131})
  void solvesWithEmptyRowsForZeros(int size) {
    Cholesky factor = new Cholesky(definite(size), Progress.NONE);
    double[][] full = sparse(size, 4);
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      boolean empty = i < 3 || i % 3 > 0;
      full[i] = empty ? new double[4] : full[i];
      rows[i] = empty ? Vectors.ZERO : full[i].clone();
    }
    factor.solveLower(rows, 4, Progress.NONE);
    assertClose(
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, 4)).toArray(double[][]::new),
        Matrices.transposed(
            Arrays.stream(Matrices.transposed(full))
                .map(factor::solveLower)
                .toArray(double[][]::new)));
  }

  /** The matrix min(i, j) has its eigenvalues in closed form. */
  @ParameterizedTest
  @ValueSource(ints = {2, 33, 34, 100, 101})
  void findsEigenvalues(int size) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = 1 + Math.min(i, j);
      }
    }
    double[] expected = new double[size];
    Arrays.setAll(
        expected, k -> 0.25 / Math.pow(Math.sin((2 * k + 1) * Math.PI / (4 * size + 2)), 2));
    assertThat(Eigenvalues.of(matrix, Progress.NONE))
        .containsExactly(expected, Offset.offset(1e-8));
  }

  private double[][] definite(int size) {
    double[][] half = sparse(size, size);
    double[][] matrix = slowProduct(half, Matrices.transposed(half));
    for (int i = 0; i < size; i++) {
      matrix[i][i] += 0.5;
    }
    return matrix;
  }

  private double[][] sparse(int height, int width) {
    double[][] matrix = new double[height][width];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
    }
    return matrix;
  }

  private static double[][] slowProduct(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) {
      for (int k = 0; k < right.length; k++) {
        for (int j = 0; j < right[0].length; j++) {
          product[i][j] += left[i][k] * right[k][j];
        }
      }
    }
    return product;
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], ROUNDING);
    }
  }
}
