package org.fieldplan.core.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

class AnywhereBoundTest {
  /** An infill plan, for which the first bound is loose. */
  @Test
  void itRaisesTheRatioForTheGoalAndRatesRivalsOnTheSameScale() {
    Model model = Fixtures.model(Covariance.MATERN32, 45, Mean.KNOWN);
    Site site =
        Site.EMPTY
            .withWholeField(false)
            .withPoints(Fixtures.scatter(150, 100, 1))
            .withExisting(Fixtures.scatter(25, 100, 2));
    Planner planner =
        new Planner(
            Project.blank().withSite(site).withModel(model).withBudgetFor(4), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    Proof first = planner.prove(plan, Progress.NONE).orElseThrow();
    Proof best = planner.tighten(plan, first, Progress.NONE);

    assertThat(GoalRatio.of(plan, best))
        .isBetween(GoalRatio.of(plan, first) + 0.15, 1.0)
        .isEqualTo(best.reach().ratioAnywhere());
    double before = SlowKriging.mean(model, site.existing(), site.points());
    double after =
        SlowKriging.mean(
            model, SlowKriging.plus(site.existing(), Sample.places(plan.samples())), site.points());
    assertThat(GoalRatio.of(plan, best))
        .isCloseTo((before - after) / (before - best.unbeaten().meanFloor()), within(1e-6));

    Plan rival = planner.rival(Method.RANDOM, plan, Progress.NONE);
    double left =
        SlowKriging.mean(
            model,
            SlowKriging.plus(site.existing(), Sample.places(rival.samples())),
            site.points());
    assertThat(
            GoalRatio.of(
                rival,
                GoalRatio.shared(
                    rival, planner.prove(rival, Progress.NONE).orElseThrow(), plan, best)))
        .isCloseTo((before - left) / (before - best.unbeaten().meanFloor()), within(1e-6));
  }
}
