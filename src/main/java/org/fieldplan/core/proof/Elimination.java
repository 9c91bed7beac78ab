package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;

/**
 * The kriging equations of some offers, solved one sample at a time, so that plans which begin
 * alike share that work. Their matrix is [K F; Fᵀ 0], with the existing samples already eliminated.
 * An unknown trend's terms follow the offers and are eliminated last: their pivots are negative,
 * and so add to the variance.
 */
final class Elimination {
  /**
   * What a model with no noise is given. It counts as none here, so that no repeat could lower it.
   */
  static final double NO_NOISE = 1e-9;

  /** Under a smaller pivot, rounding could change which plan is best. */
  private static final double LEAST_PIVOT = 5e-7;

  /**
   * A term that the samples cannot tell from the others keeps this share of its pivot. That is more
   * than scoring leaves it, so no variance is overstated.
   */
  private static final double CLAMP = 1e-10;

  /** At each depth: its index in the matrix, one over its pivot, and its row. */
  final int[] indices;

  final double[] inverses;
  final double[][] rows;

  /** At each depth, the multiples of the earlier rows that were taken off its own. */
  final double[][] multiples;

  final int offers;
  final int size;
  private final Batch offered;
  private final Batch taken;
  private final Cholesky factor;
  private final double[][] whitened;
  private final double[][] matrix;
  private final double[] noises;
  private boolean sound = true;

  /** Some true values' variances, and for each its right-hand side of the equations. */
  record Sides(double[] variances, double[][] rows) {}

  Elimination(
      GaussianProcess process,
      List<Measurement> existing,
      List<Measurement> offers,
      int samples,
      Progress progress) {
    this.offers = offers.size();
    size = offers.size() + (process.trend().known() ? 0 : process.trend().size());
    offered = process.batch(offers);
    taken = process.batch(existing);
    factor = new Cholesky(taken.measured(), progress);
    whitened =
        IntStream.range(0, existing.size()).mapToObj(i -> side(taken, i)).toArray(double[][]::new);
    factor.solveLower(whitened, size, progress);
    matrix = new double[size][size];
    noises = new double[size];
    for (int j = 0; j < size; j++) {
      if (j < this.offers) {
        matrix[j] = side(offered, j);
        noises[j] = offered.noise(j) > NO_NOISE ? offered.noise(j) : 0;
      }
      Vectors.addCombination(matrix[j], -1, column(whitened, j), whitened, whitened.length);
    }
    int depths = samples + size - this.offers;
    indices = new int[depths];
    inverses = new double[depths];
    rows = new double[depths][size];
    multiples = new double[depths][depths];
  }

  private double[] side(Batch batch, int one) {
    double[] side = Arrays.copyOf(batch.covariances(one, offered), size);
    System.arraycopy(batch.basis(one), 0, side, offers, size - offers);
    return side;
  }

  private static double[] column(double[][] rows, int j) {
    double[] column = new double[rows.length];
    Arrays.setAll(column, i -> rows[i].length == 0 ? 0 : rows[i][j]);
    return column;
  }

  Sides sides(Batch values, Progress progress) {
    double[][] known =
        IntStream.range(0, whitened.length)
            .mapToObj(i -> taken.covariances(i, values))
            .toArray(double[][]::new);
    factor.solveLower(known, values.size(), progress);
    double[] variances = values.variances();
    double[][] sides = new double[variances.length][];
    for (int y = 0; y < sides.length; y++) {
      double[] column = column(known, y);
      variances[y] -= Vectors.dot(column, column);
      sides[y] = side(values, y);
      Vectors.addCombination(sides[y], -1, column, whitened, column.length);
    }
    return new Sides(variances, sides);
  }

  /** Whether every pivot so far could be trusted. */
  boolean isSound() {
    return sound;
  }

  /** Eliminates an offer or a term at a depth. Its row is filled in from a column on. */
  void eliminate(int depth, int index, int from) {
    double[] row = rows[depth];
    double[] own = multiples[depth];
    double pivot = matrix[index][index] + noises[index];
    double ofTerms = 0;
    System.arraycopy(matrix[index], from, row, from, size - from);
    for (int e = 0; e < depth; e++) {
      double[] earlier = rows[e];
      double multiple = earlier[index] * inverses[e];
      own[e] = multiple;
      pivot -= multiple * earlier[index];
      ofTerms += indices[e] < offers ? 0 : multiple * earlier[index];
      for (int i = from; i < size; i++) {
        row[i] -= multiple * earlier[i];
      }
    }
    if (index < offers) {
      sound &= pivot > LEAST_PIVOT;
    } else {
      pivot = Math.min(pivot, CLAMP * (pivot + ofTerms));
    }
    indices[depth] = index;
    // A term that no sample bears on counts as known.
    inverses[depth] = pivot == 0 ? 0 : 1 / pivot;
  }
}
