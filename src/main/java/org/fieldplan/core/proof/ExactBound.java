package org.fieldplan.core.proof;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/** What trying every plan at the candidates proves and finds, where they are few enough. */
public final class ExactBound {
  /** What is allowed for rounding, as a share of the sill. */
  private static final double SLACK = 1e-8;

  private ExactBound() {}

  /**
   * The best plan for some money, or the given one if there are too many to try, or if it is
   * affordable and none is better. It heeds the pins, the prices, the caps and the spacing, but no
   * other safeguard.
   *
   * @param count the most samples beside the pins
   */
  public static Plan best(
      PreparedProject prepared, Plan plan, double money, int count, Progress progress) {
    return applies(prepared, plan)
        ? ExactSearch.of(prepared, Rivals.within(prepared, money, count), progress)
            .map(
                found ->
                    new Plan(
                        plan.project(),
                        found.best().samples(),
                        found.best().scores(),
                        plan.befores(),
                        plan.squareMetres(),
                        plan.predictionPoints(),
                        plan.route(),
                        found.best().warnings()))
            .filter(found -> plan.cost() > money || isBetter(found, plan))
            .orElse(plan)
        : plan;
  }

  /** Where the worst case can hardly be helped, a trifle of it is not worth the average. */
  private static boolean isBetter(Plan found, Plan plan) {
    Goal goal = plan.project().request().goal();
    double share = found.loss(goal) / plan.loss(goal);
    return share < 0.999
        || (share < 1 - SLACK && found.loss(Goal.AVERAGE) < 1.02 * plan.loss(Goal.AVERAGE));
  }

  /** The rivals have the project's own bags, so the plan must too. */
  private static boolean applies(PreparedProject prepared, Plan plan) {
    Project project = prepared.project();
    return !prepared.candidates().isEmpty()
        && !project.sampling().dividesField()
        && project.suite().spots(plan.samples()).stream()
            .allMatch(spot -> spot.bag().equals(project.sampling().ring(spot.place())));
  }

  /** A proof with the true figures for the goal; empty if there are too many plans to try. */
  static Optional<Proof> tighten(
      PreparedProject prepared, Plan plan, Proof first, Progress progress) {
    if (!applies(prepared, plan)) {
      return Optional.empty();
    }
    Rivals rivals = Rivals.of(prepared, plan);
    // The released figures hold against plans of as many samples, however close together.
    boolean released = rivals.spacing() == 0 && !Prover.countsDifferFromMoney(plan.project());
    return ExactSearch.of(prepared, rivals, progress)
        .map(
            found ->
                plan.project().request().goal() == Goal.WORST
                    ? WorstBound.with(
                        prepared, first, ofWorst(plan, first.unbeaten(), found), released)
                    : ofAverage(plan, first, found, released));
  }

  private static Proof.Unbeaten ofWorst(Plan plan, Proof.Unbeaten old, ExactSearch.Found found) {
    double floor = WorstBound.unit(plan.project()) * (found.least() * (1 - SLACK) - SLACK);
    return new Proof.Unbeaten(
        old.gainShare(),
        old.meanFloor(),
        Math.max(old.worstFloor(), floor),
        true,
        OptionalDouble.of(found.least()));
  }

  private static Proof ofAverage(
      Plan plan, Proof first, ExactSearch.Found found, boolean released) {
    Project project = plan.project();
    double sill = project.suite().targets().size() > 1 ? 0 : project.model().sill();
    double before = RelaxationBound.knownLoss(plan, plan.befores());
    double gain = before - RelaxationBound.knownLoss(plan, plan.scores());
    double most = before - found.leastIfKnown();
    double share = gain >= most - SLACK ? 1 : Math.max(0, gain / (most + SLACK));
    Proof.Unbeaten old = first.unbeaten();
    Proof.Unbeaten unbeaten =
        new Proof.Unbeaten(
            Math.max(old.gainShare(), share),
            Math.max(old.meanFloor(), sill * (found.least() - SLACK)),
            old.worstFloor(),
            true,
            OptionalDouble.of(found.least()));
    if (!released) {
      return new Proof(
          first.ratio(),
          first.meanVarianceFloor(),
          first.maxVarianceFloor(),
          first.reach(),
          unbeaten);
    }
    double floor = Math.max(first.meanVarianceFloor(), sill * (found.leastIfKnown() - SLACK));
    return new Proof(
        Math.max(first.ratio(), share),
        floor,
        Math.max(floor, first.maxVarianceFloor()),
        new Proof.Reach(Proof.Places.CANDIDATES, 0, first.reach().ratioAnywhere()),
        unbeaten);
  }
}
