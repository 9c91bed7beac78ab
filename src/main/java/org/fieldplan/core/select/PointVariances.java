package org.fieldplan.core.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/**
 * The family for the worst case: one loss for each prediction point, its variance times its
 * priority. The covariances of points and candidates are held whole and updated in place; a point
 * that has reached the level drops out.
 */
final class PointVariances implements Family {
  /** An unknown mean is the limit of a mean with a large variance; this is within 1e-5 of it. */
  private static final double VAGUE = 1e5;

  private static final int LANES = 4;

  private final Problem problem;
  private final int choices;
  private final double[] priorities;
  private final Cover start;
  private final double[][] scratch;

  PointVariances(Problem problem, List<Point> candidates, Progress progress) {
    this.problem = problem;
    Kernel kernel = problem.kernel();
    List<Point> all = Stream.concat(candidates.stream(), problem.fixed().stream()).toList();
    double shared = kernel.unknownMean() ? VAGUE : 0;
    choices = candidates.size();
    priorities = problem.points().priorities();
    double[] us = kernel.metric().u(all);
    double[] vs = kernel.metric().v(all);
    double[][] covariances = new double[priorities.length][];
    Arrays.setAll(
        covariances,
        j -> {
          progress.check();
          Point place = problem.points().places().get(j);
          double[] row =
              kernel.correlations(kernel.metric().u(place), kernel.metric().v(place), us, vs);
          Arrays.setAll(row, c -> row[c] + shared);
          return row;
        });
    start =
        new Cover(
            new CandidateFactor(kernel, all, shared),
            covariances,
            Vectors.filled(priorities.length, 1 + shared),
            0);
    for (int i = choices; i < all.size(); i++) {
      progress.check();
      start.add(i);
    }
    scratch = new double[priorities.length][all.size()];
  }

  @Override
  public double highestLevel() {
    // One sample anywhere leaves at most this when the mean is unknown.
    return Vectors.max(priorities)
        * (problem.kernel().unknownMean() ? 2 + problem.kernel().noise() : 1);
  }

  @Override
  public double lowestLevel() {
    return 2 * Problem.LEAST_VARIANCE * Vectors.max(priorities);
  }

  @Override
  public Objective truncatedAt(double level) {
    for (int j = 0; j < scratch.length; j++) {
      System.arraycopy(start.covariances[j], 0, scratch[j], 0, scratch[j].length);
    }
    return new Cover(new CandidateFactor(start.factor), scratch, start.variances.clone(), level);
  }

  /** The truncated objective at one level. */
  private final class Cover implements Objective {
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
                addCapped(sums[lane], covariances[j], precisions, excess(j), priorities[j]);
              }
            }
          });
      gains = new double[choices];
      Vectors.addCombination(gains, 1, Vectors.filled(LANES, 1), sums, LANES);
    }
  }

  private static void addCapped(
      double[] sums, double[] covariances, double[] precisions, double cap, double weight) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += weight * Math.min(cap, covariances[c] * covariances[c] * precisions[c]);
    }
  }
}
