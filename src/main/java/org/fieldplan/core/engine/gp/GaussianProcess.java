package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Kernel;

/** A model as the engine computes with it. */
public record GaussianProcess(Prior prior, Trend trend) {
  public static GaussianProcess of(Kernel kernel) {
    return new GaussianProcess(
        new StationaryPrior(kernel, kernel.metric()),
        new Trend.Means(kernel.outputs(), !kernel.unknownMean()));
  }

  public GaussianProcess marginal(int output) {
    return outputs() == 1
        ? this
        : new GaussianProcess(prior.marginal(output), trend.marginal(output));
  }

  public int outputs() {
    return prior.outputs();
  }

  public Metric metric() {
    return prior.metric();
  }

  public Batch batch(List<Measurement> measurements) {
    return Batch.of(this, measurements, 0);
  }

  /** One output at each of some places, which are held at a height as {@link Prior#lift} says. */
  public Batch at(List<Point> places, int output, double lift) {
    int[] outputs = new int[places.size()];
    Arrays.fill(outputs, output);
    return new Batch(this, places, outputs, lift, List.of());
  }
}
