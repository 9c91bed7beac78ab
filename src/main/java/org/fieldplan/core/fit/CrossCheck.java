package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

/**
 * How well a model foretells each result from all the others (leave-one-out), on the model's scale.
 *
 * @param plainRmse the error of guessing the field's average
 * @param errorRatio the actual errors over the predicted ones, as a root mean square; 1 is right
 */
public record CrossCheck(double rmse, double plainRmse, double errorRatio) {
  /** By Dubrule's (1983) formula, from one inverse. There must be at least two results. */
  public static CrossCheck of(Model model, Lab lab, Progress progress) {
    GaussianProcess process = GaussianProcess.of(Kernel.of(model.withMean(Mean.UNKNOWN)));
    List<Measurement> bags = Measurement.of(Reading.spots(lab.readings(), 0));
    double[][] inverse = KrigingEquations.of(process.batch(bags), progress).inverse();
    double average = Arrays.stream(lab.values()).average().orElseThrow();
    double[] centred =
        DoubleStream.concat(
                DoubleStream.of(0), Arrays.stream(lab.values()).map(value -> value - average))
            .toArray();
    double squares = 0;
    double standardised = 0;
    for (int i = 1; i < inverse.length; i++) {
      double miss = Vectors.dot(inverse[i], centred) / inverse[i][i];
      squares += miss * miss;
      standardised += miss * miss * inverse[i][i] / model.sill();
    }
    int count = bags.size();
    return new CrossCheck(
        Math.sqrt(squares / count),
        Math.sqrt(Vectors.dot(centred, centred) / (count - 1)),
        Math.sqrt(standardised / count));
  }
}
