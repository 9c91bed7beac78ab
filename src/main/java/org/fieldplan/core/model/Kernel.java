package org.fieldplan.core.model;

import org.fieldplan.core.field.Metric;

/**
 * A model as the engine computes with it: a sill of 1, and coordinates (u, v) in length scales.
 *
 * @param noise as a share of the sill
 */
public record Kernel(Covariance covariance, Metric metric, double noise, boolean unknownMean) {
  /** Keeps repeated places from making the samples' covariance matrix singular. */
  private static final double LEAST_NOISE = 1e-9;

  public static Kernel of(Model model) {
    return new Kernel(
        model.covariance(),
        model.metric(),
        Math.min(1e12, Math.max(model.noise() / model.sill(), LEAST_NOISE)),
        model.mean() == Mean.UNKNOWN);
  }

  public Kernel withNoiseAtLeast(double least) {
    return new Kernel(covariance, metric, Math.max(noise, least), unknownMean);
  }

  /** Whether the correlation has a cusp at distance zero. */
  public boolean isRough() {
    return covariance.isRough();
  }

  /** The distance in length scales beyond which places are independent. */
  public double reach() {
    return covariance.reach();
  }

  /**
   * The correlations between one place and many, and their slopes ρ′(h) / h.
   *
   * @param lift a height, in length scales, of the one place above the plane of the others
   */
  public void correlate(
      double u, double v, double lift, double[] us, double[] vs, double[] value, double[] slope) {
    double height = lift * lift;
    for (int j = 0; j < value.length; j++) {
      double du = us[j] - u;
      double dv = vs[j] - v;
      value[j] = du * du + dv * dv + height;
    }
    covariance.evaluate(value, slope);
  }

  /** The correlations between one place and many. */
  public double[] correlations(double u, double v, double[] us, double[] vs) {
    double[] value = new double[us.length];
    correlate(u, v, 0, us, vs, value, new double[us.length]);
    return value;
  }

  /** The covariance matrix of measurements at the given places, noise included. */
  public double[][] measurementCovariance(double[] us, double[] vs) {
    double[][] matrix = new double[us.length][];
    for (int i = 0; i < us.length; i++) {
      matrix[i] = correlations(us[i], vs[i], us, vs);
      matrix[i][i] += noise;
    }
    return matrix;
  }
}
