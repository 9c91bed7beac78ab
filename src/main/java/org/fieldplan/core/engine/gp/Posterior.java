package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * Kriging of the noise-free value, anywhere, after some measurements. Simple, ordinary and
 * universal kriging differ only in their {@link Trend}. Every figure that the user sees comes from
 * here, whatever shortcuts a search took. A coefficient that no measurement bears on, such as the
 * mean of an output with no sample, counts as known.
 */
public final class Posterior {
  private final int[] order;
  private final Batch samples;
  private final Cholesky factor;

  /** The basis functions that some measurement bears on. */
  private final int[] terms;

  /** L⁻¹F, by column, where F holds those functions' values. */
  private final double[][] whitenedBasis;

  /** Of FᵀK⁻¹F, the precision of the estimated coefficients. */
  private final Cholesky coefficients;

  /**
   * At each of some places.
   *
   * @param knownTrendVariances what the variances would be if the trend were known
   */
  public record Estimates(double[] means, double[] variances, double[] knownTrendVariances) {}

  public Posterior(GaussianProcess process, List<Measurement> measurements, Progress progress) {
    // With neighbours next to each other the factor is mostly zeros when L is short.
    order =
        Partition.of(Measurement.places(measurements), measurements.size()).stream()
            .mapToInt(one -> one[0])
            .toArray();
    samples = process.batch(Arrays.stream(order).mapToObj(measurements::get).toList());
    factor = new Cholesky(samples.measured(), progress);
    double[][] basis = samples.basis();
    terms = IntStream.range(0, basis.length).filter(k -> Vectors.exceeds(basis[k], 0)).toArray();
    whitenedBasis =
        Arrays.stream(terms).mapToObj(k -> factor.solveLower(basis[k])).toArray(double[][]::new);
    coefficients = new Cholesky(Matrices.dots(whitenedBasis, whitenedBasis), progress);
  }

  public GaussianProcess process() {
    return samples.process();
  }

  /**
   * Whether the other measurements all but fix one of them, as at a repeated place with no noise.
   * The variances are still right, but results that differ there contradict the model.
   */
  public boolean hasRedundantMeasurement() {
    return factor.leastPivot() < 1e-7;
  }

  /** For the user, where the measurements cannot tell the trend's terms apart. */
  public List<String> warnings() {
    return coefficients.isClamped()
        ? List.of(
            "The samples cannot tell the layers' effects apart: a layer is the same at all of them, or repeats another. The errors may be far off. Switch a layer off, or spread the samples.")
        : List.of();
  }

  private double[] byBasis(double[] whitened) {
    return Arrays.stream(whitenedBasis)
        .mapToDouble(column -> Vectors.dot(column, whitened))
        .toArray();
  }

  public double[] variances(Tiles places, Progress progress) {
    return at(places, progress).variances();
  }

  /** The variances, which need no results. */
  public Estimates at(Tiles places, Progress progress) {
    return at(places, new double[order.length], true, progress);
  }

  /**
   * With the measurements' results, each over the root of its sill.
   *
   * @param detrended whether the trend has been taken off them; if not, it is estimated by
   *     generalised least squares
   */
  public Estimates at(Tiles places, double[] results, boolean detrended, Progress progress) {
    double[] residuals =
        factor.solveLower(Arrays.stream(order).mapToDouble(i -> results[i]).toArray());
    double[] fitted = detrended ? new double[terms.length] : coefficients.solve(byBasis(residuals));
    Vectors.addCombination(residuals, -1, fitted, whitenedBasis, terms.length);
    int size = order.length;
    double[][] means = new double[places.count()][places.width()];
    double[][] known = new double[places.count()][];
    double[][] actual = new double[places.count()][];
    double work = (double) places.count() * places.width() * size * (20 + size / 2.0);
    Parallel.forEach(
        places.count(),
        work,
        t -> {
          double[] spare = new double[places.width()];
          double[][] whitened =
              whiten(places.width(), i -> places.covariances(t, samples, i, spare), progress);
          double[][] basis =
              Arrays.stream(terms)
                  .mapToObj(k -> places.batch(t).basis()[k])
                  .toArray(double[][]::new);
          known[t] = places.batch(t).under(process()).variances();
          for (double[] row : whitened) {
            Vectors.addProduct(known[t], -1, row, row);
          }
          Arrays.setAll(known[t], j -> Math.max(0, known[t][j]));
          actual[t] = known[t].clone();
          Vectors.addCombination(means[t], 1, residuals, whitened, size);
          Vectors.addCombination(means[t], 1, fitted, basis, terms.length);
          if (!process().trend().known()) {
            addPriceOfTrend(actual[t], whitened, basis, progress);
          }
        });
    return new Estimates(places.gather(means), places.gather(actual), places.gather(known));
  }

  /** Adds sᵀ(FᵀK⁻¹F)⁻¹s, where s is what simple kriging's weights miss of each basis function. */
  private void addPriceOfTrend(
      double[] variances, double[][] whitened, double[][] basis, Progress progress) {
    double[][] shortfalls = new double[terms.length][];
    for (int k = 0; k < terms.length; k++) {
      shortfalls[k] = Arrays.copyOf(basis[k], variances.length);
      Vectors.addCombination(shortfalls[k], -1, whitenedBasis[k], whitened, whitened.length);
    }
    coefficients.solveLower(shortfalls, variances.length, progress);
    for (double[] row : shortfalls) {
      Vectors.addProduct(variances, 1, row, row);
    }
  }

  /**
   * The variance of a weighted sum of an output's true values at some places, as block kriging
   * gives it.
   */
  public double varianceOfSum(List<Point> places, double[] weights, int output, Progress progress) {
    Batch batch = process().at(places, output, 0);
    double variance = 0;
    for (int j = 0; j < weights.length; j++) {
      progress.check();
      variance += weights[j] * Vectors.dot(weights, batch.covariances(j, batch));
    }
    double[] whitened =
        factor.solveLower(
            IntStream.range(0, order.length)
                .mapToDouble(i -> Vectors.dot(weights, samples.covariances(i, batch)))
                .toArray());
    variance -= Vectors.dot(whitened, whitened);
    if (!process().trend().known()) {
      double[] shortfall = byBasis(whitened);
      Arrays.setAll(
          shortfall,
          k ->
              shortfall[k]
                  - (batch.basis()[terms[k]].length == 0
                      ? 0
                      : Vectors.dot(weights, batch.basis()[terms[k]])));
      variance += Vectors.dot(shortfall, coefficients.solve(shortfall));
    }
    return Math.max(0, variance);
  }

  /** The covariance matrix of an output's true values at some places, if the trend were known. */
  public double[][] covariance(List<Point> places, int output, Progress progress) {
    Batch batch = process().at(places, output, 0);
    double[][] whitened = whiten(places.size(), i -> samples.covariances(i, batch), progress);
    double[][] matrix = new double[places.size()][];
    double[] column = new double[order.length];
    double[] spare = new double[places.size()];
    for (int j = 0; j < matrix.length; j++) {
      progress.check();
      for (int i = 0; i < column.length; i++) {
        column[i] = whitened[i].length == 0 ? 0 : whitened[i][j];
      }
      matrix[j] = batch.covariances(j, batch, spare);
      Vectors.addCombination(matrix[j], -1, column, whitened, column.length);
    }
    return matrix;
  }

  /**
   * Some measurements' covariances with others after these, without noise and if the trend were
   * known.
   */
  public interface Cross {
    /** A row for each of the first measurements. */
    double[][] with(Batch others);
  }

  /** What is slow about the first measurements is done once. */
  public Cross cross(Batch first, Progress progress) {
    double[][] whitened = whiten(first.size(), i -> samples.covariances(i, first), progress);
    double[][] columns =
        IntStream.range(0, first.size())
            .mapToObj(
                j ->
                    Arrays.stream(whitened)
                        .mapToDouble(row -> row.length == 0 ? 0 : row[j])
                        .toArray())
            .toArray(double[][]::new);
    return others -> {
      double[][] theirs = whiten(others.size(), i -> samples.covariances(i, others), progress);
      double[][] rows = new double[columns.length][];
      for (int j = 0; j < rows.length; j++) {
        progress.check();
        rows[j] = first.covariances(j, others);
        Vectors.addCombination(rows[j], -1, columns[j], theirs, theirs.length);
      }
      return rows;
    };
  }

  private double[][] whiten(int width, IntFunction<double[]> covariances, Progress progress) {
    double[][] rows = new double[order.length][];
    Arrays.setAll(rows, covariances);
    factor.solveLower(rows, width, progress);
    return rows;
  }
}
