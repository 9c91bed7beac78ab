package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;

/**
 * A sum of isotropic covariances for one output, each with its own family and length scale. Its u
 * and v are in units of one reference length.
 */
public record ScaleMixture(List<Part> parts, double referenceMetres, double noise)
    implements Prior {
  /** The share is of the sill. */
  public record Part(Covariance covariance, double metres, double share) {}

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public Prior marginal(int output) {
    return this;
  }

  @Override
  public double noise(int output) {
    return noise;
  }

  @Override
  public Metric metric() {
    return new Metric(referenceMetres, 0, 1);
  }

  @Override
  public double reach(int output) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double lift(double cellMetres) {
    return parts.stream().anyMatch(part -> part.covariance == Covariance.EXPONENTIAL)
        ? 0.38 * cellMetres / referenceMetres
        : 0;
  }

  @Override
  public double[][] axes(List<Point> places) {
    return new double[][] {metric().u(places), metric().v(places)};
  }

  @Override
  public double variance(Cores cores, int one) {
    return largestVariance(0);
  }

  @Override
  public double largestVariance(int output) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.share;
    }
    return sum;
  }

  @Override
  public void covariances(Cores from, int one, Cores many, double[] value, double[] slope) {
    double[] us = many.axes()[0];
    double[] vs = many.axes()[1];
    double u = from.axes()[0][one];
    double v = from.axes()[1][one];
    double height = many.lift() * many.lift();
    double[] own = parts.size() == 1 ? value : new double[value.length];
    double[] ownSlope = parts.size() == 1 ? slope : new double[value.length];
    Arrays.fill(value, 0);
    Arrays.fill(slope, 0);
    for (Part part : parts) {
      double stretch = referenceMetres * referenceMetres / (part.metres * part.metres);
      for (int j = 0; j < own.length; j++) {
        double du = us[j] - u;
        double dv = vs[j] - v;
        own[j] = (du * du + dv * dv + height) * stretch;
      }
      part.covariance.evaluate(own, ownSlope);
      // A lone part was evaluated in place, and so is there once already.
      double there = parts.size() == 1 ? 1 : 0;
      Vectors.add(value, part.share - there, own);
      Vectors.add(slope, part.share * stretch - there, ownSlope);
    }
  }
}
