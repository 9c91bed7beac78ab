package org.fieldplan.core.engine.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Constraints;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.route.WalkLimit;

/**
 * Puts samples close beside others. An even plan has no short distances, so a fit to it cannot tell
 * noise from pattern; about a tenth of the samples in pairs mends that (Lark and Marchant, 2018).
 */
public final class PairedSamples {
  /** As shares of L or of the usual gap between samples, whichever is less. */
  private static final double[] DISTANCES = {0.1, 0.25, 0.04, 0.4};

  private static final int DIRECTIONS = 12;
  private static final double GOLDEN_ANGLE = 2.399963;

  private PairedSamples() {}

  /** A method's design for the rest of the money, and every target at so many places beside it. */
  public static List<Measurement> around(
      Strategy strategy, DesignProblem problem, int pairs, SearchContext context) {
    if (pairs == 0) {
      return strategy.plan(problem, context);
    }
    DesignProblem rest = problem.lessStops(pairs);
    DesignProblem alone = rest.placesOnly();
    // Each pair adds at most twice its distance to the walk.
    double reserve = IntStream.range(0, pairs).mapToDouble(i -> 2 * metres(alone, i)).sum();
    Constraints limits = rest.constraints();
    Optional<WalkLimit> shorter =
        limits
            .walk()
            .map(
                walk ->
                    new WalkLimit(
                        Math.max(0.8 * walk.metres(), walk.metres() - reserve),
                        walk.gate(),
                        walk.field(),
                        walk.pinned()));
    List<Measurement> design =
        strategy.plan(rest.withConstraints(limits.withLimits(shorter, limits.errors())), context);
    List<Point> added =
        beside(
                alone,
                Measurement.places(design).stream().distinct().toList(),
                pairs,
                context.progress())
            .stream()
            .sorted(Comparator.comparingDouble(problem.costs().zones()::factor))
            .toList();
    boolean walkable = problem.walkExcess(design, context.progress()) <= 0;
    for (int kept = added.size(); ; kept--) {
      List<Measurement> all =
          Stream.concat(
                  design.stream(),
                  problem.withPinned(design).targetsAt(added.subList(0, kept)).stream())
              .toList();
      if (kept == 0
          || (problem.affords(all)
              && !(walkable && problem.walkExcess(all, context.progress()) > 0))) {
        if (kept < pairs) {
          context
              .warnings()
              .accept("The limits left room for " + kept + " of the " + pairs + " close pairs.");
        }
        return all;
      }
    }
  }

  private static double metres(DesignProblem problem, int pair) {
    double scale =
        Math.min(problem.process().metric().meanLengthScale(), problem.gap(problem.count()));
    return Math.max(problem.ground().spacing() + 0.01, scale * DISTANCES[pair % DISTANCES.length]);
  }

  /**
   * For a problem of places only: up to {@code count} more, beside an even spread of the chosen.
   */
  public static List<Point> beside(
      DesignProblem problem, List<Point> chosen, int count, Progress progress) {
    List<Point> hosts = Partition.thinned(chosen, count);

    List<Point> all = new ArrayList<>(chosen);
    for (int i = 0; i < hosts.size(); i++) {
      progress.check();
      Point host = hosts.get(i);
      double metres = metres(problem, i);
      Stream<Point> options =
          problem.ground().isContinuous()
              ? IntStream.range(i, i + DIRECTIONS)
                  .mapToObj(
                      turn ->
                          host.plus(
                                  metres * Math.cos(turn * GOLDEN_ANGLE),
                                  metres * Math.sin(turn * GOLDEN_ANGLE))
                              .rounded())
              : problem.ground().candidates().stream()
                  .sorted(Comparator.comparingDouble(host::distance));
      options
          .filter(
              place ->
                  problem.ground().region().contains(place)
                      && !all.contains(place)
                      && problem.hasRoom(place, all))
          .findFirst()
          .ifPresent(all::add);
    }
    return List.copyOf(all.subList(chosen.size(), all.size()));
  }
}
