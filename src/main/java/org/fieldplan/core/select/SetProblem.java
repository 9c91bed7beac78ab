package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.loss.LossFamily;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.engine.search.Greedy;
import org.fieldplan.core.engine.search.Saturate;
import org.fieldplan.core.math.Vectors;

/**
 * Selection among a few things, for any losses that can be computed outright. It runs the same
 * greedy loop and the same SATURATE as a field does.
 */
public final class SetProblem {
  private final int size;
  private final boolean repeats;
  private final Function<List<Integer>, double[]> losses;

  /**
   * One round of SATURATE's bisection: the level tried, the cover, and whether that brought every
   * loss down to it.
   */
  public record Round(double level, List<Integer> cover, boolean met) {}

  /** The losses of a choice must be above zero, and may only fall as it grows. */
  public SetProblem(int size, boolean repeats, Function<List<Integer>, double[]> losses) {
    this.size = size;
    this.repeats = repeats;
    this.losses = losses;
  }

  public double worst(List<Integer> chosen) {
    return Vectors.max(losses.apply(chosen));
  }

  /** Adds, until there are {@code count}, whatever lowers the worst loss most at that step. */
  public List<Integer> greedy(List<Integer> start, int count) {
    List<Integer> chosen = new ArrayList<>(start);
    Greedy.select(
        objective(chosen, Vectors::max, () -> false), budget(count - start.size()), Progress.NONE);
    return chosen;
  }

  /** SATURATE's cover of at most {@code count} things. */
  public List<Integer> saturate(int count, double tolerance, Consumer<Round> rounds) {
    LossFamily family =
        new LossFamily() {
          @Override
          public double highestLevel() {
            return worst(List.of());
          }

          @Override
          public double lowestLevel() {
            return 1e-9 * highestLevel();
          }

          @Override
          public Objective truncatedAt(double level) {
            List<Integer> chosen = new ArrayList<>();
            return objective(
                chosen,
                all -> Arrays.stream(all).map(loss -> Math.max(loss, level)).sum(),
                () -> worst(chosen) <= level);
          }
        };
    return Saturate.select(
        family,
        () -> budget(count),
        tolerance,
        round -> rounds.accept(new Round(round.level(), round.cover(), round.met())),
        Progress.NONE);
  }

  /** Every way to choose {@code count} things. */
  public Stream<List<Integer>> choices(int count) {
    return count == 0
        ? Stream.of(List.of())
        : choices(count - 1)
            .flatMap(
                start ->
                    IntStream.range(
                            start.isEmpty() ? 0 : start.get(start.size() - 1) + (repeats ? 0 : 1),
                            size)
                        .mapToObj(next -> plus(start, next)));
  }

  /** The best worst case, by exhaustive search. */
  public List<Integer> best(int count) {
    return choices(count)
        .map(choice -> Map.entry(choice, worst(choice)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static Greedy.Purse budget(int count) {
    return new Greedy.Purse() {
      private int taken;

      @Override
      public double weight(int candidate) {
        return 1;
      }

      @Override
      public boolean allows(int candidate) {
        return allowsAny();
      }

      @Override
      public boolean allowsAny() {
        return taken < count;
      }

      @Override
      public void spend(int candidate) {
        taken++;
      }

      @Override
      public double used() {
        return (double) taken / count;
      }
    };
  }

  private Objective objective(
      List<Integer> chosen, ToDoubleFunction<double[]> total, BooleanSupplier satisfied) {
    return Objective.of(
        () ->
            IntStream.range(0, size)
                .mapToDouble(
                    next ->
                        !repeats && chosen.contains(next)
                            ? Double.NEGATIVE_INFINITY
                            : total.applyAsDouble(losses.apply(chosen))
                                - total.applyAsDouble(losses.apply(plus(chosen, next))))
                .toArray(),
        chosen::add,
        satisfied);
  }

  private static List<Integer> plus(List<Integer> start, int next) {
    return Stream.concat(start.stream(), Stream.of(next)).toList();
  }
}
