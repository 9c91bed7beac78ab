package org.fieldplan.core.model;

import org.fieldplan.core.Internal;
import org.fieldplan.core.math.Vectors;

/** The families of correlation ρ(h), where h is the distance in length scales. */
public enum Covariance {
  /** exp(−h²/2): very smooth. */
  GAUSSIAN(7.5, false) {
    @Override
    public void evaluate(double[] value, double[] slope) {
      for (int j = 0; j < value.length; j++) {
        value[j] = Math.min(value[j] * 0.5, FAR);
      }
      Vectors.expMinus(value);
      for (int j = 0; j < value.length; j++) {
        slope[j] = -value[j];
      }
    }
  },

  /** exp(−h): rough. */
  EXPONENTIAL(28, true) {
    @Override
    public void evaluate(double[] value, double[] slope) {
      decay(value, slope, 1);
      for (int j = 0; j < value.length; j++) {
        slope[j] = -value[j] / (slope[j] + CUSP);
      }
    }
  },

  /** (1 + √3h) exp(−√3h). */
  MATERN32(18, false) {
    @Override
    public void evaluate(double[] value, double[] slope) {
      decay(value, slope, 3);
      for (int j = 0; j < value.length; j++) {
        double decay = value[j];
        value[j] = (1 + slope[j]) * decay;
        slope[j] = -3 * decay;
      }
    }
  },

  /** (1 + √5h + 5h²/3) exp(−√5h). */
  MATERN52(15.1, false) {
    @Override
    public void evaluate(double[] value, double[] slope) {
      decay(value, slope, 5);
      for (int j = 0; j < value.length; j++) {
        double s = slope[j];
        double decay = value[j];
        value[j] = (1 + s + s * s * (1.0 / 3)) * decay;
        slope[j] = (-5.0 / 3) * (1 + s) * decay;
      }
    }
  },

  /** 1 − 1.5h + 0.5h³ below h = 1, and then 0. */
  SPHERICAL(1, true) {
    @Override
    public void evaluate(double[] value, double[] slope) {
      for (int j = 0; j < value.length; j++) {
        value[j] = Math.sqrt(Math.min(value[j], 1));
      }
      for (int j = 0; j < value.length; j++) {
        double h = value[j];
        value[j] = 1 - h * (1.5 - 0.5 * h * h);
        slope[j] = 1.5 * (h * h - 1) / (h + CUSP);
      }
    }
  };

  /** exp(−FAR) is zero beside 1. */
  private static final double FAR = 40;

  /** Makes the pull on a sample zero, not undefined, where it sits on a point. */
  private static final double CUSP = 1e-9;

  private final double reach;
  private final boolean rough;

  Covariance(double reach, boolean rough) {
    this.reach = reach;
    this.rough = rough;
  }

  /** Replaces each h² in {@code value} by ρ(h), and sets {@code slope} to ρ′(h) / h. */
  @Internal
  public abstract void evaluate(double[] value, double[] slope);

  /** No second derivative of ρ on the plane, in any direction, is larger in size at h or beyond. */
  @Internal
  public double mostCurvature(double h) {
    double three = Math.sqrt(3) * h;
    double five = Math.sqrt(5) * h;
    return switch (this) {
      case GAUSSIAN -> Math.exp(-h * h / 5);
      case EXPONENTIAL -> Math.exp(-h) * Math.max(1, 1 / h);
      case MATERN32 -> 3 * Math.max(1, three - 1) * Math.exp(-three);
      case MATERN52 ->
          5.0 / 3 * (five < 4 ? 1 + five + five * five / 2 : five * five - 3) * Math.exp(-five);
      case SPHERICAL -> h < 1 ? Math.max(3, 1.5 / h) : 0;
    };
  }

  /** No first derivative of ρ is larger in size. */
  @Internal
  public double mostSlope() {
    return this == SPHERICAL ? 1.5 : 1;
  }

  /** The h beyond which ρ is below 1e-12. */
  double reach() {
    return reach;
  }

  /** Whether ρ has a cusp at zero. */
  boolean isRough() {
    return rough;
  }

  /**
   * From h² in {@code value}, sets {@code scaled} to s = √factor·h and {@code value} to exp(−s).
   */
  private static void decay(double[] value, double[] scaled, double factor) {
    for (int j = 0; j < value.length; j++) {
      value[j] = Math.sqrt(Math.min(value[j] * factor, FAR * FAR));
    }
    System.arraycopy(value, 0, scaled, 0, value.length);
    Vectors.expMinus(value);
  }
}
