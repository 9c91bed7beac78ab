package org.fieldplan.core.math;

import java.util.Arrays;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;

/**
 * Operations on matrices that are arrays of rows. With the copy into its own form, EJML takes two
 * to four times as long over these from 50 rows on.
 */
@Internal
public final class Matrices {
  /** About how many numbers a core's own cache holds. */
  private static final int CACHED = 100_000;

  private static final int NARROWEST_STRIP = 400;

  private Matrices() {}

  public static double[][] part(double[][] matrix, int[] rows, int[] columns) {
    double[][] part = new double[rows.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        part[i][j] = matrix[rows[i]][columns[j]];
      }
    }
    return part;
  }

  public static double[][] transposed(double[][] matrix) {
    double[][] turned = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = matrix[i][j];
      }
    }
    return turned;
  }

  public static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    addProduct(product, 1, left, right, Progress.NONE);
    return product;
  }

  /**
   * Adds sign × left · right to the rows of a matrix, which have one length. It is the quickest way
   * to combine the same rows many times. An empty row on the right stands for zeros.
   */
  public static void addProduct(
      double[][] into, double sign, double[][] left, double[][] right, Progress progress) {
    addProduct(into, sign, left, right, left.length >= RowPair.FEWEST_ROWS, progress);
  }

  /** The same, two rows at a time if asked, which is quicker but rounds differently. */
  public static void addProduct(
      double[][] into,
      double sign,
      double[][] left,
      double[][] right,
      boolean paired,
      Progress progress) {
    int width = left.length == 0 ? 0 : into[0].length;
    // A strip of the right-hand rows stays in the cache while all the others pass over it.
    int strips = 1 + width / Math.max(NARROWEST_STRIP, CACHED / (1 + right.length));
    for (int strip = 0; strip < strips; strip++) {
      int from = (int) ((long) width * strip / strips);
      int to = (int) ((long) width * (strip + 1) / strips);
      for (int i = 0; i < left.length; i++) {
        progress.check();
        if (paired && i + 1 < left.length) {
          new RowPair(into[i], into[i + 1], from, to)
              .add(sign, left[i], left[i + 1], right, right.length);
          i++;
        } else {
          Vectors.addCombination(into[i], from, to, sign, left[i], right, right.length);
        }
      }
    }
  }

  /** Copies what is below the diagonal of a leading block to above it. */
  public static void mirror(double[][] matrix, int size) {
    for (int start = 0; start < size; start += 16) {
      int end = Math.min(size, start + 16);
      for (int j = 0; j < end; j++) {
        copyColumn(matrix, j, Math.max(start, j + 1), end);
      }
    }
  }

  private static void copyColumn(double[][] matrix, int column, int from, int to) {
    double[] row = matrix[column];
    for (int i = from; i < to; i++) {
      row[i] = matrix[i][column];
    }
  }

  /** A·Bᵀ. */
  public static double[][] dots(double[][] left, double[][] right) {
    return Arrays.stream(left)
        .map(one -> Arrays.stream(right).mapToDouble(other -> Vectors.dot(one, other)).toArray())
        .toArray(double[][]::new);
  }
}
