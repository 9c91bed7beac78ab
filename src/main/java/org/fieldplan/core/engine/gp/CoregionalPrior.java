package org.fieldplan.core.engine.gp;

import java.util.List;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;

/**
 * Several outputs that follow one pattern, as the intrinsic model of coregionalisation has it.
 *
 * @param pattern of one output, and heedless of which output a core is of
 * @param scales what the pattern's covariance is multiplied by, for each pair of outputs
 */
public record CoregionalPrior(Prior pattern, double[][] scales, double[] noises) implements Prior {
  @Override
  public int outputs() {
    return noises.length;
  }

  @Override
  public Prior marginal(int output) {
    return new CoregionalPrior(
        pattern, new double[][] {{scales[output][output]}}, new double[] {noises[output]});
  }

  @Override
  public double noise(int output) {
    return noises[output];
  }

  @Override
  public Metric metric() {
    return pattern.metric();
  }

  @Override
  public double reach(int output) {
    return pattern.reach(0);
  }

  @Override
  public double lift(double cellMetres) {
    return pattern.lift(cellMetres);
  }

  @Override
  public Covariates covariates() {
    return pattern.covariates();
  }

  @Override
  public double largestVariance(int output) {
    return scales[output][output] * pattern.largestVariance(0);
  }

  @Override
  public double[][] axes(List<Point> places) {
    return pattern.axes(places);
  }

  @Override
  public double variance(Cores cores, int one) {
    return scales[cores.outputs()[one]][cores.outputs()[one]] * pattern.variance(cores, one);
  }

  @Override
  public void covariances(Cores from, int one, Cores many, double[] value, double[] slope) {
    pattern.covariances(from, one, many, value, slope);
    double[] own = scales[from.outputs()[one]];
    int[] outputs = many.outputs();
    if (many.uniform()) {
      Vectors.scale(value, own[outputs[0]]);
      Vectors.scale(slope, own[outputs[0]]);
    } else {
      for (int j = 0; j < value.length; j++) {
        value[j] *= own[outputs[j]];
        slope[j] *= own[outputs[j]];
      }
    }
  }
}
