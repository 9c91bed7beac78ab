package org.fieldplan.core.model;

import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.StationaryPrior;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;

/**
 * The inverse of the kriging equations' matrix. The first rows, one for each output, belong to the
 * Lagrange multipliers of unknown means, and are zero where the mean is known or the output has no
 * sample; the samples' rows follow.
 *
 * @deprecated {@code Planner} and {@code Kriging} give what this was used for
 */
@Deprecated
public final class KrigingSystem {
  private KrigingSystem() {}

  public static double[][] inverse(Kernel kernel, Spots samples, Progress progress) {
    return KrigingEquations.of(batch(kernel, samples, 0), progress).inverse();
  }

  static KrigingWeights weights(
      Kernel kernel,
      Spots samples,
      double[][] inverse,
      Spots places,
      double lift,
      Progress progress) {
    int[] outputs = IntStream.range(0, places.size()).map(j -> kernel.output()).toArray();
    return new KrigingEquations(batch(kernel, samples, 0), inverse)
        .weights(batch(kernel, new Spots(places.us(), places.vs(), outputs), lift), progress);
  }

  /** Spots are in length scales already. */
  private static Batch batch(Kernel kernel, Spots spots, double lift) {
    return Batch.of(
        new GaussianProcess(
            new StationaryPrior(kernel, new Metric(1, 0, 1)), GaussianProcess.of(kernel).trend()),
        IntStream.range(0, spots.size())
            .mapToObj(
                j -> Measurement.at(new Point(spots.us()[j], spots.vs()[j]), spots.outputs()[j]))
            .toList(),
        lift);
  }
}
