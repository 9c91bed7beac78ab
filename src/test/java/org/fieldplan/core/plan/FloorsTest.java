package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.SlowLayers;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.junit.jupiter.api.Test;

/** Exhaustive search on small problems, against the floors that are claimed for them. */
class FloorsTest {
  private static final List<Point> POINTS = Fixtures.scatter(7, 100, 1);

  private static Project project(Random random, boolean bags) {
    Suite three = SlowCokriging.suite(Covariance.values()[random.nextInt(5)], Mean.KNOWN);
    Suite suite = three.without(2).withStopPrice(2.0 * random.nextInt(2));
    Suite sized = random.nextBoolean() ? suite : suite.without(1);
    int existing = random.nextInt(3);
    boolean layered = random.nextInt(3) == 0;
    double noise = random.nextBoolean() ? 0.02 : 0.4;
    double weight = random.nextInt(3) == 0 ? 1 : 0;
    // Close pairs make clusters, and a candidate on a point has a part of the variance to itself.
    List<Point> candidates =
        SlowKriging.plus(
            Fixtures.scatter(sized.size() == 1 ? 7 : 2, 100, random.nextLong()),
            List.of(POINTS.get(0), POINTS.get(0).plus(4, 3)));
    return Project.blank()
        .withSite(
            Fixtures.square(110)
                .withPoints(POINTS)
                .withCandidates(candidates)
                .withLayers(
                    layered
                        ? List.of(
                            SlowLayers.layer(
                                "Waves", 110, place -> Math.sin(place.x() / 9) + place.y() / 50))
                        : List.of()))
        .withSuite(
            sized.withEach(
                i -> {
                  Model model = sized.get(i).model();
                  return sized
                      .get(i)
                      .withWeight(i == 0 ? 1 : weight)
                      .withExisting(Fixtures.scatter(existing, 100, 5 + i))
                      .withModel(
                          (layered
                                  ? model
                                      .withCovariance(Covariance.EXPONENTIAL)
                                      .withMean(Mean.UNKNOWN)
                                      .withLengthScale(30)
                                      .withAveraged(true)
                                  : model)
                              .withNoise(noise * model.sill()));
                }))
        .withSampling(old -> old.withCores(bags ? 5 : 1))
        .withBudgetFor(2 + random.nextInt(2));
  }

  /** Over the targets, as shares of their sills. */
  private static double gain(Plan plan) {
    return IntStream.range(0, plan.scores().size())
        .mapToDouble(
            t ->
                (plan.befores().get(t).knownMeanVariance()
                        - plan.scores().get(t).knownMeanVariance())
                    / plan.project().suite().get(t).model().sill())
        .sum();
  }

  private static Proof check(Project project) {
    Planner planner = new Planner(project, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    Proof proof = planner.judge(plan, Progress.NONE).proof().orElseThrow();
    Suite suite = project.suite();
    List<Sample> offered =
        project.site().candidates().stream()
            .flatMap(
                place ->
                    suite.analyses().stream().map(each -> Sample.of(place, each.output(), false)))
            .toList();
    List<Plan> rivals =
        IntStream.range(1, 1 << offered.size())
            .mapToObj(
                mask ->
                    IntStream.range(0, offered.size())
                        .filter(i -> (mask >> i & 1) > 0)
                        .mapToObj(offered::get)
                        .toList())
            .filter(samples -> suite.cost(samples) <= plan.cost())
            .map(samples -> planner.evaluate(samples, Progress.NONE))
            .toList();
    assertThat(rivals)
        .hasSizeGreaterThan(3)
        .allSatisfy(
            rival -> {
              assertThat(rival.score().knownMeanVariance())
                  .isGreaterThanOrEqualTo(proof.meanVarianceFloor() - 1e-9);
              assertThat(rival.score().maxVariance())
                  .isGreaterThanOrEqualTo(proof.maxVarianceFloor() - 1e-9);
              assertThat(proof.ratio() * gain(rival)).isLessThanOrEqualTo(gain(plan) + 1e-9);
            });
    return proof;
  }

  @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
  void noPlanAmongTheCandidatesBeatsTheFloor(@ForAll long seed) {
    Proof proof = check(project(new Random(seed), false));
    Statistics.collect(proof.reach().places() == Proof.Places.CANDIDATES && proof.ratio() > 0.9);
    // The test means something only if the second bound is mostly the one in use, and close.
    Statistics.coverage(checker -> checker.check(true).percentage(share -> share > 50));
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void norDoesAnyPlanOfBags(@ForAll long seed) {
    assertThat(check(project(new Random(seed), true)).reach().places())
        .isEqualTo(Proof.Places.CANDIDATES);
  }

  @Test
  void aWorkingSetStillBoundsAllTheCandidates() {
    List<Point> candidates = Fixtures.scatter(500, 100, 3);
    Model model = Fixtures.model(Covariance.GAUSSIAN, 25, Mean.KNOWN).withNoise(3);
    Project project =
        Fixtures.project(
            Fixtures.square(100)
                .withPoints(POINTS)
                .withCandidates(candidates)
                .withExisting(Fixtures.scatter(12, 100, 4)),
            model,
            Request.of(1));
    Planner planner = new Planner(project, Progress.NONE);
    Proof proof =
        planner
            .judge(
                planner.evaluate(
                    List.of(Sample.of(candidates.get(0), project.output(), false)), Progress.NONE),
                Progress.NONE)
            .proof()
            .orElseThrow();
    double before = SlowKriging.mean(model, project.site().existing(), POINTS);
    double best =
        candidates.stream()
            .mapToDouble(
                place ->
                    SlowKriging.mean(
                        model, SlowKriging.plus(project.site().existing(), List.of(place)), POINTS))
            .min()
            .orElseThrow();
    assertThat(proof.reach().places()).isEqualTo(Proof.Places.CANDIDATES);
    assertThat(before - proof.meanVarianceFloor()).isBetween(before - best, 1.15 * (before - best));
  }
}
