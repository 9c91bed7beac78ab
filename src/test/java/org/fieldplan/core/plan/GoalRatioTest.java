package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.proof.RelaxationBound;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

/** Every plan of a small problem, repeats included, against the ratio that is claimed for one. */
class GoalRatioTest {
  private static final List<Point> POINTS = Fixtures.scatter(7, 100, 1);
  private static final Area WEST =
      Area.of(
          List.of(new Point(-1, -1), new Point(50, -1), new Point(50, 111), new Point(-1, 111)));

  private static Project project(Random random, Goal goal) {
    Suite two =
        SlowCokriging.suite(
                Covariance.values()[random.nextInt(5)],
                random.nextBoolean() ? Mean.KNOWN : Mean.UNKNOWN)
            .without(2)
            .withStopPrice(2.0 * random.nextInt(2));
    Suite suite = random.nextBoolean() ? two : two.without(1);
    double noise = new double[] {0, 0.02, 0.4, 3}[random.nextInt(4)];
    double weight = new double[] {0, 1, 3}[random.nextInt(3)];
    int existing = random.nextInt(3);
    int cores = random.nextInt(5) == 0 ? 5 : 1;
    List<PriorityZone> zones =
        List.of(
            new PriorityZone(WEST, 4),
            new PriorityZone(WEST, 0.3),
            new PriorityZone(WEST, 1, 0, 2));
    int zone = random.nextInt(6);
    List<Point> candidates =
        SlowKriging.plus(
            Fixtures.scatter(suite.size() == 1 ? 4 : 1, 100, random.nextLong()),
            List.of(POINTS.get(0), POINTS.get(0).plus(4, 3)));
    Project project =
        Project.blank()
            .withSite(
                Fixtures.square(110)
                    .withPoints(POINTS)
                    .withCandidates(candidates)
                    .withZones(zone < 3 ? List.of(zones.get(zone)) : List.of()))
            .withSuite(
                suite.withEach(
                    i ->
                        suite
                            .get(i)
                            .withWeight(i == 0 ? 1 : weight)
                            .withExisting(Fixtures.scatter(existing, 100, 5 + i))
                            .withModel(
                                suite
                                    .get(i)
                                    .model()
                                    .withNoise(noise * suite.get(i).model().sill()))))
            .withSampling(old -> old.withCores(cores))
            .withBudgetFor(suite.size() == 1 ? 3 : 2);
    return project.withRequest(project.request().withGoal(goal).withMethod(Method.CENTROID_GREEDY));
  }

  /** All the plans among the candidates that cost no more than the given one. */
  private static List<Plan> rivals(Planner planner, Plan plan) {
    Project project = plan.project();
    List<Sample> offered =
        project.priced(
            project.site().candidates().stream()
                .flatMap(
                    place ->
                        project.suite().analyses().stream()
                            .map(each -> Sample.of(place, each.output(), false)))
                .toList());
    List<List<Sample>> all = new ArrayList<>(List.of(List.of()));
    for (Sample sample : offered) {
      for (int i = 0; i < all.size(); i++) {
        List<Sample> more = Stream.concat(all.get(i).stream(), Stream.of(sample)).toList();
        if (project.suite().cost(more) <= plan.cost() && Collections.frequency(more, sample) <= 4) {
          all.add(more);
        }
      }
    }
    return all.stream().skip(1).map(samples -> planner.evaluate(samples, Progress.NONE)).toList();
  }

  private static Proof proof(Planner planner, Plan plan) {
    return planner.tighten(plan, planner.prove(plan, Progress.NONE).orElseThrow(), Progress.NONE);
  }

  @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
  void noRivalGainsMoreThanTheRatioAllows(@ForAll long seed) {
    Planner planner = new Planner(project(new Random(seed), Goal.AVERAGE), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    Proof proof = proof(planner, plan);
    List<Plan> rivals = rivals(planner, plan);
    double truth =
        Fixtures.gain(plan) / rivals.stream().mapToDouble(Fixtures::gain).max().orElseThrow();

    assertThat(proof.unbeaten().gainShare()).isLessThanOrEqualTo(truth + 1e-7);
    assertThat(rivals)
        .allSatisfy(
            rival ->
                assertThat(rival.score().meanVariance())
                    .isGreaterThanOrEqualTo(proof.unbeaten().meanFloor() - 1e-9));
    Statistics.label("close")
        .collect(GoalRatio.of(plan, proof) > 0.9 * truth)
        .coverage(checker -> checker.check(true).percentage(share -> share > 40));
  }

  @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
  void noRivalHasALowerWorstErrorThanTheRatioAllows(@ForAll long seed) {
    Planner planner = new Planner(project(new Random(seed), Goal.WORST), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    double ratio = GoalRatio.of(plan, proof(planner, plan));
    double truth =
        Math.sqrt(
            rivals(planner, plan).stream()
                    .mapToDouble(rival -> rival.loss(Goal.WORST))
                    .min()
                    .orElseThrow()
                / plan.loss(Goal.WORST));

    assertThat(ratio).isPositive().isLessThanOrEqualTo(truth + 1e-7);
    Statistics.collect(ratio > 0.75 * truth);
    Statistics.coverage(checker -> checker.check(true).percentage(share -> share > 40));
  }

  @Property(seed = "2", tries = 8, shrinking = ShrinkingMode.OFF)
  void theBetterOfTwoWorstCasePlansIsRatedHigher(@ForAll long seed) {
    Planner planner = new Planner(project(new Random(seed), Goal.WORST), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    List<Double> ratios =
        rivals(planner, plan).stream()
            .filter(
                rival ->
                    rival.cost() == plan.cost() && rival.samples().size() == plan.samples().size())
            .limit(12)
            .sorted(Comparator.comparingDouble(rival -> -rival.loss(Goal.WORST)))
            .map(rival -> (double) Math.round(1e4 * GoalRatio.of(rival, proof(planner, rival))))
            .toList();
    assertThat(ratios).hasSizeGreaterThan(1).isSorted();
  }

  @Property(seed = "3", tries = 12, shrinking = ShrinkingMode.OFF)
  void aRivalThatSharesAPlansFloorsIsNotOverrated(@ForAll long seed, @ForAll Goal goal) {
    Planner planner = new Planner(project(new Random(seed), goal), Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    List<Plan> rivals = rivals(planner, plan);
    ToDoubleFunction<Plan> merit =
        each -> goal == Goal.WORST ? 1 / Math.sqrt(each.loss(goal)) : Fixtures.gain(each);
    Plan rival =
        rivals.stream().filter(each -> each.cost() == plan.cost()).findFirst().orElseThrow();
    Proof own = planner.prove(rival, Progress.NONE).orElseThrow();
    double ratio = GoalRatio.of(rival, GoalRatio.shared(rival, own, plan, proof(planner, plan)));
    assertThat(ratio)
        .isBetween(
            GoalRatio.of(rival, own),
            merit.applyAsDouble(rival) / rivals.stream().mapToDouble(merit).max().orElseThrow()
                + 1e-7);
    Statistics.collect(ratio > GoalRatio.of(rival, own));
    Statistics.coverage(checker -> checker.check(true).count(count -> count > 2));
  }

  /** Two points that know nothing of each other are best served by two samples each. */
  @Test
  void theWorstCaseFloorIsExactForIndependentPoints() {
    List<Point> points = List.of(new Point(5, 5), new Point(95, 95));
    Model model = Fixtures.model(Covariance.GAUSSIAN, 5, Mean.KNOWN);
    Project project =
        Fixtures.project(
            Fixtures.square(100).withPoints(points), model, Request.of(4).withGoal(Goal.WORST));
    Planner planner = new Planner(project, Progress.NONE);
    Plan uneven =
        planner.evaluate(
            Stream.of(0, 0, 0, 1)
                .map(i -> Sample.of(points.get(i), project.output(), false))
                .toList(),
            Progress.NONE);
    double expected =
        Math.sqrt((model.sill() + model.noise()) / (2 * model.sill() + model.noise()));
    assertThat(GoalRatio.of(uneven, proof(planner, uneven))).isCloseTo(expected, within(1e-6));
  }

  @Test
  void aBoundForAGridIsNoHeadline() {
    Project project =
        Fixtures.project(
            Fixtures.square(100)
                .withPoints(Fixtures.scatter(30, 100, 2))
                .withExisting(Fixtures.scatter(20, 100, 4)),
            Fixtures.model(Covariance.GAUSSIAN, 25, Mean.KNOWN),
            Request.of(3));
    Planner planner = new Planner(project, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    Proof proof =
        new RelaxationBound(
                new PreparedProject(project, new Cache(), Progress.NONE), plan, Progress.NONE)
            .tighten(planner.prove(plan, Progress.NONE).orElseThrow());
    assertThat(proof.reach().places()).isEqualTo(Proof.Places.GRID);
    assertThat(GoalRatio.of(plan, proof))
        .isEqualTo(proof.reach().ratioAnywhere())
        .isLessThan(proof.ratio());
  }
}
