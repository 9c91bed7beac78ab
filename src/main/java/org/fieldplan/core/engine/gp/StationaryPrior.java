package org.fieldplan.core.engine.gp;

import java.util.List;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spots;

/** The prior of a {@link Kernel}, which depends on the way from one place to the other alone. */
public record StationaryPrior(Kernel kernel, @Override Metric metric) implements Prior {
  @Override
  public int outputs() {
    return kernel.outputs();
  }

  @Override
  public Prior marginal(int output) {
    Kernel alone = kernel.facing(output).alone();
    return new StationaryPrior(alone, alone.metric());
  }

  @Override
  public double noise(int output) {
    return kernel.noise(output);
  }

  @Override
  public double reach(int output) {
    return kernel.facing(output).reach();
  }

  /** The mean distance from a square's centre to its points is 0.38 of its side. */
  @Override
  public double lift(double cellMetres) {
    return kernel.isRough() ? 0.38 * cellMetres / metric.meanLengthScale() : 0;
  }

  @Override
  public double[][] axes(List<Point> places) {
    double[][] axes = new double[2][places.size()];
    for (int j = 0; j < places.size(); j++) {
      axes[0][j] = metric.u(places.get(j));
      axes[1][j] = metric.v(places.get(j));
    }
    return axes;
  }

  @Override
  public double variance(Cores cores, int one) {
    return 1;
  }

  @Override
  public void covariances(Cores from, int one, Cores many, double[] value, double[] slope) {
    double u = from.axes()[0][one];
    double v = from.axes()[1][one];
    int output = from.outputs()[one];
    double[][] axes = many.axes();
    if (many.uniform()) {
      kernel
          .between(output, many.outputs()[0])
          .correlate(u, v, many.lift(), axes[0], axes[1], value, slope);
    } else {
      kernel
          .facing(output)
          .correlate(u, v, many.lift(), new Spots(axes[0], axes[1], many.outputs()), value, slope);
    }
  }
}
