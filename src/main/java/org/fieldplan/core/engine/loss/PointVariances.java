package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * The family for the worst case: one loss for each target at each prediction point, its variance
 * times its priority and the target's weight. The covariances of points and candidates are held
 * whole and updated in place; a point that has reached the level drops out.
 */
public final class PointVariances implements LossFamily {
  /** An unknown mean is the limit of a mean with a large variance; this is within 1e-5 of it. */
  private static final double VAGUE = 1e5;

  private static final int LANES = 4;

  private final double highest;
  private final double[] weights;
  private final int choices;
  private final double[] priorities;
  private final Cover start;
  private double[][] scratch = new double[0][];

  /** The helpers' means count as known here, or the first sample of each would gain nothing. */
  public PointVariances(
      GaussianProcess process,
      Loss loss,
      PredictionPoints points,
      List<Measurement> fixed,
      List<Measurement> candidates,
      Progress progress) {
    Batch all = process.batch(Stream.concat(candidates.stream(), fixed.stream()).toList());
    Batch targets = loss.batch(process, points, 0);
    boolean known = process.trend().known();
    double[] vagueness =
        Arrays.stream(targets.basis())
            .mapToDouble(row -> known || row.length == 0 ? 0 : VAGUE)
            .toArray();
    choices = candidates.size();
    priorities = loss.byTarget(points.priorities());
    weights = loss.byTarget(points.weights());
    // One sample anywhere leaves at most this when the mean is unknown.
    double noise =
        IntStream.range(0, process.outputs())
            .mapToDouble(process.prior()::noise)
            .max()
            .orElseThrow();
    double variance = Vectors.max(targets.variances());
    highest = Vectors.max(priorities) * (known ? variance : 2 * variance + noise);
    double[][] covariances = new double[priorities.length][];
    Parallel.forEach(
        covariances.length,
        20.0 * covariances.length * all.size(),
        j -> {
          progress.check();
          covariances[j] = CandidateFactor.covariances(targets, j, all, vagueness);
        });
    start =
        new Cover(
            CandidateFactor.of(all, vagueness),
            covariances,
            CandidateFactor.variances(targets, vagueness),
            0);
    for (int i = choices; i < all.size(); i++) {
      progress.check();
      start.add(i);
    }
  }

  /** The fall in the weighted mean of the variances. Taking samples with it uses this family up. */
  public Objective average() {
    return start;
  }

  @Override
  public double highestLevel() {
    return highest;
  }

  @Override
  public double lowestLevel() {
    return 2 * DesignProblem.LEAST_VARIANCE * Vectors.max(priorities);
  }

  @Override
  public Cover truncatedAt(double level) {
    if (scratch.length == 0) {
      scratch = new double[priorities.length][start.covariances[0].length];
    }
    for (int j = 0; j < scratch.length; j++) {
      System.arraycopy(start.covariances[j], 0, scratch[j], 0, scratch[j].length);
    }
    return new Cover(new CandidateFactor(start.factor), scratch, start.variances.clone(), level);
  }

  /** The truncated objective at one level; at a level of zero, the average. */
  public final class Cover implements Objective {
    private final CandidateFactor factor;
    private final double[][] covariances;
    private final double[] variances;
    private final double level;
    private double[] gains = Vectors.ZERO;

    Cover(CandidateFactor factor, double[][] covariances, double[] variances, double level) {
      this.factor = factor;
      this.covariances = covariances;
      this.variances = variances;
      this.level = level;
    }

    @Override
    public double[] gains() {
      if (gains.length == 0) {
        sweep(0, 0, Vectors.ZERO);
      }
      return gains;
    }

    @Override
    public void add(int candidate) {
      double precision = 1 / Math.sqrt(factor.measurementVariance(candidate));
      sweep(candidate, precision, factor.add(candidate));
    }

    @Override
    public boolean isSatisfied() {
      return IntStream.range(0, variances.length).allMatch(j -> excess(j) <= 0);
    }

    double[] variances() {
      return variances;
    }

    /** One point's covariances with the candidates. */
    double[] covariances(int point) {
      return covariances[point];
    }

    double measurementVariance(int candidate) {
      return factor.measurementVariance(candidate);
    }

    private double excess(int point) {
      return variances[point] - level / priorities[point];
    }

    /** Updates each row and adds up the next gains in one pass, while the row is in the cache. */
    private void sweep(int candidate, double precision, double[] atCandidates) {
      double[] precisions = new double[choices];
      Arrays.setAll(precisions, c -> 1 / factor.measurementVariance(c));
      double[][] sums = new double[LANES][choices];
      Parallel.forEach(
          LANES,
          4.0 * variances.length * choices,
          lane -> {
            for (int j = lane; j < variances.length; j += LANES) {
              double revealed = excess(j) > 0 ? covariances[j][candidate] * precision : 0;
              variances[j] -= revealed * revealed;
              if (excess(j) > 0) {
                if (Math.abs(revealed) > 1e-12) {
                  Vectors.add(covariances[j], -revealed, atCandidates);
                }
                if (level > 0) {
                  addCapped(sums[lane], covariances[j], precisions, excess(j), priorities[j]);
                } else {
                  addSquares(sums[lane], covariances[j], weights[j]);
                }
              }
            }
          });
      gains = new double[choices];
      Vectors.addCombination(gains, 1, Vectors.filled(LANES, 1), sums, LANES);
      if (level == 0) {
        // Money is not spent on what gains nothing, such as an unrelated helper.
        Arrays.setAll(
            gains,
            c ->
                gains[c] * precisions[c] > 1e-12
                    ? gains[c] * precisions[c]
                    : Double.NEGATIVE_INFINITY);
      }
    }
  }

  static void addCapped(
      double[] sums, double[] covariances, double[] precisions, double cap, double weight) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += weight * Math.min(cap, covariances[c] * covariances[c] * precisions[c]);
    }
  }

  private static void addSquares(double[] sums, double[] covariances, double weight) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += weight * covariances[c] * covariances[c];
    }
  }
}
