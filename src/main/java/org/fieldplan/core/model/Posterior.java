package org.fieldplan.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * The kriging variance of the noise-free value, anywhere, after a set of samples, as a share of the
 * sill. Every figure that the user sees comes from here, whatever shortcuts a selector took.
 */
public final class Posterior {
  private final Kernel kernel;
  private final int[] order;
  private final double[] us;
  private final double[] vs;
  private final Cholesky factor;
  private final double[] whitenedOnes;

  public Posterior(Kernel kernel, List<Point> samples, Progress progress) {
    this.kernel = kernel;
    // With neighbours next to each other the factor is mostly zeros when L is short.
    order = Partition.of(samples, samples.size()).stream().mapToInt(one -> one[0]).toArray();
    List<Point> sorted = Arrays.stream(order).mapToObj(samples::get).toList();
    us = kernel.metric().u(sorted);
    vs = kernel.metric().v(sorted);
    factor = new Cholesky(kernel.measurementCovariance(us, vs), progress);
    whitenedOnes = factor.solveLower(Vectors.filled(us.length, 1));
  }

  /** The variance at each place under the model's own kind of mean. */
  public double[] variances(Tiles places, Progress progress) {
    return knownAndActual(places, progress)[1];
  }

  /** Two rows: the variances if the mean were known, and under the model's own kind of mean. */
  public double[][] knownAndActual(Tiles places, Progress progress) {
    return krige(places, new double[us.length], progress);
  }

  /**
   * Two rows: the prediction at each place from the samples' values, and its variance. With no mean
   * given, the generalised least-squares one is used, which makes this ordinary kriging.
   */
  public double[][] predictionsAndVariances(
      Tiles places, double[] values, OptionalDouble knownMean, Progress progress) {
    double first = values[0];
    double[] whitened =
        factor.solveLower(Arrays.stream(order).mapToDouble(i -> values[i] - first).toArray());
    double mean =
        knownMean.orElse(
            first + Vectors.dot(whitenedOnes, whitened) / Vectors.dot(whitenedOnes, whitenedOnes));
    Vectors.add(whitened, first - mean, whitenedOnes);
    double[][] found = krige(places, whitened, progress);
    return new double[][] {
      Arrays.stream(found[2]).map(residual -> mean + residual).toArray(), found[1]
    };
  }

  /** The two kinds of variance, and the kriged residuals. */
  private double[][] krige(Tiles places, double[] whitenedResiduals, Progress progress) {
    double[][] residuals = new double[places.count()][places.width()];
    double[][] known = new double[places.count()][];
    double[][] actual = new double[places.count()][];
    double work = (double) places.count() * places.width() * us.length * (20 + us.length / 2.0);
    Parallel.forEach(
        places.count(),
        work,
        t -> {
          double[][] whitened =
              whiten(places.width(), i -> places.correlations(t, us[i], vs[i]), progress);
          known[t] = Vectors.filled(places.width(), 1);
          for (double[] row : whitened) {
            Vectors.addProduct(known[t], -1, row, row);
          }
          Arrays.setAll(known[t], j -> Math.max(0, known[t][j]));
          actual[t] = known[t].clone();
          Vectors.addCombination(residuals[t], 1, whitenedResiduals, whitened, us.length);
          if (kernel.unknownMean() && us.length > 0) {
            // Ordinary kriging adds (1 − 1ᵀK⁻¹b)² / 1ᵀK⁻¹1, the price of estimating the mean.
            double[] shortfall = Vectors.filled(places.width(), 1);
            Vectors.addCombination(shortfall, -1, whitenedOnes, whitened, us.length);
            Vectors.addProduct(
                actual[t], 1 / Vectors.dot(whitenedOnes, whitenedOnes), shortfall, shortfall);
          }
        });
    return new double[][] {places.gather(known), places.gather(actual), places.gather(residuals)};
  }

  /** The covariance matrix of the true values at some places, if the mean were known. */
  public double[][] covariance(List<Point> places, Progress progress) {
    double[] u = kernel.metric().u(places);
    double[] v = kernel.metric().v(places);
    double[][] whitened = whiten(u.length, i -> kernel.correlations(us[i], vs[i], u, v), progress);
    double[][] matrix = new double[u.length][];
    double[] column = new double[us.length];
    for (int j = 0; j < u.length; j++) {
      progress.check();
      for (int i = 0; i < us.length; i++) {
        column[i] = whitened[i].length == 0 ? 0 : whitened[i][j];
      }
      matrix[j] = kernel.correlations(u[j], v[j], u, v);
      Vectors.addCombination(matrix[j], -1, column, whitened, us.length);
    }
    return matrix;
  }

  private double[][] whiten(int width, IntFunction<double[]> correlations, Progress progress) {
    double[][] rows = new double[us.length][];
    Arrays.setAll(rows, correlations);
    factor.solveLower(rows, width, progress);
    return rows;
  }
}
