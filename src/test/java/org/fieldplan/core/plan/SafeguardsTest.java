package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.bench.Safeguarded;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Span;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.SampleField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SafeguardsTest {
  private static final Project FIELD =
      SampleField.MEDIUM_SQUARE
          .load()
          .withLayout(Layout.NONE)
          .withModel(Fixtures.model(Covariance.MATERN32, 25, Mean.UNKNOWN))
          .withRequest(Request.of(16));
  private static final Area CORNER = new Box(0, 0, 50, 50).outline();

  private static Project zoned(Project project, PriorityZone zone) {
    return project.withSite(project.site().withZones(List.of(zone)));
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void eachOptionBeatsThePlainPlanOnItsOwnCriterion(Goal goal) {
    Project project = FIELD.withRequest(FIELD.request().withGoal(goal));
    Plan plain = Fixtures.plan(project);
    for (Safeguarded.Option option : Safeguarded.options(plain)) {
      Project guarded = option.change().apply(project);
      Plan plan = Fixtures.plan(guarded);
      assertThat(option.of(guarded, plan)).as(option.name()).isLessThan(option.of(guarded, plain));
      assertThat(plan.cost()).isLessThanOrEqualTo(16);
    }
  }

  @Test
  void aDearZoneIsSampledLessAndBetterThanByAPlainPlanThatFitsTheBudget() {
    Project dear = zoned(FIELD, new PriorityZone(CORNER, 1, 0, 4));
    Plan plan = Fixtures.plan(dear);
    assertThat(plan.samples())
        .allMatch(sample -> sample.cost() == (CORNER.holds(sample.place()) ? 4 : 1));
    for (int count = 8; count <= 16; count++) {
      Plan plain =
          Fixtures.plan(
              dear.withLayout(
                  new Layout(
                      Fixtures.plan(FIELD.withBudgetFor(count)).samples(), Layout.State.EDITED)));
      assertThat(plain.cost() > 16 || plain.score().meanVariance() > plan.score().meanVariance())
          .isTrue();
    }
  }

  @Property(tries = 16, seed = "5")
  void optionsCombineAndEveryLimitHolds(
      @ForAll Goal goal,
      @ForAll boolean unsure,
      @ForAll @IntRange(max = 2) int lost,
      @ForAll boolean candidates,
      @ForAll boolean saturate,
      @ForAll boolean spaced) {
    Site site =
        Fixtures.awkward()
            .withPoints(Fixtures.scatter(70, 100, 1))
            .withExisting(Fixtures.scatter(2, 100, 3))
            .withCandidates(candidates ? Fixtures.scatter(150, 100, 2) : List.of())
            .withZones(
                List.of(
                    new PriorityZone(new Box(60, 0, 100, 40).outline(), 1, 0.75, 1),
                    new PriorityZone(new Box(0, 60, 40, 100).outline(), 1, 0, 2.5)));
    Model model = Fixtures.model(Covariance.MATERN32, 30, Mean.UNKNOWN);
    Project project =
        Fixtures.project(
                site,
                model,
                Request.of(12)
                    .withGoal(goal)
                    .withSpacing(spaced ? 6 : 0)
                    .withMethod(saturate ? Method.SATURATE : Method.AUTO))
            .withSafeguards(none -> none.withUnsure(unsure).withLost(lost).withWalkLimit(300))
            .withOuting(new Outing(new Point(0, 0), ""));
    Plan plan = Fixtures.plan(project);
    assertThat(plan.cost()).isLessThanOrEqualTo(12);
    assertThat(plan.route().metres()).isLessThanOrEqualTo(300);
    assertThat(
            SlowKriging.max(
                model,
                plan.allPlaces(),
                site.points().stream().filter(site.zones().get(0).area()::holds).toList()))
        .isLessThanOrEqualTo(0.75 * 0.75);
    assertThat(Sample.places(plan.samples()))
        .allMatch(candidates ? site.candidates()::contains : Region.of(site.field())::contains);
    assertThat(
            new Planner(project, Progress.NONE).evaluate(plan.samples(), Progress.NONE).warnings())
        .noneMatch(warning -> warning.contains("spacing"));
  }

  private static double nearest(Project project, String before) {
    String message = catchThrowable(() -> Fixtures.plan(project)).getMessage();
    assertThat(message).startsWith("No plan was found that keeps to every limit").contains(before);
    return Double.parseDouble(message.replaceFirst(".*" + before + " ([\\d.]+).*", "$1"));
  }

  @Test
  void aLimitThatCannotBeMetNamesOneThatCan() {
    double error =
        nearest(zoned(FIELD, new PriorityZone(CORNER, 1, 0.05, 1)), "a required error of");
    assertThat(Fixtures.plan(zoned(FIELD, new PriorityZone(CORNER, 1, error, 1))).samples())
        .hasSize(16);
    assertThat(
            nearest(
                zoned(FIELD, new PriorityZone(CORNER, 1, 0.9 * error, 1)), "a required error of"))
        .isCloseTo(error, within(0.05 * error));

    Project far = FIELD.withOuting(new Outing(new Point(-200, 60), ""));
    double metres = nearest(far.withSafeguards(none -> none.withWalkLimit(100)), "a limit of");
    assertThat(metres).isBetween(400.0, 401.0);
    assertThat(
            Fixtures.plan(far.withSafeguards(none -> none.withWalkLimit(metres))).route().metres())
        .isLessThanOrEqualTo(metres);

    Project worst = FIELD.withRequest(FIELD.request().withGoal(Goal.WORST));
    double typical = nearest(worst.withSafeguards(none -> none.withTypicalLimit(0.1)), "held to");
    assertThat(
            Fixtures.plan(worst.withSafeguards(none -> none.withTypicalLimit(typical)))
                .score()
                .typicalError())
        .isBetween(0.97 * typical, typical);
  }

  @Test
  void theTradeOffRunsFromTheBestOnAverageToTheBestWorstCase() {
    Plan plain = Fixtures.plan(FIELD);
    List<Plan> curve = new Planner(FIELD, Progress.NONE).tradeOff(plain, Progress.NONE);
    assertThat(curve)
        .hasSizeGreaterThan(3)
        .isSortedAccordingTo(Comparator.comparingDouble(plan -> -plan.score().maxVariance()))
        .allMatch(
            plan ->
                plan.project().typicalLimit() == 0
                    || plan.score().typicalError() <= plan.project().typicalLimit());
    assertThat(curve.get(0).score().meanVariance())
        .isLessThanOrEqualTo(plain.score().meanVariance());
  }

  @Test
  void theRangeInDoubtIsTheFittedOneWhereThereIsOne() {
    Project meuse = Fixtures.released("meuse");
    Fit fit = Fitter.fit(meuse.lab(), List.of(meuse.model().covariance()), Progress.NONE);
    assertThat(meuse.lengthsInDoubt().low()).isCloseTo(fit.shortestLength(), within(1.0));
    assertThat(FIELD.lengthsInDoubt()).isEqualTo(new Span(12.5, 50));
  }
}
