package org.fieldplan.core.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Prior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Eigenvalues;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/**
 * The most that any k samples, anywhere, can take off the mean variance: the maximum of Σ λᵢμᵢ/(μᵢ
 * + noise) over μ ≥ 0 with Σ μᵢ = k, where λ are the eigenvalues of the points' weighted covariance
 * matrix. It needs no submodularity. All figures are shares of the sill.
 *
 * <p>No eigenvalue is ever approximated. Too many points for one matrix are dealt into {@link
 * EvenSubsets}, each allowed all k samples to itself, and the bounds are added. Separately, the
 * sorted row sums of the matrix bound its eigenvalues from above, which is tighter when L is short.
 */
public final class Bound {
  private static final int MOST_EXACT = 1_600;
  private static final int LARGEST_SUBSET = 2_500;
  private static final double MOST_WORK = 3e10;

  private final Posterior posterior;
  private final int output;
  private final double noise;
  private final double before;
  private final List<double[]> spectra = new ArrayList<>();
  private final double[] rowSums;

  /**
   * Prepares to bound plans of up to about {@code samples} samples, on top of the existing ones.
   */
  public Bound(
      Kernel kernel,
      PredictionPoints points,
      List<Point> existing,
      int samples,
      Progress progress) {
    this(
        after(kernel, existing, progress),
        kernel.output(),
        kernel.noise(),
        points,
        samples,
        progress);
  }

  /**
   * For the output that the posterior's kernel faces, and samples of any output with at least the
   * given noise.
   *
   * @deprecated {@code Planner} proves plans of several outputs
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Bound(
      org.fieldplan.core.model.Posterior posterior,
      double noise,
      PredictionPoints points,
      int samples,
      Progress progress) {
    this(posterior.unwrapped(), posterior.kernel().output(), noise, points, samples, progress);
  }

  /** For one output, and samples of any output with at least the given noise. */
  @Internal
  public Bound(
      Posterior posterior,
      int output,
      double noise,
      PredictionPoints points,
      int samples,
      Progress progress) {
    this(posterior, output, noise, points, samples, false, progress);
  }

  /** A quick bound takes smaller subsets, which is several times as quick and a little looser. */
  @Internal
  public Bound(
      Posterior posterior,
      int output,
      double noise,
      PredictionPoints points,
      int samples,
      boolean quick,
      Progress progress) {
    // The samples' variances sum to at most k times the largest, which is as if there were less
    // noise.
    Prior prior = posterior.process().prior();
    this.noise =
        noise
            / IntStream.range(0, prior.outputs())
                .mapToDouble(prior::largestVariance)
                .max()
                .orElseThrow();
    this.posterior = posterior;
    this.output = output;
    double[] weights = points.weights();
    Tiles tiles = new Tiles(posterior.process(), points.places(), output);
    before = Vectors.dot(weights, posterior.at(tiles, progress).knownTrendVariances());
    int[] order =
        Partition.of(points.places(), points.size()).stream()
            .mapToInt(one -> one[0])
            .filter(j -> weights[j] > 0)
            .toArray();
    int size =
        order.length <= MOST_EXACT
            ? order.length
            : (int)
                Math.min(
                    Math.min(LARGEST_SUBSET, Math.sqrt(MOST_WORK / order.length)),
                    Math.max(
                        5 * samples / 2,
                        Math.min(
                            1_000,
                            quick ? Math.max(120, 6 * samples) : Math.max(400, 10 * samples))));
    if (size == order.length || size > 1.5 * samples) {
      int subsets = (order.length + size - 1) / size;
      double[][] found = new double[subsets][];
      List<int[]> dealt = EvenSubsets.of(points.places(), order, subsets);
      AtomicInteger done = new AtomicInteger();
      Parallel.forEach(
          subsets,
          Math.pow(size, 3),
          s -> {
            int[] members = dealt.get(s);
            found[s] =
                spectrum(
                    posterior,
                    output,
                    Arrays.stream(members).mapToObj(points.places()::get).toList(),
                    Arrays.stream(members).mapToDouble(j -> weights[j]).toArray(),
                    progress);
            progress.report(done.incrementAndGet() / (double) subsets);
          });
      spectra.addAll(Arrays.asList(found));
    }
    boolean affordable =
        spectra.size() != 1 && Math.pow(points.size(), 2) * tiles.density(points.places()) < 5e8;
    rowSums =
        affordable && mayTighten(posterior.process(), output, points, samples)
            ? rowSums(posterior.process(), points, tiles, progress)
            : Vectors.ZERO;
  }

  /**
   * Whether a few rows' sums suggest that all of them would beat the spectra. They take as long
   * again.
   */
  private boolean mayTighten(
      GaussianProcess process, int output, PredictionPoints points, int samples) {
    Batch all = process.at(points.places(), output, 0);
    double[] weights = points.weights();
    double least =
        IntStream.range(0, 8)
            .mapToObj(i -> all.covariances((int) ((2L * i + 1) * points.size() / 16), all))
            .mapToDouble(
                row ->
                    IntStream.range(0, row.length)
                        .mapToDouble(j -> weights[j] * Math.abs(row[j]))
                        .sum())
            .min()
            .orElseThrow();
    return spectra.isEmpty()
        || samples * least / (1 + noise)
            < spectra.stream().mapToDouble(spectrum -> waterFill(spectrum, samples, noise)).sum();
  }

  private static Posterior after(Kernel kernel, List<Point> existing, Progress progress) {
    return new Posterior(
        GaussianProcess.of(kernel), Measurement.at(existing, kernel.output()), progress);
  }

  /** The mean variance before the plan, with a known mean. */
  public double before() {
    return before;
  }

  /** The most that this many samples can take off it; empty if the problem was too large to say. */
  OptionalDouble mostGain(int samples) {
    DoubleStream.Builder bounds = DoubleStream.builder();
    if (!spectra.isEmpty()) {
      bounds.add(
          spectra.stream().mapToDouble(spectrum -> waterFill(spectrum, samples, noise)).sum());
    }
    if (rowSums.length > 0 && waterFill(rowSums, samples, noise) < before) {
      bounds.add(waterFill(rowSums, samples, noise));
    }
    return bounds.build().map(bound -> Math.min(bound, before)).min();
  }

  /** No plan of this many samples has a lower mean variance, whether or not the mean is known. */
  public OptionalDouble floor(int samples) {
    return mostGain(samples).stream().map(gain -> before - gain).findAny();
  }

  /**
   * A floor under the largest variance. The mean over any of the points gives one, and points that
   * lie far apart are the hardest to serve together. Zero if there are too many samples to try.
   */
  public static double worstFloor(
      Kernel kernel, List<Point> points, List<Point> existing, int samples, Progress progress) {
    return worstFloor(
        after(kernel, existing, progress), kernel.output(), points, existing, samples, progress);
  }

  /** The same for samples of one output, after a posterior for the existing ones. */
  @Internal
  public static double worstFloor(
      Posterior posterior,
      int output,
      List<Point> points,
      List<Point> existing,
      int samples,
      Progress progress) {
    Prior prior = posterior.process().prior();
    return worstFloor(
        posterior,
        output,
        prior.noise(output) / prior.largestVariance(output),
        points,
        existing,
        samples,
        progress);
  }

  /** The same for the samples that this bound was prepared for. */
  @Internal
  public double worstFloor(
      List<Point> points, List<Point> existing, int samples, Progress progress) {
    return worstFloor(posterior, output, noise, points, existing, samples, progress);
  }

  private static double worstFloor(
      Posterior posterior,
      int output,
      double noise,
      List<Point> points,
      List<Point> existing,
      int samples,
      Progress progress) {
    List<Point> apart =
        Partition.farthest(
            points, existing, Math.min(points.size(), Math.min(600, 4 * samples + 4)), 0, progress);
    double floor = 0;
    for (int size = apart.size(); size > samples || size == apart.size(); size = size * 2 / 3) {
      double[] spectrum =
          spectrum(
              posterior,
              output,
              apart.subList(0, size),
              Vectors.filled(size, 1.0 / size),
              progress);
      floor = Math.max(floor, Vectors.sum(spectrum) - waterFill(spectrum, samples, noise));
    }
    return floor;
  }

  private static double[] spectrum(
      Posterior posterior, int output, List<Point> places, double[] weights, Progress progress) {
    return spectrum(posterior.covariance(places, output, progress), weights, progress);
  }

  /** The eigenvalues of a covariance matrix under some weights. The matrix is overwritten. */
  static double[] spectrum(double[][] matrix, double[] weights, Progress progress) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        // Entries that are as good as zero would sink into subnormal numbers, which are slow.
        matrix[i][j] = Math.abs(matrix[i][j]) < 1e-16 ? 0 : matrix[i][j] * roots[i] * roots[j];
      }
    }
    return Eigenvalues.of(matrix, progress);
  }

  /** diag(|C|·w) − √w·C·√w is positive semi-definite, by diagonal dominance. */
  private static double[] rowSums(
      GaussianProcess process, PredictionPoints points, Tiles tiles, Progress progress) {
    Batch all = process.at(points.places(), tiles.output(), 0);
    double[] weights = points.weights();
    double[][] sums = new double[tiles.count()][tiles.width()];
    Parallel.forEach(
        tiles.count(),
        (double) weights.length * weights.length,
        t -> {
          for (int j = 0; j < weights.length; j++) {
            progress.check();
            double[] row = tiles.covariances(t, all, j);
            for (int i = 0; i < row.length; i++) {
              sums[t][i] += weights[j] * Math.abs(row[i]);
            }
          }
        });
    // The pairs that were skipped add at most 1e-12.
    return Arrays.stream(tiles.gather(sums))
        .map(sum -> -sum - 1e-12)
        .sorted()
        .map(sum -> -sum)
        .toArray();
  }

  /**
   * The maximum has μᵢ + noise in proportion to √λᵢ, for as many of the largest λ as that allows.
   */
  static double waterFill(double[] descending, int samples, double noise) {
    double level = waterLevel(descending, samples, noise);
    return Arrays.stream(descending)
        .limit(samples)
        .filter(value -> value > level * level)
        .map(value -> value - level * Math.sqrt(value))
        .sum();
  }

  /** At that maximum, an eigenvalue λ above the square of this keeps √λ times this. */
  static double waterLevel(double[] descending, int samples, double noise) {
    double roots = 0;
    int used = 0;
    while (used < Math.min(samples, descending.length) && descending[used] > 0) {
      double root = Math.sqrt(descending[used]);
      if (used > 0 && root * (samples + (used + 1) * noise) <= noise * (roots + root)) {
        break;
      }
      roots += root;
      used++;
    }
    return used == 0 ? 0 : noise * roots / (samples + used * noise);
  }
}
