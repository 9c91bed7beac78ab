package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.select.Goal;

/**
 * The truncated objective for lost samples (Krause et al., section 6.5.1). The loss of a sample
 * that is not yet chosen changes nothing, so all those scenarios are the plain one, weighted by the
 * samples still to come. Of the others, each step looks at the few that are worst.
 */
final class LostStopsCover implements Objective {
  private static final int WATCHED = 3;

  private final DesignProblem problem;
  private final List<Measurement> candidates;
  private final Batch offered;
  private final PointVariances.Cover plain;
  private final double level;
  private final Progress progress;
  private final List<Measurement> design = new ArrayList<>();
  private double[] gains = Vectors.ZERO;
  private boolean satisfied;

  /** The plain cover must be at a level of zero, so that no point drops out of it. */
  LostStopsCover(
      DesignProblem problem,
      List<Measurement> candidates,
      PointVariances.Cover plain,
      double level,
      Progress progress) {
    this.problem = problem;

    this.candidates = candidates;
    this.plain = plain;
    this.level = level;
    this.progress = progress;
    offered = problem.process().batch(candidates);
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
    design.add(candidates.get(candidate));
    assess();
  }

  private void assess() {
    double[] measured =
        IntStream.range(0, candidates.size()).mapToDouble(plain::measurementVariance).toArray();
    gains = gains(plain.variances(), measured, new double[0][], new double[0][]);
    List<Measurement> samples = problem.withFixed(design);
    int safe = problem.existing().size();
    int count = problem.loss().lost();
    satisfied = false;
    if (samples.size() == safe || problem.stopsOf(samples).size() <= count) {
      return;
    }
    Vectors.scale(gains, Math.max(1, problem.count() - design.size()));
    LostStops stops =
        new LostStops(problem.process(), problem.loss(), problem.points(), samples, safe, progress);
    KrigingWeights atCandidates = stops.equations().weights(offered, progress);
    List<int[]> worst =
        stops.worstFirst(stops.likely(count), progress).stream()
            .limit(WATCHED)
            .filter(lost -> stops.without(lost) > level)
            .toList();
    satisfied = worst.isEmpty();
    for (int[] lost : worst) {
      double[] left = atCandidates.variancesWithout(lost);
      List<Point> gone =
          Arrays.stream(lost)
              .mapToObj(row -> samples.get(row - stops.equations().terms()).place())
              .toList();
      // What joins a lost stop is lost with it.
      Arrays.setAll(
          left,
          c ->
              problem.sharesStops() && gone.contains(candidates.get(c).place())
                  ? Double.POSITIVE_INFINITY
                  : left[c] + offered.noise(c));
      Vectors.add(
          gains,
          (double) stops.stops().size() / worst.size(),
          gains(
              stops.weights().variancesWithout(lost),
              left,
              stops.weights().solved(lost),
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
    boolean average = problem.loss().goal() == Goal.AVERAGE;
    double[] factors = problem.loss().factors(problem.points());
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
