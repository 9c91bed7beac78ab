package org.fieldplan.core.engine.gp;

import java.util.List;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;

/**
 * The covariance of any two cores before anything is measured. {@link Batch} extends it to bags.
 */
public interface Prior {
  /**
   * Cores as a prior sees them.
   *
   * @param axes a row for each of the prior's coordinates; the first two are the metric's u and v
   * @param uniform whether all are of one output
   * @param lift see {@link #lift}
   */
  record Cores(double[][] axes, int[] outputs, boolean uniform, double lift) {}

  int outputs();

  /** For one output, as if it were the only one. */
  Prior marginal(int output);

  double noise(int output);

  Metric metric();

  /** The distance along u and v beyond which nothing covaries with this output. */
  double reach(int output);

  /**
   * A height at which to hold points that each stand for a square of this side. Under a covariance
   * with a cusp, a sample would otherwise be rewarded for sitting on one.
   */
  double lift(double cellMetres);

  /**
   * The layers that it depends on. They have no slope, so moving a core a little says nothing of
   * them.
   */
  default Covariates covariates() {
    return Covariates.NONE;
  }

  /** No core of this output has a larger variance, wherever it is. */
  default double largestVariance(int output) {
    return 1;
  }

  double[][] axes(List<Point> places);

  double variance(Cores cores, int one);

  /**
   * Fills in the covariances of one core with many. Moving the one along u changes each by its
   * {@code slope} times their difference in u, and likewise along v.
   */
  void covariances(Cores from, int one, Cores many, double[] value, double[] slope);
}
