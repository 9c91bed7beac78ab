package org.fieldplan.core.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;

/**
 * A floor under the largest of variance × priority × the target's weight. That is at least any mean
 * of those products, so {@link Bound}'s floor under any shares of the points is one. It is concave
 * in the shares, and its slope is each point's product after the bound's ideal samples.
 * Multiplicative updates raise it on a working set, which the points with the steepest slopes join
 * between rounds. The floor itself always comes from exact eigenvalues.
 */
@Internal
public final class WeightedFloor {
  /** More samples than this leave a working set too few points for each. */
  public static final int MOST_SAMPLES = 400;

  private static final int ROUNDS = 5;
  private static final int UPDATES = 16;
  private static final int LARGEST_SET = 1_000;
  private static final int TILE = 512;

  /** In multiply-adds. The first round is made whatever it takes. */
  private static final double MOST_WORK = 4e9;

  private final Posterior posterior;
  private final int samples;
  private final double noise;
  private final Progress progress;

  /**
   * Every target at every point, what its variance is multiplied by, and that variance before the
   * plan.
   */
  private final List<Measurement> values = new ArrayList<>();

  private final double[] factors;
  private final double[] variances;
  private int[] working = {};
  private double[] shares = {};

  /**
   * A weighted sum of variances that is never above the largest product.
   *
   * @param before that sum with the existing samples alone
   * @param floor what no plan brings it below
   */
  public record Mix(List<Measurement> values, double[] weights, double before, double floor) {}

  /**
   * @param weights for each output; zero for a helper
   * @param noise no sample's noise, over its variance, is less than this
   */
  public WeightedFloor(
      Posterior posterior,
      PredictionPoints points,
      double[] weights,
      int samples,
      double noise,
      Progress progress) {
    this.posterior = posterior;
    this.samples = samples;
    this.noise = noise;
    this.progress = progress;
    int[] targets = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    Arrays.stream(targets)
        .forEach(target -> values.addAll(Measurement.at(points.places(), target)));
    factors =
        Arrays.stream(targets)
            .boxed()
            .flatMapToDouble(
                target ->
                    Arrays.stream(points.priorities()).map(priority -> priority * weights[target]))
            .toArray();
    variances =
        Arrays.stream(targets)
            .boxed()
            .flatMapToDouble(
                target ->
                    Arrays.stream(
                        posterior
                            .at(new Tiles(posterior.process(), points.places(), target), progress)
                            .knownTrendVariances()))
            .toArray();
  }

  /**
   * The best mix found.
   *
   * @param known a floor, below which points are of no use
   * @param existing how many samples the posterior has
   */
  public Mix raise(double known, int existing) {
    double[] slopes = new double[factors.length];
    Vectors.multiply(slopes, factors, variances);
    double useful = Math.min(known, Vectors.max(slopes));
    int[] pool = IntStream.range(0, slopes.length).filter(j -> slopes[j] >= useful).toArray();
    int room = Math.min(pool.length, Math.min(LARGEST_SET, 160 + 6 * samples));
    int rank = Math.min(room, samples + 4);
    double each =
        (double) room * (UPDATES * rank * (room + 10.0 * rank) + (double) room * room)
            + pool.length * (room * (30.0 + rank + existing) + existing * (existing / 2.0));
    int rounds = (int) Math.max(1, Math.min(ROUNDS, MOST_WORK / each));
    working = apart(pool, room);
    shares = Vectors.filled(working.length, 1.0 / working.length);
    Mix best = new Mix(List.of(), Vectors.ZERO, 0, Double.NEGATIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      Batch batch = batch(working);
      Posterior.Cross cross = posterior.cross(batch, progress);
      double[][] covariance = cross.with(batch);
      Directions directions = new Directions(start(covariance, rank), samples, noise);
      double value = climb(covariance, directions, round == 0 ? 0.6 : 0.5 / Math.sqrt(round));
      Mix mix = prove(covariance);
      best = mix.floor > best.floor ? mix : best;
      if (round + 1 < rounds && pool.length > room) {
        renew(pool, room, slopes(pool, cross, directions), value);
      }
      progress.report((round + 1.0) / rounds);
    }
    return best;
  }

  private Batch batch(int[] indices) {
    return posterior.process().batch(Arrays.stream(indices).mapToObj(values::get).toList());
  }

  private double[] weights() {
    return IntStream.range(0, working.length)
        .mapToDouble(i -> shares[i] * factors[working[i]])
        .toArray();
  }

  /** Random sums of the rows reach every direction. */
  private static double[][] start(double[][] covariance, int rank) {
    Random random = new Random(1);
    double[][] rows = new double[Math.min(rank, covariance.length)][covariance.length];
    Arrays.stream(rows)
        .forEach(
            row ->
                Vectors.addCombination(
                    row, 1, random.doubles(row.length, -1, 1).toArray(), covariance, row.length));
    return rows;
  }

  /** Moves the shares towards the steeper slopes, by shrinking strides, and estimates the floor. */
  private double climb(double[][] covariance, Directions directions, double stride) {
    for (int step = 0; step < 3; step++) {
      directions.follow(covariance, weights());
    }
    for (int update = 0; ; update++) {
      progress.check();
      double[] slopes = slopes(working, directions.follow(covariance, weights()));
      double value = Vectors.dot(shares, slopes);
      double spread =
          Math.sqrt(
              IntStream.range(0, slopes.length)
                  .mapToDouble(i -> shares[i] * Math.pow(slopes[i] - value, 2))
                  .sum());
      if (update == UPDATES || !(spread > 1e-9 * Math.abs(value))) {
        return value;
      }
      double step = stride * Math.pow(0.1, (double) update / UPDATES);
      Arrays.setAll(
          shares,
          i ->
              shares[i] * Math.exp(step * Math.max(-2, Math.min(2, (slopes[i] - value) / spread))));
      Vectors.scale(shares, 1 / Vectors.sum(shares));
    }
  }

  private double[] slopes(int[] indices, double[] falls) {
    return IntStream.range(0, indices.length)
        .mapToDouble(i -> factors[indices[i]] * (variances[indices[i]] - falls[i]))
        .toArray();
  }

  /** By the index of the value; zero outside the pool. */
  private double[] slopes(int[] pool, Posterior.Cross cross, Directions directions) {
    double[] all = new double[factors.length];
    for (int start = 0; start < pool.length; start += TILE) {
      int[] tile = Arrays.copyOfRange(pool, start, Math.min(pool.length, start + TILE));
      double[] slopes = slopes(tile, directions.falls(cross.with(batch(tile))));
      IntStream.range(0, tile.length).forEach(i -> all[tile[i]] = slopes[i]);
    }
    return all;
  }

  /** The covariance matrix is overwritten. */
  private Mix prove(double[][] covariance) {
    double[] weights = weights();
    double before =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * covariance[i][i]).sum();
    double most = Bound.waterFill(Bound.spectrum(covariance, weights, progress), samples, noise);
    return new Mix(
        Arrays.stream(working).mapToObj(values::get).toList(),
        weights,
        before,
        before - most - 1e-11 * Vectors.sum(weights));
  }

  /** Lets a spread of the steepest points take the places of the smallest shares. */
  private void renew(int[] pool, int room, double[] slopes, double value) {
    Set<Integer> inside = Arrays.stream(working).boxed().collect(Collectors.toSet());
    int[] steep =
        Arrays.stream(pool)
            .filter(j -> slopes[j] > value && !inside.contains(j))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -slopes[j]))
            .limit(room)
            .mapToInt(j -> j)
            .toArray();
    int[] entering = apart(steep, Math.min(steep.length, working.length / 4));
    int[] rising = Vectors.order(shares);
    for (int i = 0; i < entering.length; i++) {
      working[rising[i]] = entering[i];
      shares[rising[i]] = 0.3 / room;
    }
    Vectors.scale(shares, 1 / Vectors.sum(shares));
  }

  /** So many of some values, far apart, with each target's in proportion. */
  private int[] apart(int[] indices, int count) {
    Map<Integer, Map<Point, Integer>> byOutput = new TreeMap<>();
    for (int j : indices) {
      byOutput
          .computeIfAbsent(values.get(j).output(), any -> new LinkedHashMap<>())
          .putIfAbsent(values.get(j).place(), j);
    }
    return byOutput.values().stream()
        .flatMap(
            own ->
                Partition.farthest(
                        List.copyOf(own.keySet()),
                        List.of(),
                        (int) Math.ceil((double) own.size() * count / indices.length),
                        Double.MIN_VALUE,
                        progress)
                    .stream()
                    .map(own::get))
        .limit(count)
        .mapToInt(j -> j)
        .toArray();
  }
}
