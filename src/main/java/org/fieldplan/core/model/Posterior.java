package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;

/**
 * The kriging variance of the noise-free value after a set of samples, as a share of the sill.
 * Tiles say which output is asked about.
 *
 * @deprecated {@code Planner} scores samples, and {@code Kriging} maps their results
 */
@Deprecated
public final class Posterior {
  private final Kernel kernel;
  private final org.fieldplan.core.engine.gp.Posterior posterior;

  /** After samples of the output that the kernel faces. */
  public Posterior(Kernel kernel, List<Point> samples, Progress progress) {
    this(Spot.of(samples, kernel.output()), kernel, progress);
  }

  private Posterior(List<Spot> spots, Kernel kernel, Progress progress) {
    this.kernel = kernel;
    posterior =
        new org.fieldplan.core.engine.gp.Posterior(
            GaussianProcess.of(kernel), Measurement.of(spots), progress);
  }

  /** After samples of any outputs. */
  public static Posterior after(Kernel kernel, List<Spot> samples, Progress progress) {
    return new Posterior(samples, kernel, progress);
  }

  @Internal
  public org.fieldplan.core.engine.gp.Posterior unwrapped() {
    return posterior;
  }

  /** The variance at each place under the model's own kind of mean. */
  public double[] variances(Tiles places, Progress progress) {
    return posterior.variances(places.unwrapped(), progress);
  }

  /** Two rows: the variances if the mean were known, and under the model's own kind of mean. */
  public double[][] knownAndActual(Tiles places, Progress progress) {
    var found = posterior.at(places.unwrapped(), progress);
    return new double[][] {found.knownTrendVariances(), found.variances()};
  }

  /**
   * Two rows: the prediction at each place, and its variance. Unless the means are known to be
   * zero, they are estimated.
   *
   * @param values each less a constant for its output, and over the root of its sill
   */
  public double[][] predictionsAndVariances(
      Tiles places, double[] values, boolean zeroMeans, Progress progress) {
    var found = posterior.at(places.unwrapped(), values, zeroMeans, progress);
    return new double[][] {found.means(), found.variances()};
  }

  /** The covariance matrix of the kernel's output at some places, if the means were known. */
  public double[][] covariance(List<Point> places, Progress progress) {
    return posterior.covariance(places, kernel.output(), progress);
  }

  public Kernel kernel() {
    return kernel;
  }
}
