package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.model.Spots;

/**
 * The truncated objective for lost samples (Krause et al., section 6.5.1). The loss of a sample
 * that is not yet chosen changes nothing, so all those scenarios are the plain one, weighted by the
 * samples still to come. Of the others, each step looks at the few that are worst.
 */
final class LossCover implements Objective {
  private static final int WATCHED = 3;

  private final Problem problem;
  private final Guards guards;
  private final Kernel kernel;
  private final List<Point> candidates;
  private final PointVariances.Cover plain;
  private final double level;
  private final Progress progress;
  private final List<Point> samples;
  private double[] gains = Vectors.ZERO;
  private boolean satisfied;

  /** The plain cover must be at a level of zero, so that no point drops out of it. */
  LossCover(
      Problem problem,
      Guards guards,
      Kernel kernel,
      List<Point> candidates,
      PointVariances.Cover plain,
      double level,
      Progress progress) {
    this.problem = problem;
    this.guards = guards;
    this.kernel = kernel;
    this.candidates = candidates;
    this.plain = plain;
    this.level = level;
    this.progress = progress;
    samples = new ArrayList<>(problem.fixed());
    assess();
  }

  @Override
  public double[] gains() {
    return gains;
  }

  @Override
  public boolean isSatisfied() {
    return satisfied;
  }

  @Override
  public void add(int candidate) {
    plain.add(candidate);
    samples.add(candidates.get(candidate));
    assess();
  }

  private void assess() {
    double[] measured =
        IntStream.range(0, candidates.size()).mapToDouble(plain::measurementVariance).toArray();
    gains = gains(plain.variances(), measured, new double[0][], new double[0][]);
    int losable = samples.size() - guards.safe();
    satisfied = false;
    if (losable == 0 || samples.size() <= guards.lost()) {
      return;
    }
    Vectors.scale(gains, Math.max(1, problem.total() - samples.size()));
    Spots spots = Spots.at(kernel, samples);
    double[][] inverse = KrigingSystem.inverse(kernel, spots, progress);
    KrigingWeights atPoints =
        KrigingWeights.of(
            kernel, spots, inverse, Spots.at(kernel, problem.points().places()), 0, progress);
    KrigingWeights atCandidates =
        KrigingWeights.of(kernel, spots, inverse, Spots.at(kernel, candidates), 0, progress);
    Casualties casualties = new Casualties(atPoints, problem.points(), problem.goal());
    List<int[]> worst =
        casualties
            .worstFirst(casualties.likely(1 + guards.safe(), guards.lost()), progress)
            .stream()
            .limit(WATCHED)
            .filter(lost -> casualties.loss(lost) > level)
            .toList();
    satisfied = worst.isEmpty();
    for (int[] lost : worst) {
      Vectors.add(
          gains,
          (double) losable / worst.size(),
          gains(
              atPoints.variancesWithout(lost),
              Arrays.stream(atCandidates.variancesWithout(lost))
                  .map(variance -> variance + kernel.noise())
                  .toArray(),
              atPoints.solved(lost),
              Arrays.stream(lost)
                  .mapToObj(row -> atCandidates.rows()[row])
                  .toArray(double[][]::new)));
    }
  }

  /**
   * In one scenario, where the covariance of point j and candidate c has grown by Σ solved[a][j] ×
   * weights[a][c].
   */
  private double[] gains(
      double[] variances, double[] measured, double[][] solved, double[][] weights) {
    boolean average = problem.goal() == Goal.AVERAGE;
    double[] factors = average ? problem.points().weights() : problem.points().priorities();
    double[] precisions = Arrays.stream(measured).map(variance -> 1 / variance).toArray();
    double[] sums = new double[measured.length];
    double[] row = new double[measured.length];
    for (int j = 0; j < variances.length; j++) {
      double cap = average ? Double.MAX_VALUE : variances[j] - level / factors[j];
      if (cap > 0) {
        System.arraycopy(plain.covariances(j), 0, row, 0, row.length);
        for (int a = 0; a < solved.length; a++) {
          Vectors.add(row, solved[a][j], weights[a]);
        }
        PointVariances.addCapped(sums, row, precisions, cap, factors[j]);
      }
    }
    double cap = average ? Math.max(0, Vectors.dot(factors, variances) - level) : Double.MAX_VALUE;
    return Arrays.stream(sums).map(sum -> Math.min(cap, sum)).toArray();
  }
}
