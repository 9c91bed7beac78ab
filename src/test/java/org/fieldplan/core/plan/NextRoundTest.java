package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

class NextRoundTest {
  private static final Model MODEL =
      Fixtures.model(Covariance.MATERN32, 30, Mean.UNKNOWN).withNoise(0.01);

  private static List<Point> places(Project project) {
    return Sample.places(Fixtures.plan(project).samples());
  }

  @Test
  void infillGoesWhereNoSampleIs() {
    List<Point> west =
        Fixtures.scatter(80, 100, 1).stream().filter(place -> place.x() < 50).toList();
    assertThat(
            places(Fixtures.project(Fixtures.square(100).withExisting(west), MODEL, Request.of(5))))
        .hasSize(5)
        .allMatch(place -> place.x() > 50);
  }

  @Test
  void aFocusGathersSamplesWhereTheThresholdIsInDoubt() {
    List<Reading> slope =
        IntStream.range(0, 25)
            .mapToObj(i -> new Reading(new Point(10 + i % 5 * 20, 10 + i / 5 * 20), i % 5 * 2))
            .toList();
    Project project =
        Fixtures.project(Fixtures.square(100), MODEL, Request.of(4))
            .withLab(new Lab(slope, false, null, new Threshold(3, false)));
    assertThat(places(project.withTactics(tactics -> tactics.withFocus(true))))
        .allMatch(place -> Math.abs(place.x() - 40) < 5);
    assertThat(places(project)).anyMatch(place -> Math.abs(place.x() - 40) > 15);
  }

  @Test
  void thinningKeepsTheBestOfTheExistingSitesOnceEach() {
    Site site =
        Fixtures.square(100)
            .withPoints(Fixtures.scatter(40, 100, 1))
            .withExisting(Fixtures.scatter(11, 100, 2));
    Plan plan =
        Fixtures.plan(
            Fixtures.project(site, MODEL, Request.of(4))
                .withTactics(tactics -> tactics.withRevisit(true)));
    assertThat(Sample.places(plan.samples()))
        .hasSize(4)
        .doesNotHaveDuplicates()
        .isSubsetOf(site.existing());
    assertThat(plan.score().meanVariance())
        .isCloseTo(
            SlowKriging.choices(site.existing(), 4)
                .mapToDouble(kept -> SlowKriging.mean(MODEL, kept, site.points()))
                .min()
                .orElseThrow(),
            within(1e-9));
  }

  @Test
  void closePairsComeOutOfTheSameBudget() {
    List<Point> places =
        places(
            Fixtures.project(
                    Fixtures.square(100), MODEL, Request.of(20).withMethod(Method.COVERAGE))
                .withTactics(tactics -> tactics.withPairShare(0.2)));
    assertThat(places).hasSize(20).doesNotHaveDuplicates();
    assertThat(
            places.stream()
                .filter(a -> places.stream().anyMatch(b -> !a.equals(b) && a.distance(b) < 10.1)))
        .hasSize(8);
  }
}
