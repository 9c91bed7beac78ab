package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Correlations;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.select.Goal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MixedPlanTest {
  private static final List<Point> POINTS = Fixtures.scatter(60, 100, 1);

  private static Project project(Suite suite, double budget) {
    return Project.blank()
        .withSuite(suite)
        .withSite(Fixtures.square(100).withPoints(POINTS))
        .withRequest(Request.of(budget));
  }

  private static Suite suite() {
    return SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN);
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void cheapHelpersBeatSpendingAllOnTheTarget(Goal goal) {
    Project project = project(suite(), 45).withRequest(Request.of(45).withGoal(goal));
    Plan plan = Fixtures.plan(project);
    Verdict verdict = new Planner(project, Progress.NONE).judge(plan, Progress.NONE);
    assertThat(plan.count(1)).isPositive();
    assertThat(plan.score().loss(goal))
        .isLessThan(0.9 * verdict.withoutHelpers().orElseThrow().score().loss(goal));
    assertThat(plan.score().maxVariance())
        .isCloseTo(
            Vectors.max(SlowCokriging.variances(suite(), suite().spots(plan.samples()), 0, POINTS)),
            within(1e-8));
    assertThat(verdict.proof().orElseThrow().meanVarianceFloor())
        .isBetween(1e-3, plan.score().meanVariance());
  }

  @Test
  void helpersThatAreUnrelatedOrTooDearAreLeftOut() {
    Plan alone = Fixtures.plan(project(Suite.of(suite().get(0)), 42));
    Suite dear =
        suite()
            .withEach(
                i -> suite().get(i).withOutput(suite().get(i).output().withPrice(i == 0 ? 5 : 9)));
    for (Suite suite :
        List.of(dear, suite().withCorrelations(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))) {
      Plan plan = Fixtures.plan(project(suite, 42));
      assertThat(plan.samples()).hasSize(8).allMatch(sample -> sample.output().equals("Cd"));
      assertThat(plan.score().meanVariance())
          .isLessThanOrEqualTo(alone.score().meanVariance() + 1e-12);
      assertThat(plan.warnings())
          .anyMatch(warning -> warning.startsWith("Not worth its price as a helper here: Zn, Ni"));
    }
  }

  @Test
  void aDearStopIsSharedBySeveralAnalyses() {
    Plan free = Fixtures.plan(project(suite(), 60));
    Plan plan = Fixtures.plan(project(suite().withStopPrice(2), 110));
    assertThat((double) plan.samples().size() / plan.stops())
        .isGreaterThan(0.2 + (double) free.samples().size() / free.stops());
    assertThat(plan.cost())
        .isEqualTo(2.0 * plan.stops() + 5 * plan.count(0) + plan.count(1) + plan.count(2));
  }

  @Test
  void aHeavierTargetGetsALowerError() {
    Suite both = suite().withEach(i -> suite().get(i).withWeight(i == 1 ? 0 : 1));
    assertThat(
            Fixtures.plan(project(both.with(0, target -> target.withWeight(30)), 40))
                .score()
                .meanVariance())
        .isLessThan(
            0.95
                * Fixtures.plan(project(both.with(2, target -> target.withWeight(30)), 40))
                    .score()
                    .meanVariance());
  }

  @Test
  void aCapAndASpacingHoldWhereTheFreePlanWouldBreakThem() {
    ToDoubleFunction<Plan> closest =
        plan ->
            plan.allPlaces().stream()
                .flatMapToDouble(
                    a ->
                        plan.allPlaces().stream()
                            .filter(b -> !b.equals(a))
                            .mapToDouble(a::distance))
                .min()
                .orElseThrow();
    Plan free = Fixtures.plan(project(suite(), 45));
    Plan capped = Fixtures.plan(project(suite().with(1, zinc -> zinc.withCap(8)), 45));
    Plan spaced = Fixtures.plan(project(suite(), 45).withRequest(Request.of(45).withSpacing(16)));
    assertThat(free.count(1)).isGreaterThan(8);
    assertThat(closest.applyAsDouble(free)).isLessThan(16);
    assertThat(capped.count(1)).isBetween(1, 8);
    assertThat(spaced.count(1)).isPositive();
    assertThat(closest.applyAsDouble(spaced)).isGreaterThanOrEqualTo(16);
  }

  @Property(tries = 8, seed = "3")
  void exhaustiveSearchNeverBeatsTheFloor(
      @ForAll Covariance covariance, @ForAll @IntRange(min = 1, max = 999) int seed) {
    Suite suite =
        SlowCokriging.suite(covariance, Mean.KNOWN)
            .with(0, target -> target.withOutput(target.output().withPrice(2)));
    List<Point> points = Fixtures.scatter(4, 30, seed);
    Project project = project(suite, 3).withSite(Fixtures.square(30).withPoints(points));
    Plan plan = Fixtures.plan(project);
    List<Spot> spots =
        IntStream.range(0, 12).mapToObj(i -> new Spot(points.get(i / 3), i % 3)).toList();
    double best =
        IntStream.range(0, 12 * 12 * 12)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        List.of(spots.get(i % 12), spots.get(i / 12 % 12)),
                        List.of(spots.get(i % 12), spots.get(i / 12 % 12), spots.get(i / 144))))
            .filter(
                choice ->
                    choice.stream().mapToInt(spot -> spot.output() == 0 ? 2 : 1).sum()
                        <= plan.cost())
            .mapToDouble(
                choice ->
                    Arrays.stream(SlowCokriging.variances(suite, choice, 0, points))
                        .average()
                        .orElseThrow())
            .min()
            .orElseThrow();
    assertThat(
            new Planner(project, Progress.NONE)
                .prove(plan, Progress.NONE)
                .orElseThrow()
                .meanVarianceFloor())
        .isBetween(0.1 * best, best);
  }

  @Test
  void aTargetErrorIsReachedWithAMix() {
    Plan plan = Fixtures.plan(project(suite(), 0).withRequest(Request.of(0).withTargetError(1.2)));
    assertThat(plan.score().typicalError()).isBetween(1.0, 1.2);
    assertThat(plan.count(1)).isPositive();
  }

  @Test
  void correlationsThatCannotHoldAreRefusedWithTheNearest() {
    // The usual worked example, whose answer is 0.7607 and 0.1573.
    double[][] typed = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};
    assertThatThrownBy(() -> suite().withCorrelations(typed))
        .hasMessageContaining("cannot all hold at once. The nearest that can are Cd,Zn=0.76");
    assertThat(Correlations.nearest(typed).matrix()[0])
        .containsExactly(new double[] {1, 0.7607, 0.1573}, within(0.002));
  }
}
