package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The nine regimes of Dutta, Wilde and Smith, against an independent program's figures. */
class RegimesTest {
  @ParameterizedTest
  @MethodSource("org.fieldplan.Fixtures#regimes")
  void theGreedyMethodsLandWithinFivePerCent(Fixtures.Regime regime) {
    assertThat(
            Fixtures.plan(regime.project(Method.GRID_GREEDY, Goal.AVERAGE)).score().meanVariance())
        .isLessThan(1.05 * regime.figure("grid_greedy_mean"));
    assertThat(
            Fixtures.plan(regime.project(Method.CENTROID_GREEDY, Goal.AVERAGE))
                .score()
                .meanVariance())
        .isLessThan(1.05 * regime.figure("centroid_greedy_mean"));
  }

  @Test
  void autoMatchesTheReferenceInEachRegimeAndBeatsItOverall() {
    double logs = 0;
    for (Fixtures.Regime regime : Fixtures.regimes()) {
      Planner planner = new Planner(regime.project(Method.AUTO, Goal.AVERAGE), Progress.NONE);
      Plan plan = planner.plan(Progress.NONE);
      Proof proof = planner.prove(plan, Progress.NONE).orElseThrow();
      assertThat(plan.score().meanVariance())
          .as("%s", regime)
          .isBetween(proof.meanVarianceFloor() * (1 - 1e-9), 1.02 * regime.figure("refined_mean"));
      assertThat(proof.meanVarianceFloor())
          .isCloseTo(regime.figure("mean_floor"), withinPercentage(0.1));
      assertThat(proof.ratio()).isBetween(0.9, 1.0);
      logs += Math.log(plan.score().meanVariance() / regime.figure("refined_mean"));
    }
    assertThat(logs).isNegative();
  }

  /** The largest regime is slow, and is left to the benchmark {@code quality}. */
  @Test
  void theWorstCaseIsWithinFivePerCent() {
    assertThat(
            Fixtures.regimes().stream()
                .filter(
                    regime -> regime.figure("refined_max") > 0 && regime.figure("budget") < 200))
        .hasSize(2)
        .allSatisfy(
            regime -> {
              assertThat(
                      Fixtures.plan(regime.project(Method.SATURATE, Goal.WORST))
                          .score()
                          .maxVariance())
                  .isLessThan(1.05 * regime.figure("saturate_max"));
              assertThat(
                      Fixtures.plan(regime.project(Method.AUTO, Goal.WORST)).score().maxVariance())
                  .isLessThan(1.05 * regime.figure("refined_max"));
            });
  }
}
