package org.fieldplan.core.engine.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * What a design makes small: the mean or the largest weighted variance of the targets, in the worst
 * of some scenarios.
 *
 * @param weights for each output, what its variance counts for; zero for a helper
 * @param grids the points to search on, for a plan of so many samples
 * @param scoring the points that finished designs are judged on
 * @param doubts the models that may be the true one; if empty, the problem's own is
 * @param lost how many stops may be lost
 */
public record Loss(
    Goal goal,
    double[] weights,
    IntFunction<PredictionPoints> grids,
    PredictionPoints scoring,
    List<Scenario> doubts,
    int lost) {

  /** A model, and what its loss is divided by: that of a plan made for it alone. */
  public record Scenario(GaussianProcess process, double norm) {}

  public static Loss of(Goal goal, double[] weights, PredictionPoints points) {
    return new Loss(goal, weights, samples -> points, points, List.of(), 0);
  }

  public Loss withRisks(List<Scenario> models, int stops) {
    return new Loss(goal, weights, grids, scoring, models, stops);
  }

  public Loss withWeights(double[] value) {
    return new Loss(goal, value, grids, scoring, doubts, lost);
  }

  Loss searchedOn(PredictionPoints points) {
    return new Loss(goal, weights, samples -> points, scoring, doubts, lost);
  }

  public int[] targets() {
    return IntStream.range(0, weights.length).filter(output -> weights[output] > 0).toArray();
  }

  /** Every target at every point, one target after the other. */
  public Batch batch(GaussianProcess process, PredictionPoints points, double lift) {
    int[] targets = targets();
    return targets.length == 1
        ? process.at(points.places(), targets[0], lift)
        : Batch.of(
            process,
            Arrays.stream(targets)
                .boxed()
                .flatMap(target -> Measurement.at(points.places(), target).stream())
                .toList(),
            lift);
  }

  /** A value for each point, times each target's weight, in the order of {@link #batch}. */
  public double[] byTarget(double[] values) {
    int[] targets = targets();
    double[] all = new double[targets.length * values.length];
    Arrays.setAll(all, j -> values[j % values.length] * weights[targets[j / values.length]]);
    return all;
  }

  /** What each variance is multiplied by before they are added up, or the largest is taken. */
  public double[] factors(PredictionPoints points) {
    return byTarget(goal == Goal.AVERAGE ? points.weights() : points.priorities());
  }

  /** The loss of some variances, which are overwritten. */
  public double of(double[] variances, double[] factors) {
    Vectors.multiply(variances, variances, factors);
    return goal == Goal.AVERAGE ? Vectors.sum(variances) : Vectors.max(variances);
  }
}
