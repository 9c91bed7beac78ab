package org.fieldplan.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * The kriging variance of the noise-free value, anywhere, after a set of samples, as a share of the
 * sill. Every figure that the user sees comes from here, whatever shortcuts a selector took. Tiles
 * say which output is asked about. Each output has a mean of its own; that of an output with no
 * sample counts as known.
 */
public final class Posterior {
  private final Kernel kernel;
  private final int[] order;
  private final Spots samples;
  private final Cholesky factor;

  /** The outputs that have samples. */
  private final int[] sampled;

  /** L⁻¹F, by column, where F marks the samples of each of those outputs. */
  private final double[][] whitenedMarks;

  /** Of FᵀK⁻¹F, the precision of the estimated means. */
  private final Cholesky means;

  /** After samples of the output that the kernel faces. */
  public Posterior(Kernel kernel, List<Point> samples, Progress progress) {
    this(Spot.of(samples, kernel.output()), kernel, progress);
  }

  private Posterior(List<Spot> spots, Kernel kernel, Progress progress) {
    this.kernel = kernel;
    // With neighbours next to each other the factor is mostly zeros when L is short.
    order =
        Partition.of(Spot.places(spots), spots.size()).stream().mapToInt(one -> one[0]).toArray();
    samples = Spots.of(kernel, Arrays.stream(order).mapToObj(spots::get).toList());
    factor = new Cholesky(kernel.measurementCovariance(samples), progress);
    sampled = Arrays.stream(samples.outputs()).distinct().toArray();
    whitenedMarks =
        Arrays.stream(sampled)
            .mapToObj(
                output ->
                    factor.solveLower(
                        Arrays.stream(samples.outputs())
                            .mapToDouble(each -> each == output ? 1 : 0)
                            .toArray()))
            .toArray(double[][]::new);
    means =
        new Cholesky(
            Arrays.stream(whitenedMarks).map(this::byMarks).toArray(double[][]::new), progress);
  }

  /** After samples of any outputs. */
  public static Posterior after(Kernel kernel, List<Spot> samples, Progress progress) {
    return new Posterior(samples, kernel, progress);
  }

  private double[] byMarks(double[] whitened) {
    return Arrays.stream(whitenedMarks)
        .mapToDouble(marks -> Vectors.dot(marks, whitened))
        .toArray();
  }

  /** The variance at each place under the model's own kind of mean. */
  public double[] variances(Tiles places, Progress progress) {
    return knownAndActual(places, progress)[1];
  }

  /** Two rows: the variances if the mean were known, and under the model's own kind of mean. */
  public double[][] knownAndActual(Tiles places, Progress progress) {
    return krige(places, new double[samples.size()], progress);
  }

  /**
   * Two rows: the prediction at each place from the samples' values, and its variance. Unless the
   * means are known to be zero, the generalised least-squares ones are used, which makes this
   * ordinary kriging.
   *
   * @param values each less a constant for its output, and over the root of its sill
   */
  public double[][] predictionsAndVariances(
      Tiles places, double[] values, boolean zeroMeans, Progress progress) {
    double[] whitened =
        factor.solveLower(Arrays.stream(order).mapToDouble(i -> values[i]).toArray());
    double[] fitted = zeroMeans ? new double[sampled.length] : means.solve(byMarks(whitened));
    Vectors.addCombination(whitened, -1, fitted, whitenedMarks, sampled.length);
    double mean =
        IntStream.range(0, sampled.length)
            .filter(m -> sampled[m] == places.output())
            .mapToDouble(m -> fitted[m])
            .sum();
    double[][] found = krige(places, whitened, progress);
    return new double[][] {
      Arrays.stream(found[2]).map(residual -> mean + residual).toArray(), found[1]
    };
  }

  /** The two kinds of variance, and the kriged residuals. */
  private double[][] krige(Tiles places, double[] whitenedResiduals, Progress progress) {
    int size = samples.size();
    double[][] residuals = new double[places.count()][places.width()];
    double[][] known = new double[places.count()][];
    double[][] actual = new double[places.count()][];
    double work = (double) places.count() * places.width() * size * (20 + size / 2.0);
    Parallel.forEach(
        places.count(),
        work,
        t -> {
          double[][] whitened =
              whiten(
                  places.width(),
                  i ->
                      places.correlations(
                          t, samples.us()[i], samples.vs()[i], samples.outputs()[i]),
                  progress);
          known[t] = Vectors.filled(places.width(), 1);
          for (double[] row : whitened) {
            Vectors.addProduct(known[t], -1, row, row);
          }
          Arrays.setAll(known[t], j -> Math.max(0, known[t][j]));
          actual[t] = known[t].clone();
          Vectors.addCombination(residuals[t], 1, whitenedResiduals, whitened, size);
          if (kernel.unknownMean()) {
            addPriceOfMeans(actual[t], whitened, places.output(), progress);
          }
        });
    return new double[][] {places.gather(known), places.gather(actual), places.gather(residuals)};
  }

  /**
   * Ordinary kriging adds sᵀ(FᵀK⁻¹F)⁻¹s, where s is what the weights lack of summing to 1 for the
   * output and to 0 for the others.
   */
  private void addPriceOfMeans(
      double[] variances, double[][] whitened, int output, Progress progress) {
    double[][] shortfalls = new double[sampled.length][];
    for (int m = 0; m < sampled.length; m++) {
      shortfalls[m] = Vectors.filled(variances.length, sampled[m] == output ? 1 : 0);
      Vectors.addCombination(shortfalls[m], -1, whitenedMarks[m], whitened, whitened.length);
    }
    means.solveLower(shortfalls, variances.length, progress);
    for (double[] row : shortfalls) {
      Vectors.addProduct(variances, 1, row, row);
    }
  }

  /**
   * The covariance matrix of the true values of the kernel's output at some places, if the means
   * were known.
   */
  public double[][] covariance(List<Point> places, Progress progress) {
    double[] u = kernel.metric().u(places);
    double[] v = kernel.metric().v(places);
    double[][] whitened =
        whiten(
            u.length,
            i ->
                kernel
                    .between(samples.outputs()[i], kernel.output())
                    .correlations(samples.us()[i], samples.vs()[i], u, v),
            progress);
    double[][] matrix = new double[u.length][];
    double[] column = new double[samples.size()];
    for (int j = 0; j < u.length; j++) {
      progress.check();
      for (int i = 0; i < column.length; i++) {
        column[i] = whitened[i].length == 0 ? 0 : whitened[i][j];
      }
      matrix[j] = kernel.correlations(u[j], v[j], u, v);
      Vectors.addCombination(matrix[j], -1, column, whitened, column.length);
    }
    return matrix;
  }

  private double[][] whiten(int width, IntFunction<double[]> correlations, Progress progress) {
    double[][] rows = new double[samples.size()][];
    Arrays.setAll(rows, correlations);
    factor.solveLower(rows, width, progress);
    return rows;
  }

  public Kernel kernel() {
    return kernel;
  }
}
