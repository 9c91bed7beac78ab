package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;

/**
 * Puts samples close beside others. An even plan has no short distances, so a fit to it cannot tell
 * noise from pattern; about a tenth of the samples in pairs mends that (Lark and Marchant, 2018).
 */
public final class ClosePairs {
  /** As shares of L or of the usual gap between samples, whichever is less. */
  private static final double[] DISTANCES = {0.1, 0.25, 0.04, 0.4};

  private static final int DIRECTIONS = 12;
  private static final double GOLDEN_ANGLE = 2.399963;

  private ClosePairs() {}

  /** Up to {@code count} more places, beside an even spread of the chosen ones. */
  public static List<Point> beside(
      Problem problem, List<Point> chosen, int count, Progress progress) {
    List<Point> hosts = Partition.thinned(chosen, count);
    double scale =
        Math.min(
            problem.kernel().metric().meanLengthScale(),
            Math.sqrt(problem.ground().squareMetres() / Math.max(1, problem.total())));
    List<Point> all = new ArrayList<>(chosen);
    for (int i = 0; i < hosts.size(); i++) {
      progress.check();
      Point host = hosts.get(i);
      double metres = Math.max(problem.spacing() + 0.01, scale * DISTANCES[i % DISTANCES.length]);
      Stream<Point> options =
          problem.candidates().isEmpty()
              ? IntStream.range(i, i + DIRECTIONS)
                  .mapToObj(
                      turn ->
                          host.plus(
                                  metres * Math.cos(turn * GOLDEN_ANGLE),
                                  metres * Math.sin(turn * GOLDEN_ANGLE))
                              .rounded())
              : problem.candidates().stream().sorted(Comparator.comparingDouble(host::distance));
      options
          .filter(
              place ->
                  problem.ground().contains(place)
                      && !all.contains(place)
                      && problem.hasRoom(place, all))
          .findFirst()
          .ifPresent(all::add);
    }
    return List.copyOf(all.subList(chosen.size(), all.size()));
  }
}
