package org.fieldplan.core.assess;

import org.fieldplan.core.Progress;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Tiles;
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
   */
  public static Score of(
      Posterior posterior, double sill, PredictionPoints points, Tiles tiles, Progress progress) {
    double[][] variances = posterior.knownAndActual(tiles, progress);
    double[] weighted = points.priorities();
    Vectors.multiply(weighted, weighted, variances[1]);
    double[] weights = points.weights();

    return new Score(
        sill * Vectors.dot(weights, variances[1]),
        sill * Vectors.max(variances[1]),
        sill * Vectors.max(weighted),
        sill * Vectors.dot(weights, variances[0]));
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
