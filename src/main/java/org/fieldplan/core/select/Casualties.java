package org.fieldplan.core.select;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.LostStops;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spot;

/**
 * Finds the samples whose loss would hurt most.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class Casualties {
  private Casualties() {}

  /** The indices of the {@code count} samples after the first {@code safe}. */
  public static List<Integer> worst(
      Kernel kernel,
      List<Spot> samples,
      int safe,
      int count,
      PredictionPoints all,
      Goal goal,
      Progress progress) {
    double[] weights = new double[kernel.outputs()];
    weights[kernel.output()] = 1;
    return LostStops.worst(
        GaussianProcess.of(kernel),
        Loss.of(goal, weights, all).withRisks(List.of(), count),
        Measurement.of(samples),
        safe,
        false,
        progress);
  }
}
