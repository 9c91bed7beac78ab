package org.fieldplan.core.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

class WorstBoundTest {
  private static Proof tightest(Planner planner, Plan plan) {
    return planner.tighten(plan, planner.prove(plan, Progress.NONE).orElseThrow(), Progress.NONE);
  }

  /**
   * With m samples a lone point keeps noise / (noise + m) of the sill, and the best split makes the
   * two products equal.
   */
  @Test
  void twoLonePointsOfUnequalPriorityHaveTheFloorOfTheBestSplit() {
    Model model = Fixtures.model(Covariance.GAUSSIAN, 5, Mean.KNOWN).withSill(1).withNoise(1);
    PriorityZone west = new PriorityZone(Area.of(Fixtures.points(0, 0, 50, 0, 50, 50, 0, 50)), 2);
    Site site =
        Fixtures.square(100).withPoints(Fixtures.points(5, 5, 95, 95)).withZones(List.of(west));
    Planner planner =
        new Planner(
            Fixtures.project(site, model, Request.of(4).withGoal(Goal.WORST)), Progress.NONE);
    Plan plan = planner.plan(Method.RANDOM, 4, Progress.NONE);

    assertThat(planner.prove(plan, Progress.NONE).orElseThrow().unbeaten().worstFloor())
        .isLessThan(0.49);
    assertThat(tightest(planner, plan).unbeaten().worstFloor()).isBetween(0.499, 0.5);
  }

  @Test
  void theFloorIsHigherThanTheFirstAndTheSameForEveryPlanOfASize() {
    Site site = Fixtures.square(100).withPoints(Fixtures.scatter(300, 100, 1));
    Planner planner =
        new Planner(
            Fixtures.project(
                site,
                Fixtures.model(Covariance.MATERN32, 40, Mean.UNKNOWN),
                Request.of(8).withGoal(Goal.WORST)),
            Progress.NONE);
    Plan plan = planner.plan(Method.COVERAGE, 8, Progress.NONE);
    Proof proof = tightest(planner, plan);

    assertThat(proof.unbeaten().worstFloor())
        .isGreaterThan(
            1.03 * planner.prove(plan, Progress.NONE).orElseThrow().unbeaten().worstFloor())
        .isEqualTo(
            tightest(planner, planner.plan(Method.RANDOM, 8, Progress.NONE))
                .unbeaten()
                .worstFloor())
        .isEqualTo(proof.maxVarianceFloor());
  }
}
