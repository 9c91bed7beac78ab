package org.fieldplan.core.plan;

import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.select.Goal;

/**
 * A plan's approximation ratio for the goal that was chosen. It holds against every plan that the
 * user could have made for the same samples or, where prices vary, the same money.
 */
@Internal
public final class GoalRatio {
  private GoalRatio() {}

  /**
   * For the worst case, the proven floor under the worst error over the plan's own, with priorities
   * and all targets counted as the goal counts them. For the other goals, the plan's fall in mean
   * variance over the largest possible fall. Zero means that nothing is proven.
   */
  public static double of(Plan plan, Proof proof) {
    if (isBest(plan, proof)) {
      return 1;
    }
    if (plan.project().request().goal() != Goal.WORST) {
      return proof.unbeaten().gainShare();
    }
    double worst = worstVariance(plan);
    return worst > 0 ? Math.min(1, Math.sqrt(proof.unbeaten().worstFloor() / worst)) : 1;
  }

  /** Whether every rival was tried, and none does better for the goal. */
  public static boolean isBest(Plan plan, Proof proof) {
    double loss = plan.loss(plan.project().request().goal());
    return proof.unbeaten().leastLoss().stream()
        .anyMatch(least -> loss <= least * (1 + 1e-8) + 1e-12);
  }

  /** What the worst-case goal makes small, in the first target's unit squared. */
  public static double worstVariance(Plan plan) {
    Suite suite = plan.project().suite();
    return plan.loss(Goal.WORST) * plan.project().model().sill() / suite.weights()[suite.primary()];
  }

  /**
   * A rival's proof, with what that of a plan for the same project adds. The plan's floors hold for
   * all that are no larger, so the two are rated on one scale.
   */
  public static Proof shared(Plan rival, Proof own, Plan plan, Proof tightest) {
    Proof.Unbeaten floors = tightest.unbeaten();
    boolean larger =
        plan.project().pricesVary()
            ? rival.cost() > plan.cost()
            : rival.samples().size() > plan.samples().size();
    if (larger || gain(plan) <= 0) {
      return own;
    }
    return new Proof(
        own.ratio(),
        own.meanVarianceFloor(),
        own.maxVarianceFloor(),
        own.reach(),
        new Proof.Unbeaten(
            Math.max(
                own.unbeaten().gainShare(),
                Math.min(1, floors.gainShare() * gain(rival) / gain(plan))),
            Math.max(own.unbeaten().meanFloor(), floors.meanFloor()),
            Math.max(own.unbeaten().worstFloor(), floors.worstFloor()),
            floors.amongCandidates(),
            floors.leastLoss()));
  }

  private static double gain(Plan plan) {
    Suite suite = plan.project().suite();
    return IntStream.range(0, plan.scores().size())
        .mapToDouble(
            t -> {
              Analysis target = suite.get(suite.targets().get(t));
              return target.weight()
                  * (plan.befores().get(t).knownMeanVariance()
                      - plan.scores().get(t).knownMeanVariance())
                  / target.model().sill();
            })
        .sum();
  }
}
