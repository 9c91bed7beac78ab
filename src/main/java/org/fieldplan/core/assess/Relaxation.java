package org.fieldplan.core.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * A floor under the mean variance that any plan among some candidates leaves. The candidates come
 * in small clusters. A plan takes one subset of each, and a relaxed plan a mix w of them, in which
 * information adds up. The mean variance V is convex in w, so with g = −∇V any w proves
 *
 * <pre>V(w) − (the most that Σ vⱼgⱼ can be for a mix v within the budget − Σ wⱼgⱼ).</pre>
 *
 * <p>Multiplicative updates on a working set tighten that, but the maximum always runs over all the
 * candidates. Means count as known, and variances are shares of the sills.
 */
@Internal
public final class Relaxation {
  /** The most candidates in a cluster. */
  public static final int CLUSTER = 12;

  private static final int ROUNDS = 7;
  private static final int UPDATES = 12;
  private static final int FEWEST_WORKING = 420;

  /** With more candidates than this, none of their covariance is counted as noise. */
  public static final int MOST_WHOLE = 1_300;

  /**
   * The candidates' covariances after the existing samples, and the Gram matrix of their
   * covariances with the points.
   */
  private final double[][] among;

  private final double[][] gram;

  /** The candidates' noises, and the traces of them that are counted as covariance. */
  private final double[] noises;

  private final double[] traces;

  private final List<Subsets> clusters = new ArrayList<>();
  private final Offer offer;
  private final Progress progress;
  private final boolean sound;
  private List<Subsets> working = List.of();
  private double reached;
  private double stride = 1;
  private double withRepeats = Double.POSITIVE_INFINITY;

  /**
   * What may be bought, each candidate once at most.
   *
   * @param prices by output
   * @param samples about how many a plan has
   */
  public record Offer(
      List<List<Measurement>> clusters,
      double[] prices,
      double stopPrice,
      double budget,
      int samples) {
    public int size() {
      return clusters.stream().mapToInt(List::size).sum();
    }

    private double mostRepeats() {
      return Math.min(
          Limits.SAMPLES, Math.max(1, budget / Arrays.stream(prices).min().orElseThrow()));
    }

    private double price(List<Measurement> cluster, int mask) {
      List<Measurement> bought =
          IntStream.range(0, cluster.size())
              .filter(i -> (mask >> i & 1) > 0)
              .mapToObj(cluster::get)
              .toList();
      return bought.stream().mapToDouble(each -> prices[each.output()]).sum()
          + (stopPrice == 0
              ? 0
              : stopPrice * bought.stream().map(Measurement::place).distinct().count());
    }
  }

  /** The weights are those of the outputs, and sum to one. */
  public Relaxation(
      Posterior posterior,
      Offer offer,
      PredictionPoints points,
      double[] weights,
      Progress progress) {
    this(
        posterior,
        offer,
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0)
            .boxed()
            .flatMap(i -> Measurement.at(points.places(), i).stream())
            .toList(),
        Arrays.stream(weights)
            .filter(weight -> weight > 0)
            .flatMap(weight -> Arrays.stream(points.weights()).map(share -> weight * share))
            .toArray(),
        progress);
  }

  /** For any weighted sum of the variances of some true values. */
  public Relaxation(
      Posterior posterior,
      Offer offer,
      List<Measurement> values,
      double[] weights,
      Progress progress) {
    this.progress = progress;
    this.offer = offer;
    Batch offered =
        posterior.process().batch(offer.clusters.stream().flatMap(List::stream).toList());
    noises = IntStream.range(0, offered.size()).mapToDouble(offered::noise).toArray();
    // A trace of the noise keeps the matrix invertible. Repeats must not average the noise below
    // it.
    double trace = Math.min(1e-3, 0.01 / offer.mostRepeats());
    traces = Arrays.stream(noises).map(noise -> trace * noise + 1e-9).toArray();
    Posterior.Cross cross = posterior.cross(offered, progress);
    among = cross.with(offered);
    List<int[]> members = new ArrayList<>();
    int start = 0;
    for (List<Measurement> cluster : offer.clusters) {
      members.add(IntStream.range(start, start + cluster.size()).toArray());
      start += cluster.size();
    }
    List<double[][]> own = whiten(members);
    sound =
        own.stream()
            .allMatch(block -> IntStream.range(0, block.length).allMatch(i -> block[i][i] > 1e-4));
    for (int c = 0; sound && c < own.size(); c++) {
      List<Measurement> cluster = offer.clusters.get(c);
      clusters.add(new Subsets(members.get(c)[0], own.get(c), mask -> offer.price(cluster, mask)));
    }
    gram = sound ? gram(posterior.process(), cross, values, weights) : among;
  }

  /**
   * Counts as noise what each cluster has of its own. A real plan gains the same as before, but a
   * part of a sample gains less, so the floor rises.
   *
   * @return each cluster's noise
   */
  private List<double[][]> whiten(List<int[]> members) {
    IntStream.range(0, among.length).forEach(j -> among[j][j] += traces[j]);
    List<double[][]> own =
        among.length <= MOST_WHOLE
            ? Blocks.own(among, members, progress)
            : members.stream().map(each -> new double[each.length][each.length]).toList();
    for (int c = 0; c < own.size(); c++) {
      int[] indices = members.get(c);
      for (int i = 0; i < indices.length; i++) {
        for (int j = 0; j < indices.length; j++) {
          among[indices[i]][indices[j]] -= own.get(c)[i][j];
        }
        own.get(c)[i][i] += noises[indices[i]] - traces[indices[i]];
      }
    }
    return own;
  }

  private double[][] gram(
      GaussianProcess process, Posterior.Cross cross, List<Measurement> values, double[] shares) {
    int size = among.length;
    int[] used = IntStream.range(0, shares.length).filter(j -> shares[j] > 0).toArray();
    double[][][] halves = new double[2][size][size];
    Parallel.forEach(
        2,
        (double) size * size * used.length,
        half -> {
          for (int start = 256 * half; start < used.length; start += 512) {
            int[] tile = Arrays.copyOfRange(used, start, Math.min(used.length, start + 256));
            double[][] rows =
                cross.with(process.batch(Arrays.stream(tile).mapToObj(values::get).toList()));
            double[] roots = Arrays.stream(tile).mapToDouble(j -> Math.sqrt(shares[j])).toArray();
            Arrays.stream(rows).forEach(row -> Vectors.multiply(row, row, roots));
            Vectors.addLowerProducts(
                halves[half], IntStream.range(0, size).toArray(), rows, rows, size, progress);
            progress.report(0.6 * start / used.length);
          }
        });
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        halves[0][i][j] += halves[1][i][j];
        halves[0][j][i] = halves[0][i][j];
      }
    }
    return halves[0];
  }

  /** The gain of the best relaxed plan so far, which no bound of this kind can be below. */
  public double reached() {
    return reached;
  }

  /**
   * The most that any plan can take off the mean variance. It gives up once it cannot get below a
   * bound that is known, or if there is too little noise for the arithmetic to be trusted.
   */
  public double mostGain(double known, int updates) {
    int room = Math.min(MOST_WHOLE, Math.max(FEWEST_WORKING, 10 * offer.samples));
    // Steps of the golden ratio deal the first working set over the field.
    working =
        fitting(
            IntStream.range(0, clusters.size())
                .boxed()
                .sorted(Comparator.comparingDouble(c -> c * 0.6180339887 % 1))
                .map(clusters::get),
            among.length <= room ? room : room * 2 / 3);
    working.forEach(each -> each.seed(Math.min(0.5, offer.samples / (double) room)));
    double least = known;
    reached = sound ? 0 : known;
    for (int round = 0;
        round < Math.min(ROUNDS, 1 + updates / UPDATES) && reached < 0.992 * least;
        round++) {
      improve(Math.min(updates, UPDATES), least);
      double offset = tangent().acceptFor(clusters);
      double rate = rate();
      least = Math.min(least, (offset + dual(rate)) * (1 + 1e-7));
      withRepeats = Math.min(withRepeats, (offset + dualWithRepeats(rate)) * (1 + 1e-7));
      renew(rate, room);
      progress.report(0.6 + 0.4 * (round + 1) / ROUNDS);
    }
    return least;
  }

  /** After {@link #mostGain}, the same for plans that may take a candidate any number of times. */
  public double mostGainWithRepeats() {
    return withRepeats;
  }

  /**
   * A repeat only makes a measurement more precise. At a rate that no repeat earns for its price,
   * the dual holds for repeats too. Where there is next to no noise to average out, all the repeats
   * together can only multiply a cluster's slopes by a factor near one.
   */
  private double dualWithRepeats(double rate) {
    double needed = rate;
    double[] factors = Vectors.filled(clusters.size(), 1);
    for (int c = 0; c < factors.length; c++) {
      Subsets cluster = clusters.get(c);
      double removable =
          cluster.mostInformation()
              * Arrays.stream(noises, cluster.start, cluster.start + cluster.size)
                  .max()
                  .orElseThrow();
      if (removable < 0.01) {
        factors[c] = 1 / (1 - removable);
        continue;
      }
      double[] sharpening = cluster.sharpening();
      for (int i = 0; i < cluster.size; i++) {
        int j = cluster.start + i;
        double left = noises[j] - offer.mostRepeats() * traces[j];
        if (left <= 0) {
          return Double.POSITIVE_INFINITY;
        }
        needed =
            Math.max(
                needed,
                sharpening[i]
                    * (noises[j] - traces[j])
                    * noises[j]
                    / left
                    / offer.prices[offer.clusters.get(c).get(i).output()]);
      }
    }
    double most = needed * offer.budget;
    for (int c = 0; c < factors.length; c++) {
      most += factors[c] * clusters.get(c).surplus(needed / factors[c]);
    }
    return most;
  }

  private static List<Subsets> fitting(Stream<Subsets> ordered, int room) {
    AtomicInteger used = new AtomicInteger();
    return ordered.toList().stream().takeWhile(each -> used.addAndGet(each.size) <= room).toList();
  }

  /**
   * By weak duality, any rate of gain for money bounds what a mix within the budget can collect of
   * the slopes.
   */
  private double dual(double rate) {
    return rate * offer.budget + clusters.stream().mapToDouble(each -> each.surplus(rate)).sum();
  }

  private double rate() {
    double low = 0;
    double high = dual(0) / offer.budget;
    for (int step = 0; step < 40; step++) {
      double middle = (low + high) / 2;
      if (dual(middle * (1 + 1e-6)) < dual(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The stride grows while that pays. */
  private void improve(int updates, double known) {
    spend();
    Tangent state = tangent();
    state.acceptFor(working);
    double price = Arrays.stream(offer.prices).average().orElseThrow() + offer.stopPrice;
    for (int update = 0; update < updates && state.gain() < known; update++) {
      double rate =
          Math.max(
                  1e-3 * state.gain() / offer.budget,
                  sum(Subsets::slopeWithPrice) / (1e-300 + sum(Subsets::priceVariance)))
              + 1e-300;
      working.forEach(each -> each.climb(rate, rate * price, stride));
      spend();
      Tangent tried = tangent();
      if (tried.gain() >= state.gain()) {
        state = tried;
        state.acceptFor(working);
        stride *= 1.25;
      } else {
        working.forEach(Subsets::retreat);
        stride /= 2.5;
      }
    }
    reached = Math.max(reached, state.gain());
  }

  private double sum(ToDoubleFunction<Subsets> term) {
    return working.stream().mapToDouble(term).sum();
  }

  /** Newton's method, until the mix costs the budget. */
  private void spend() {
    double longest = 3 / (Arrays.stream(offer.prices).min().orElseThrow() + offer.stopPrice);
    double rate = 0;
    for (int step = 0; step < 40 && (step == 0 || Math.abs(rate) > 1e-7 * longest); step++) {
      double[] moments = new double[2];
      for (Subsets each : working) {
        Vectors.add(moments, 1, each.charge(rate));
      }
      rate =
          Math.max(
              -longest,
              Math.min(
                  longest,
                  Math.log(moments[0] / offer.budget) * moments[0] / (moments[1] + 1e-300)));
      longest *= 0.8;
    }
  }

  /** Lets the clusters with the most surplus in, and the emptiest out. */
  private void renew(double rate, int room) {
    if (among.length <= room) {
      return;
    }
    double seed = 0.1 * sum(each -> each.usage() * each.usage()) / sum(Subsets::usage);
    Set<Subsets> next = new LinkedHashSet<>(working);
    List<Subsets> entering =
        fitting(
            clusters.stream()
                .filter(each -> !next.contains(each) || each.usage() < seed)
                .sorted(Comparator.comparingDouble(each -> -each.surplus(0.9 * rate)))
                .filter(each -> each.surplus(0.9 * rate) > 0),
            room / 4);
    entering.forEach(each -> each.seed(seed / each.size));
    next.addAll(entering);
    working =
        fitting(
            next.stream()
                .filter(each -> each.usage() > seed / 100)
                .sorted(Comparator.comparingDouble(each -> -each.usage())),
            room);
  }

  private Tangent tangent() {
    return new Tangent(among, gram, working, progress);
  }
}
