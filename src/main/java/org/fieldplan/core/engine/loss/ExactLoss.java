package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Point;

/** A loss under one model, on the scoring points and with no shortcut. */
public final class ExactLoss {
  private final GaussianProcess process;
  private final Loss loss;
  private final List<Tiles> tiles;

  public ExactLoss(GaussianProcess process, Loss loss) {
    this.process = process;
    this.loss = loss;
    List<Point> places = loss.scoring().places();
    List<int[]> groups = Tiles.groups(places);
    tiles =
        Arrays.stream(loss.targets())
            .mapToObj(target -> new Tiles(process, places, target, 0, groups))
            .toList();
  }

  /** Of every target at every point, in the order of {@link Loss#batch}. */
  public double[] variances(List<Measurement> measurements, Progress progress) {
    Posterior posterior = new Posterior(process, measurements, progress);
    return tiles.stream()
        .flatMapToDouble(own -> Arrays.stream(posterior.variances(own, progress)))
        .toArray();
  }

  /** What is left after the worst loss of stops, which spares the first {@code safe}. */
  public List<Measurement> survivors(List<Measurement> measurements, int safe, Progress progress) {
    if (loss.lost() == 0 || safe == measurements.size()) {
      return measurements;
    }
    List<Integer> lost =
        LostStops.worst(process, loss, measurements, safe, process.outputs() > 1, progress);
    return IntStream.range(0, measurements.size())
        .filter(i -> !lost.contains(i))
        .mapToObj(measurements::get)
        .toList();
  }

  public double of(List<Measurement> measurements, int safe, Progress progress) {
    return loss.of(
        variances(survivors(measurements, safe, progress), progress), loss.factors(loss.scoring()));
  }
}
