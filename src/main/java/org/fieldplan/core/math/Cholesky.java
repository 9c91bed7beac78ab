package org.fieldplan.core.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;

/**
 * The factorisation A = L·Lᵀ of a positive definite matrix. EJML's cannot be cancelled, and takes
 * seconds at the largest plan size; this one also skips the zeros of a covariance that dies out.
 */
public final class Cholesky {
  /** A pivot under this share of its diagonal entry is rounding error, and is raised to it. */
  private static final double CLAMP = 1e-12;

  private final double[][] lower;
  private double leastPivot = 1;

  /** Factorises a symmetric matrix, leaving it unchanged. */
  public Cholesky(double[][] matrix, Progress progress) {
    int size = matrix.length;
    lower = new double[size][size];
    // Only the part of a column from the diagonal down is kept current.
    double[][] columns = new double[size][];
    for (int i = 0; i < size; i++) {
      progress.check();
      columns[i] = matrix[i].clone();
      Vectors.addCombination(columns[i], i, size, -1, lower[i], columns, i);
      finishColumn(columns[i], i, matrix[i][i]);
    }
  }

  private void finishColumn(double[] column, int i, double diagonal) {
    leastPivot = Math.min(leastPivot, column[i] / diagonal);
    column[i] = Math.max(column[i], CLAMP * diagonal);
    double scale = 1 / Math.sqrt(column[i]);
    for (int j = i; j < column.length; j++) {
      column[j] *= scale;
      lower[j][i] = column[j];
    }
  }

  /** The least share of a diagonal entry that the rows before it leave unexplained. */
  @Internal
  public double leastPivot() {
    return leastPivot;
  }

  /** Whether the matrix was singular to within rounding, so that a pivot had to be raised. */
  @Internal
  public boolean isClamped() {
    return leastPivot < CLAMP;
  }

  /** Replaces the rows of B, each of the given width or empty for zeros, by those of L⁻¹·B. */
  public void solveLower(double[][] rows, int width, Progress progress) {
    double[][] spares = {Vectors.ZERO, Vectors.ZERO};
    for (int i = 0; i < rows.length; i++) {
      progress.check();

      double[] upper = orSpare(rows[i], spares, i % 2, width);
      if (rows.length < RowPair.FEWEST_ROWS || i + 1 == rows.length) {
        Vectors.addCombination(upper, -1, lower[i], rows, i);
        finishRow(rows, i, upper, spares);
      } else {
        double[] next = orSpare(rows[i + 1], spares, 1, width);
        new RowPair(upper, next, 0, width).add(-1, lower[i], lower[i + 1], rows, i);
        finishRow(rows, i, upper, spares);
        Vectors.add(next, -lower[i + 1][i], rows[i]);
        finishRow(rows, ++i, next, spares);
      }
    }
  }

  private static double[] orSpare(double[] row, double[][] spares, int which, int width) {
    if (row.length > 0) {
      return row;
    }
    double[] spare = spares[which].length == 0 ? new double[width] : spares[which];
    spares[which] = Vectors.ZERO;
    return spare;
  }

  /** A spare in which nothing matters is used again, so that zeros cost no memory. */
  private void finishRow(double[][] rows, int i, double[] row, double[][] spares) {
    Vectors.scale(row, 1 / lower[i][i]);
    if (Vectors.exceeds(row, Vectors.NEGLIGIBLE)) {
      rows[i] = row;
    } else if (rows[i].length > 0) {
      rows[i] = Vectors.ZERO;
    } else {
      Arrays.fill(row, 0);
      spares[i % 2] = row;
    }
  }

  /** L⁻¹·b. */
  public double[] solveLower(double[] b) {
    double[] x = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      x[i] = (b[i] - Vectors.dot(lower[i], x)) / lower[i][i];
    }
    return x;
  }

  /** A⁻¹·b. */
  public double[] solve(double[] b) {
    double[] x = solveLower(b);
    for (int i = x.length - 1; i >= 0; i--) {
      double value = x[i] / lower[i][i];
      Vectors.add(x, -value, Arrays.copyOf(lower[i], i));
      x[i] = value;
    }
    return x;
  }

  /** ln |A|. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, lower.length).mapToDouble(i -> Math.log(lower[i][i])).sum();
  }

  /** A⁻¹. Its rounding breaks the ties of the entropy methods, so its rows are not paired. */
  public double[][] inverse(Progress progress) {
    int size = lower.length;
    double[][] half = new double[size][size];
    for (int i = 0; i < size; i++) {
      progress.check();
      half[i][i] = 1;
      Vectors.addCombination(half[i], 0, i, -1, lower[i], half, i);
      Vectors.scale(half[i], 1 / lower[i][i]);
    }
    double[][] inverse = new double[size][size];
    Parallel.forEach(
        size,
        Math.pow(size, 3) / 2,
        i -> {
          progress.check();
          double[] column = new double[size];
          for (int j = i; j < size; j++) {
            column[j] = half[j][i];
          }
          Vectors.addCombination(inverse[i], 1, column, half, size);
        });
    return inverse;
  }
}
