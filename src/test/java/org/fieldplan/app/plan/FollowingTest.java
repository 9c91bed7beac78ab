package org.fieldplan.app.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.Fixtures;
import org.fieldplan.app.App;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.ProjectFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowingTest {
  private static final Project POINTS =
      Fixtures.project(
          Fixtures.square(100).withPoints(Fixtures.scatter(40, 100, 1)),
          Fixtures.model(Covariance.MATERN32, 12, Mean.UNKNOWN),
          Request.of(14));

  private static final Plans PLANS = new App().plans();
  private static final Plan SHOWN = PLANS.plan(POINTS, Progress.NONE).kept();
  private static final Project HELD = SHOWN.project();

  private static boolean canFollow(Project edited) {
    return Plans.canFollow(HELD, Farm.of(edited).fields().get(0));
  }

  private static Plan follow(Project edited) {
    assertThat(canFollow(edited)).isTrue();
    return PLANS.follow(HELD, edited, Progress.NONE).orElseThrow();
  }

  private static Project withPoint(Point place) {
    return HELD.withSite(
        HELD.site()
            .withPoints(Stream.concat(HELD.site().points().stream(), Stream.of(place)).toList()));
  }

  private static List<Project> smallEdits() {
    return List.of(
        withPoint(new Point(50, 50)),
        HELD.withBudgetFor(15),
        HELD.withBudgetFor(13),
        HELD.withModel(HELD.model().withLengthScale(12.3)),
        HELD.withSite(HELD.site().withPoints(HELD.site().points().subList(1, 40))));
  }

  @Test
  void mostSamplesStay() {
    for (Project edited : smallEdits()) {
      Plan plan = follow(edited);
      assertThat(plan.samples()).hasSize((int) edited.stopsBought());
      assertThat(plan.samples().stream().filter(SHOWN.samples()::contains)).hasSizeGreaterThan(8);
    }
  }

  @Test
  void samplesKeepTheirNumbersUnlessTheWalkGainsByOthers() {
    List<Sample> backwards = new ArrayList<>(SHOWN.samples());
    Collections.reverse(backwards);
    Plan plan =
        follow(
            HELD.withLayout(new Layout(backwards, Layout.State.PLANNED))
                .withModel(HELD.model().withLengthScale(12.01)));
    assertThat(plan.samples()).isEqualTo(backwards);

    Collections.swap(backwards, 2, 9);
    Plan tangled =
        follow(
            HELD.withLayout(new Layout(backwards, Layout.State.PLANNED))
                .withModel(HELD.model().withLengthScale(12.01)));
    assertThat(tangled.route().metres()).isLessThan(1.06 * SHOWN.route().metres());
  }

  @Test
  void theSettledPlanIsAsGoodAsOneFromNothing() {
    for (Project edited : smallEdits()) {
      Plan followed = follow(edited);
      double fresh = PLANS.plan(edited, Progress.NONE).loss(Goal.AVERAGE);
      Optional<Plan> better = PLANS.settle(followed, Progress.NONE);
      assertThat(followed.loss(Goal.AVERAGE)).isLessThan(1.02 * fresh);
      assertThat(better.isPresent()).isEqualTo(followed.loss(Goal.AVERAGE) > 1.002 * fresh);
      assertThat(better.orElse(followed).loss(Goal.AVERAGE)).isLessThanOrEqualTo(1.002 * fresh);
    }
  }

  @Test
  void aPoorPlanGivesWay() {
    List<Sample> huddled =
        Fixtures.scatter(14, 20, 3).stream()
            .map(place -> Sample.of(place, HELD.output(), false))
            .toList();
    Plan poor =
        PLANS.plan(HELD.withLayout(new Layout(huddled, Layout.State.PLANNED)), Progress.NONE);
    assertThat(PLANS.settle(poor, Progress.NONE).orElseThrow().loss(Goal.AVERAGE))
        .isLessThanOrEqualTo(1.002 * SHOWN.loss(Goal.AVERAGE));
  }

  @Test
  void aSavedProjectGivesBackThePlanInItsOrder(@TempDir Path folder) throws IOException {
    for (Project edited : smallEdits()) {
      Plan plan = follow(edited);
      Files.write(folder.resolve("saved.fieldplan"), ProjectFile.bytes(plan.project()));
      Plan opened =
          new App()
              .plans()
              .plan(ProjectFile.read(folder.resolve("saved.fieldplan")), Progress.NONE);
      assertThat(opened.samples()).isEqualTo(plan.samples());
      assertThat(opened.route()).isEqualTo(plan.route());
    }
  }

  @Test
  void pinsSpacingCandidatesAndNewNoGoAreasAreKeptTo() {
    Sample pin = SHOWN.samples().get(0).withPinned(true);
    Point lost = SHOWN.samples().get(5).place();
    Box pond = new Box(lost.x() - 4, lost.y() - 4, lost.x() + 4, lost.y() + 4);
    Project edited =
        HELD.withLayout(
                new Layout(
                    Stream.concat(Stream.of(pin), SHOWN.samples().stream().skip(1)).toList(),
                    Layout.State.PLANNED))
            .withRequest(HELD.request().withSpacing(18))
            .withSite(HELD.site().withField(HELD.site().field().withNoGo(List.of(pond.outline()))));
    Plan plan = follow(edited);
    List<Point> places = Sample.places(plan.samples());
    assertThat(places.size()).isEqualTo(14);
    assertThat(plan.samples().contains(pin)).isTrue();
    assertThat(places.stream().allMatch(Region.of(edited.site().field())::contains)).isTrue();
    places.forEach(
        one ->
            assertThat(places.stream().filter(other -> other.distance(one) < 18).count())
                .isEqualTo(1));

    List<Point> candidates = Fixtures.scatter(30, 100, 4);
    Project among =
        PLANS
            .plan(POINTS.withSite(POINTS.site().withCandidates(candidates)), Progress.NONE)
            .kept()
            .project();
    List<Point> more =
        Sample.places(
            PLANS.follow(among, among.withBudgetFor(15), Progress.NONE).orElseThrow().samples());
    assertThat(more.size()).isEqualTo(15);
    assertThat(candidates.containsAll(more)).isTrue();
  }

  @Test
  void namedMethodsAndLargeEditsArePlannedFromNothing() {
    for (Method method : Method.values()) {
      Project named = HELD.withRequest(HELD.request().withMethod(method));
      assertThat(Plans.canFollow(named, Farm.of(named.withBudgetFor(15)).fields().get(0)))
          .isEqualTo(method == Method.AUTO);
    }
    assertThat(canFollow(HELD)).isFalse();
    assertThat(canFollow(HELD.withBudgetFor(30))).isFalse();
    assertThat(canFollow(HELD.withModel(HELD.model().withLengthScale(30)))).isFalse();
    assertThat(canFollow(HELD.withRequest(HELD.request().withGoal(Goal.WORST)))).isFalse();
    assertThat(canFollow(HELD.withSite(HELD.site().withPoints(Fixtures.scatter(40, 100, 2)))))
        .isFalse();
    assertThat(canFollow(HELD.withSite(HELD.site().withPoints(List.of())))).isFalse();
  }

  @Test
  void aDraggedSampleIsProvenAtOnceAndRatedLower() {
    Proof tightest = PLANS.prove(SHOWN, Progress.NONE).orElseThrow();
    List<Sample> moved = new ArrayList<>(SHOWN.samples());
    moved.set(0, moved.get(1).withPinned(true));
    Plan worse =
        PLANS.sketch(HELD.withLayout(new Layout(moved, Layout.State.EDITED)), Progress.NONE);
    double ratio =
        GoalRatio.of(worse, PLANS.proveAtOnce(worse, SHOWN, Progress.NONE).orElseThrow());
    assertThat(ratio).isStrictlyBetween(0.5, GoalRatio.of(SHOWN, tightest));
  }
}
