package org.fieldplan.core.engine.method;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.loss.CandidateFactor;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;

/**
 * s-MI: the largest H(x | chosen) − H(x | the other unmeasured targets), each target taken alone.
 * The latter comes from their precision matrix.
 */
public final class SingleInformation extends EntropyStrategy {
  public SingleInformation() {
    super("s-MI", false);
  }

  @Override
  Objective rule(Entropies entropies, Progress progress) {
    CandidateFactor chosen = entropies.separate();
    int[] open =
        IntStream.range(0, entropies.candidates().size()).filter(entropies::isTarget).toArray();
    Batch own = entropies.apart(Arrays.stream(open).mapToObj(entropies.candidates()::get).toList());
    double[][] precision = new Cholesky(own.measured(), progress).inverse(progress);
    return entropies.rule(
        c -> {
          int i = Arrays.binarySearch(open, c);
          return i < 0 || precision[i][i] <= 0
              ? Double.NEGATIVE_INFINITY
              : Math.log(chosen.measurementVariance(c) * precision[i][i]) / 2;
        },
        c -> {
          chosen.add(c);
          int i = Arrays.binarySearch(open, c);
          double[] row = precision[i].clone();
          IntStream.range(0, row.length)
              .forEach(j -> Vectors.add(precision[j], -row[j] / row[i], row));
        });
  }
}
