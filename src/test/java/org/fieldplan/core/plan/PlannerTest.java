package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
  private static final Model MODEL = Fixtures.model(Covariance.MATERN32, 20, Mean.UNKNOWN);
  private static final Site POINTS = Fixtures.awkward().withPoints(Fixtures.scatter(60, 100, 3));

  private static Project project(Request request) {
    return Fixtures.project(POINTS, MODEL, request);
  }

  @Property(seed = "1", tries = 120)
  void everyPlanKeepsToTheFieldTheSpacingAndTheBudget(
      @ForAll Method method,
      @ForAll Goal goal,
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll @IntRange(min = 1, max = 12) int tenths,
      @ForAll boolean rules,
      @ForAll long seed) {
    Site site =
        Fixtures.awkward()
            .withPoints(Fixtures.scatter(25, 100, seed))
            .withExisting(Fixtures.scatter(rules ? 2 : 0, 100, seed + 1));
    Request request =
        new Request(
            tenths / 10.0,
            0,
            goal,
            method,
            0,
            100,
            rules ? 14 : 0,
            rules ? 3 : 0,
            Tactics.NONE.withPairShare(rules ? 0.2 : 0),
            Safeguards.NONE);
    Plan plan =
        Fixtures.plan(
            Fixtures.project(site, Fixtures.model(covariance, 25, mean), request)
                .withOutput(new Output("P", "", 0.1)));
    List<Point> places = Sample.places(plan.samples());
    assertThat(plan.cost()).isLessThanOrEqualTo(request.budget());
    assertThat(places)
        .hasSizeBetween(rules ? 1 : tenths, tenths)
        .allSatisfy(
            place -> {
              assertThat(site.field().boundary()).anyMatch(area -> area.outlineHolds(place));
              assertThat(place.x() > 10 && place.x() < 30 && place.y() > 10 && place.y() < 32)
                  .isFalse();
              assertThat(Math.min(place.x(), place.y())).isGreaterThanOrEqualTo(request.setBack());
              assertThat(
                      plan.allPlaces().stream()
                          .filter(other -> other.distance(place) < request.spacing())
                          .count())
                  .isEqualTo(rules ? 1 : 0);
            });
    assertThat(plan.score().meanVariance())
        .isCloseTo(
            SlowKriging.mean(plan.project().model(), plan.allPlaces(), site.points()),
            within(1e-9));
  }

  @Property(seed = "1", tries = 25)
  void autoIsNeverWorseThanThePapersMethod(
      @ForAll Goal goal,
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll boolean onCandidates,
      @ForAll long seed) {
    Site site =
        Fixtures.awkward()
            .withPoints(Fixtures.scatter(40, 100, seed))
            .withCandidates(Fixtures.scatter(onCandidates ? 50 : 0, 100, seed + 1));
    Planner planner =
        new Planner(
            Fixtures.project(
                site, Fixtures.model(covariance, 25, mean), Request.of(7).withGoal(goal)),
            Progress.NONE);
    Plan auto = planner.plan(Progress.NONE);
    assertThat(auto.score().loss(goal))
        .isLessThanOrEqualTo(
            planner
                .plan(
                    goal == Goal.AVERAGE ? Method.CENTROID_GREEDY : Method.SATURATE,
                    7,
                    Progress.NONE)
                .score()
                .loss(goal));
    if (onCandidates) {
      assertThat(site.candidates()).containsAll(Sample.places(auto.samples()));
    }
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void swapsFindTheBestOfASmallSetOfCandidates(Goal goal) {
    Site site =
        Fixtures.square(100)
            .withPoints(Fixtures.scatter(30, 100, 1))
            .withCandidates(Fixtures.scatter(12, 100, 2));
    double best =
        SlowKriging.choices(site.candidates(), 4)
            .mapToDouble(
                plan ->
                    goal == Goal.AVERAGE
                        ? SlowKriging.mean(MODEL, plan, site.points())
                        : SlowKriging.max(MODEL, plan, site.points()))
            .min()
            .orElseThrow();
    assertThat(
            Fixtures.plan(Fixtures.project(site, MODEL, Request.of(4).withGoal(goal)))
                .score()
                .loss(goal))
        .isCloseTo(best, withinPercentage(0.2));
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void onAWholeFieldAutoBeatsEveryOtherMethod(Goal goal) {
    Planner planner =
        new Planner(
            Fixtures.project(Fixtures.awkward(), MODEL, Request.of(30).withGoal(goal)),
            Progress.NONE);
    double auto = planner.plan(Progress.NONE).score().loss(goal);
    assertThat(EnumSet.complementOf(EnumSet.of(Method.AUTO)))
        .allSatisfy(
            method ->
                assertThat(planner.plan(method, 30, Progress.NONE).score().loss(goal))
                    .as("%s", method)
                    .isGreaterThan(auto));
  }

  @Test
  void theRegularGridIsCentredOnASquare() {
    assertThat(
            Sample.places(
                Fixtures.plan(
                        Fixtures.project(
                            Fixtures.square(100), MODEL, Request.of(4).withMethod(Method.GRID)))
                    .samples()))
        .containsExactlyInAnyOrderElementsOf(Fixtures.points(25, 25, 25, 75, 75, 25, 75, 75));
  }

  @Test
  void theGridCountIsEnoughAndOneFewerIsNot() {
    Planner planner = new Planner(project(Request.of(12)), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    int needed = planner.gridSamplesToMatch(plan, Progress.NONE).orElseThrow();
    assertThat(plan.score().meanVariance())
        .isBetween(
            planner.plan(Method.GRID, needed, Progress.NONE).score().meanVariance(),
            planner.plan(Method.GRID, needed - 1, Progress.NONE).score().meanVariance());
  }

  @Test
  void oneThreadAndFiveGiveTheSamePlan() throws Exception {
    Project project =
        Fixtures.project(
            Fixtures.square(100).withPoints(Fixtures.scatter(600, 100, 1)),
            MODEL,
            Request.of(30).withGoal(Goal.WORST));
    assertThat(new ForkJoinPool(1).submit(() -> Fixtures.plan(project)).get().samples())
        .isEqualTo(new ForkJoinPool(5).submit(() -> Fixtures.plan(project)).get().samples());
  }

  @Test
  void pinnedSamplesStayAndCountAgainstTheBudget() {
    Project project = project(Request.of(6));
    Sample pinned = Sample.of(new Point(1, 1), project.output(), true);
    assertThat(
            Fixtures.plan(project.withLayout(new Layout(List.of(pinned), Layout.State.OPEN)))
                .samples())
        .hasSize(6)
        .contains(pinned);
  }

  @Test
  void aPriorityZoneDrawsSamples() {
    Area corner = new Box(0, 0, 40, 40).outline();
    ToLongFunction<Site> inCorner =
        site ->
            Sample.places(Fixtures.plan(Fixtures.project(site, MODEL, Request.of(12))).samples())
                .stream()
                .filter(corner::outlineHolds)
                .count();
    assertThat(
            inCorner.applyAsLong(
                Fixtures.square(100).withZones(List.of(new PriorityZone(corner, 10)))))
        .isGreaterThan(inCorner.applyAsLong(Fixtures.square(100)) + 1);
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void aTargetErrorIsReachedAndOneSampleFewerMissesIt(Goal goal) {
    Plan plan = Fixtures.plan(project(Request.of(0).withGoal(goal).withTargetError(0.85)));
    assertThat(plan.score().error(goal)).isLessThanOrEqualTo(0.85);
    assertThat(
            Fixtures.plan(project(Request.of(plan.samples().size() - 1).withGoal(goal)))
                .score()
                .error(goal))
        .isGreaterThan(0.85);
  }

  @Test
  void theErrorCurveFallsAndStaysAboveItsFloor() {
    Planner planner = new Planner(project(Request.of(10)), Progress.NONE);
    List<CurvePoint> curve = new ArrayList<>();
    planner.errorCurve(planner.plan(Progress.NONE), Progress.NONE, curve::add);
    assertThat(curve)
        .hasSizeGreaterThan(6)
        .isSortedAccordingTo(Comparator.comparingDouble(point -> -point.score().meanVariance()))
        .allSatisfy(
            point ->
                assertThat(point.meanVarianceFloor())
                    .isPositive()
                    .isLessThan(point.score().meanVariance()));
  }

  @Test
  void theGreedyPlanIsShownFirstAndThenBetterOnes() {
    Planner planner = new Planner(project(Request.of(8)), Progress.NONE);
    List<List<Sample>> drafts = new ArrayList<>();
    planner.plan(Progress.NONE, drafts::add);
    assertThat(drafts.get(0))
        .containsExactlyInAnyOrderElementsOf(
            planner.plan(Method.CENTROID_GREEDY, 8, Progress.NONE).samples());
    assertThat(
            planner.evaluate(drafts.get(drafts.size() - 1), Progress.NONE).score().meanVariance())
        .isLessThan(planner.evaluate(drafts.get(0), Progress.NONE).score().meanVariance());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodCanBeCancelled(Method method) {
    AtomicInteger checks = new AtomicInteger();
    Planner planner = new Planner(project(Request.of(20).withMethod(method)), Progress.NONE);
    assertThatThrownBy(
            () ->
                planner.plan(
                    new Progress(() -> checks.incrementAndGet() > 10, (stage, share) -> {})))
        .isInstanceOf(CancellationException.class);
  }
}
