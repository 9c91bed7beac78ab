package org.fieldplan.core.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Units;
import org.junit.jupiter.api.Test;

class ExactBoundTest {
  private static final List<Point> POINTS = Fixtures.scatter(15, 100, 1);
  private static final List<Point> PLACES = Fixtures.scatter(9, 100, 2);
  private static final Model MODEL = Fixtures.model(Covariance.MATERN32, 30, Mean.UNKNOWN);
  private static final Site SITE = Fixtures.square(100).withPoints(POINTS);

  private static Proof proof(Project project, Plan plan) {
    return new Planner(project, Progress.NONE).judge(plan, Progress.NONE).proof().orElseThrow();
  }

  @Test
  void theBestPlanIsCalledSoAndAnotherGetsItsTrueRatio() {
    Project project =
        Fixtures.project(SITE.withCandidates(PLACES), MODEL, Request.of(3).withGoal(Goal.WORST));
    Plan best = Fixtures.plan(project);
    Plan other = new Planner(project, Progress.NONE).plan(Method.RANDOM, 3, Progress.NONE);
    double least =
        SlowKriging.choices(PLACES, 3)
            .mapToDouble(plan -> SlowKriging.max(MODEL, plan, POINTS))
            .min()
            .orElseThrow();

    assertThat(GoalRatio.of(best, proof(project, best))).isEqualTo(1);
    assertThat(Findings.whyRatio(best, proof(project, best), Units.METRIC))
        .startsWith(
            "This is the best possible plan for the worst error.",
            "FieldPlan tried every plan of 3 samples at your candidate places, and none does better than this one.");
    assertThat(GoalRatio.of(other, proof(project, other)))
        .isLessThan(0.99)
        .isCloseTo(Math.sqrt(least * MODEL.sill() / other.score().maxVariance()), within(1e-6));
  }

  @Test
  void aPoorPlanGivesWayToTheBestOneWithItsPin() {
    Project open = Fixtures.project(SITE.withCandidates(PLACES), MODEL, Request.of(3));
    Sample pin = Sample.of(new Point(1, 1), open.output(), true);
    Project project = open.withLayout(new Layout(List.of(pin), Layout.State.OPEN));
    Plan poor = new Planner(project, Progress.NONE).plan(Method.RANDOM, 3, Progress.NONE);
    Plan best =
        ExactBound.best(
            new PreparedProject(project, new Cache(), Progress.NONE), poor, 3, 2, Progress.NONE);
    double least =
        SlowKriging.choices(PLACES, 2)
            .mapToDouble(
                plan ->
                    SlowKriging.mean(MODEL, SlowKriging.plus(plan, List.of(pin.place())), POINTS))
            .min()
            .orElseThrow();

    assertThat(best.samples()).hasSize(3).contains(pin);
    assertThat(best.score().meanVariance())
        .isLessThan(poor.score().meanVariance())
        .isCloseTo(least * MODEL.sill(), within(1e-8));
  }

  /** There are billions of smaller sets on the way, which must not be walked through. */
  @Test
  void aRevisitOfNearlyAllSitesIsProvenBest() {
    Project project =
        Fixtures.project(SITE.withExisting(Fixtures.scatter(32, 100, 3)), MODEL, Request.of(30))
            .withTactics(old -> old.withRevisit(true));
    Plan plan = Fixtures.plan(project);

    assertThat(Sample.places(plan.samples())).hasSize(30).doesNotHaveDuplicates();
    assertThat(GoalRatio.isBest(plan, proof(project, plan))).isTrue();
  }
}
