package org.fieldplan.core.engine.loss;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * A smooth stand-in for a goal: the power mean of the variances. Power 1 is the average, and as the
 * power grows it approaches the worst case.
 *
 * @param squarings the power is 2 to this
 */
public record PowerMean(Loss loss, PredictionPoints points, int squarings) {
  /** The means to go through for a problem's goal, each a good start for the next. */
  public static List<PowerMean> ladder(DesignProblem problem) {
    IntStream squarings =
        problem.loss().goal() == Goal.AVERAGE ? IntStream.of(0) : IntStream.of(2, 4, 6, 8);
    return squarings
        .mapToObj(each -> new PowerMean(problem.loss(), problem.points(), each))
        .toList();
  }

  public int power() {
    return 1 << squarings;
  }

  /** Each point's weight in the mean. */
  public double[] weights() {
    return squarings == 0 ? points.weights() : Vectors.filled(points.size(), 1.0 / points.size());
  }

  /** What each point's variance is multiplied by before it is raised to the power. */
  public double[] factors() {
    return squarings == 0 ? Vectors.filled(points.size(), 1) : points.priorities();
  }

  /**
   * Raises each element to the power. Those that could not matter are kept from underflow, which is
   * slow.
   */
  public void raise(double[] x) {
    if (squarings > 0) {
      double least = Math.pow(1e-100, 1.0 / power());
      double most = 1 / least;
      for (int j = 0; j < x.length; j++) {
        x[j] = Math.min(most, Math.max(x[j], least));
      }
    }
    for (int i = 0; i < squarings; i++) {
      Vectors.multiply(x, x, x);
    }
  }

  /** The height to hold the points at. The worst case is about the points themselves. */
  public double lift(GaussianProcess process) {
    return squarings == 0 ? process.prior().lift(points.cell()) : 0;
  }
}
