package org.fieldplan.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Guarantee;

/** The sentences that go with a plan's verdict, for the window and the command line alike. */
public final class Findings {
  private Findings() {}

  /** What the helpers gain; empty if the plan has none. */
  public static Optional<String> ofHelpers(Plan plan, Verdict verdict) {
    Goal goal = plan.project().request().goal();
    return verdict
        .withoutHelpers()
        .map(
            plain -> {
              double gain =
                  100
                      * (1
                          - Math.sqrt(
                              plain.loss(goal) > 0 ? plan.loss(goal) / plain.loss(goal) : 1));
              return "Helpers "
                  + (gain < 0 ? "raise" : "cut")
                  + " the "
                  + (goal == Goal.WORST ? "worst" : "typical")
                  + " error by "
                  + Figures.fixed(Math.abs(gain), 0)
                  + "%. Without them, the same money leaves "
                  + Names.error(plain.score().error(goal), plan.project())
                  + " in "
                  + plan.project().output().name()
                  + ".";
            });
  }

  /** What the papers' theorems say of the plan, and on what conditions. */
  public static List<String> ofTheorems(Verdict verdict, Units units) {
    return Stream.concat(
            verdict.alpha().stream().mapToObj(Findings::ofAlpha),
            verdict.guarantee().stream().map(found -> of(found, units)))
        .toList();
  }

  private static String ofAlpha(double alpha) {
    return "SATURATE's α is "
        + Figures.fixed(alpha, 1)
        + ": with that many times the samples it would match the best worst case among its candidates, if gains were submodular whole numbers. That is not proven here.";
  }

  private static String of(Guarantee guarantee, Units units) {
    String theorem =
        guarantee.holds()
            ? "m-Greedy's Theorem 2 holds with ε = "
                + Figures.rough(guarantee.epsilon())
                + ": under the sparse model, the plan has at least "
                + Figures.percentAtLeast(guarantee.share())
                + " of the information that the best "
                + guarantee.samples()
                + " candidates give."
            : "m-Greedy's Theorem 2 (ε = "
                + Figures.rough(guarantee.epsilon())
                + ") does not hold: it needs a standardised noise of at least "
                + Figures.rough(Guarantee.NOISE_NEEDED)
                + ", and one output has "
                + Figures.rough(guarantee.leastNoise())
                + ".";
    return guarantee.spacing() == 0
        ? theorem
        : theorem
            + " By Lemma 2, candidates "
            + units.length(guarantee.spacing())
            + " apart, with one analysis each, would make N·ε a tenth of that information, if no sample suppresses another.";
  }
}
