package org.fieldplan.core.assess;

import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * The variance that a plan leaves at the prediction points, in the output's unit squared.
 *
 * @param meanVariance weighted by priority zones
 * @param weightedMaxVariance the largest of variance × priority, which the worst-case goal lowers
 * @param knownMeanVariance the mean variance if the field's mean were known, which the ratio uses
 */
public record Score(
    double meanVariance, double maxVariance, double weightedMaxVariance, double knownMeanVariance) {
  /**
   * Scores a posterior on points that are laid out in the given tiles, for their output and its
   * sill.
   *
   * @deprecated {@code Planner} scores any samples
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static Score of(
      org.fieldplan.core.model.Posterior posterior,
      double sill,
      PredictionPoints points,
      org.fieldplan.core.model.Tiles tiles,
      Progress progress) {
    return of(posterior.unwrapped().at(tiles.unwrapped(), progress), sill, points);
  }

  /** Of one output at the points. */
  @Internal
  public static Score of(Posterior.Estimates estimates, double sill, PredictionPoints points) {
    double[] weighted = points.priorities();
    Vectors.multiply(weighted, weighted, estimates.variances());
    double[] weights = points.weights();
    return new Score(
        sill * Vectors.dot(weights, estimates.variances()),
        sill * Vectors.max(estimates.variances()),
        sill * Vectors.max(weighted),
        sill * Vectors.dot(weights, estimates.knownTrendVariances()));
  }

  public double typicalError() {
    return Math.sqrt(meanVariance);
  }

  public double worstError() {
    return Math.sqrt(maxVariance);
  }

  /** The error that is shown for a goal. */
  public double error(Goal goal) {
    return goal == Goal.AVERAGE ? typicalError() : worstError();
  }

  /** What a plan for the goal makes small. */
  public double loss(Goal goal) {
    return goal == Goal.AVERAGE ? meanVariance : weightedMaxVariance;
  }
}
