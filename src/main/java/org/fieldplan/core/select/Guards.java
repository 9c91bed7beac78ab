package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.engine.design.Constraints;
import org.fieldplan.core.engine.design.Costs;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.route.WalkLimit;

/**
 * What a plan must withstand and keep to, besides a {@link Problem}. Variances are shares of the
 * sill. The limits are on the problem's own model, with no sample lost.
 *
 * @param models the plan's loss is the largest over these, each divided by its norm
 * @param lost how many samples may be lost
 * @param safe how many of the fixed samples, from the first, cannot be
 * @param required places whose priority is one over the most variance allowed there
 * @param meanLimit the most mean variance over {@code scoring}, or 0 for no limit
 * @param price of the analysis, which the zones multiply
 * @param stop the price of going to a place
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public record Guards(
    List<Guess> models,
    int lost,
    int safe,
    Optional<PredictionPoints> required,
    double meanLimit,
    PredictionPoints scoring,
    Optional<WalkLimit> walk,
    CostZones costs,
    double price,
    double stop,
    double money) {
  /** One model that may be the true one, and the loss that a plan made for it alone reaches. */
  public record Guess(Kernel kernel, double norm) {}

  DesignProblem design(Problem problem) {
    double[] only = {1};
    List<Loss.Scenario> scenarios =
        models.stream()
            .map(each -> new Loss.Scenario(GaussianProcess.of(each.kernel), each.norm))
            .toList();
    List<Constraints.ErrorLimit> errors = new ArrayList<>();
    required.ifPresent(
        places -> errors.add(new Constraints.ErrorLimit(Loss.of(Goal.WORST, only, places), 1)));
    if (meanLimit > 0) {
      errors.add(new Constraints.ErrorLimit(Loss.of(Goal.AVERAGE, only, scoring), meanLimit));
    }
    return problem.design(
        safe,
        Loss.of(problem.goal(), only, problem.points()).withRisks(scenarios, lost),
        new Costs(new double[] {price}, stop, costs),
        Constraints.of(money, problem.count(), new int[] {problem.count()})
            .withLimits(walk, errors));
  }
}
