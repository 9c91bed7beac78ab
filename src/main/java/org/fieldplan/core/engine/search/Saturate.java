package org.fieldplan.core.engine.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.LossFamily;
import org.fieldplan.core.engine.loss.Objective;

/**
 * SATURATE (Krause, McMahan, Guestrin and Gupta) with α = 1, so that the budget holds, and with
 * thresholds on the loss (their section 7.2). It looks for the lowest level that a greedy cover
 * brings every loss down to.
 */
public final class Saturate {
  /** The search ends when a level that was met is within this share of one that was not. */
  public static final double TOLERANCE = 0.01;

  private static final int USUAL_ROUNDS = 10;

  private Saturate() {}

  /** The level tried, the cover, and whether that brought every loss down to it. */
  public record Round(double level, List<Integer> cover, boolean met) {}

  /** The cover for the lowest level met. It may leave budget unspent, or be empty. */
  public static List<Measurement> select(
      LossFamily family,
      List<Measurement> candidates,
      Supplier<Greedy.Purse> budgets,
      Progress progress) {
    return select(family, budgets, TOLERANCE, round -> {}, progress).stream()
        .map(candidates::get)
        .toList();
  }

  public static List<Integer> select(
      LossFamily family,
      Supplier<Greedy.Purse> budgets,
      double tolerance,
      Consumer<Round> rounds,
      Progress progress) {
    List<Integer> best = List.of();
    double met = family.highestLevel();
    double missed = 0;
    for (int round = 0; met > family.lowestLevel() && met > missed * (1 + tolerance); round++) {
      progress.report((double) round / USUAL_ROUNDS);
      // Levels span decades, so they are halved in the logarithm. High ones are quick to try.
      double level =
          missed == 0 ? Math.max(met / 4, family.lowestLevel()) : Math.sqrt(met * missed);
      Objective truncated = family.truncatedAt(level);
      List<Integer> cover = Greedy.select(truncated, budgets.get(), progress.silent());
      rounds.accept(new Round(level, cover, truncated.isSatisfied()));
      if (truncated.isSatisfied()) {
        met = level;
        best = cover;
      } else {
        missed = level;
      }
    }
    return best;
  }
}
