package org.fieldplan.core.select;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/**
 * A smooth stand-in for a goal: the power mean of the variances. Power 1 is the average, and as the
 * power grows it approaches the worst case.
 *
 * @param squarings the power is 2 to this
 */
record Criterion(PredictionPoints points, int squarings) {
  /** The criteria to go through for a goal, each a good start for the next. */
  static List<Criterion> ladder(Problem problem) {
    IntStream squarings =
        problem.goal() == Goal.AVERAGE ? IntStream.of(0) : IntStream.of(2, 4, 6, 8);
    return squarings.mapToObj(each -> new Criterion(problem.points(), each)).toList();
  }

  int power() {
    return 1 << squarings;
  }

  /** Each point's weight in the mean. */
  double[] weights() {
    return squarings == 0 ? points.weights() : Vectors.filled(points.size(), 1.0 / points.size());
  }

  /** What each point's variance is multiplied by before it is raised to the power. */
  double[] factors() {
    return squarings == 0 ? Vectors.filled(points.size(), 1) : points.priorities();
  }

  /**
   * Raises each element to the power. Those that could not matter are kept from underflow, which is
   * slow.
   */
  void raise(double[] x) {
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

  /**
   * On a grid that stands for the whole field, a cusp would reward a sample for sitting on a node.
   * Lifting samples by the mean distance within a cell takes that away. In length scales.
   */
  double lift(Kernel kernel) {
    return kernel.isRough() && squarings == 0
        ? 0.38 * points.cell() / kernel.metric().meanLengthScale()
        : 0;
  }
}
