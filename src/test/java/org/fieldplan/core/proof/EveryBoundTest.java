package org.fieldplan.core.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

/**
 * Each bound on its own, against every plan of a small problem and the best plans that can be found
 * for a larger one. The property {@code bounds} multiplies the number of problems.
 */
class EveryBoundTest {
  private static final int TIMES = Integer.getInteger("bounds", 1);
  private static final Progress NONE = Progress.NONE;

  private static Goal goal(long seed) {
    return seed % 2 == 0 ? Goal.AVERAGE : Goal.WORST;
  }

  /** Runs the seeds, and gives the share of them for which the check says yes. */
  private static double share(int count, LongPredicate check) {
    return LongStream.range(0, (long) count * TIMES)
            .filter(
                seed -> {
                  try {
                    return check.test(seed);
                  } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("Seed " + seed + ": " + e, e);
                  }
                })
            .count()
        / (double) (count * TIMES);
  }

  private static Plan quickPlan(PreparedProject prepared) {
    Project project = prepared.project();
    return new Planner(project, NONE)
        .plan(Method.CENTROID_GREEDY, project.request().budget(), 1, NONE, draft -> {});
  }

  private static PreparedProject prepared(Project project) {
    return new PreparedProject(project, new Cache(), NONE);
  }

  private static Proof first(PreparedProject prepared, Plan plan) {
    return new Prover(prepared, plan, false, NONE).prove(plan, NONE).orElseThrow();
  }

  /** The first proof, each slower bound after it, and all of them as the planner has them. */
  private static List<Proof> proofs(PreparedProject prepared, Plan plan) {
    Proof first = first(prepared, plan);
    return List.of(
        first,
        new RelaxationBound(prepared, plan, NONE).tighten(first),
        prepared.project().request().goal() == Goal.WORST
            ? WorstBound.tighten(prepared, plan, first, 0, NONE)
            : first,
        new Planner(prepared.project(), NONE).tighten(plan, first, NONE));
  }

  private static boolean isAllowed(Plan plan, List<Sample> samples) {
    Project project = plan.project();
    Suite suite = project.suite();
    return (project.pricesVary()
            ? suite.cost(samples) <= plan.cost()
            : samples.size() <= plan.samples().size())
        && suite.analyses().stream()
            .allMatch(
                each ->
                    samples.stream().filter(sample -> sample.output().equals(each.name())).count()
                        <= each.cap())
        && keepsSpacing(project, samples);
  }

  private static boolean keepsSpacing(Project project, List<Sample> samples) {
    double spacing = project.request().spacing();
    List<Point> stops = Sample.places(samples).stream().distinct().toList();
    return spacing == 0
        || (Set.copyOf(samples).size() == samples.size()
            && stops.stream()
                .allMatch(
                    stop ->
                        Stream.concat(
                                stops.stream().filter(other -> !other.equals(stop)),
                                project.site().existing().stream())
                            .allMatch(other -> other.distance(stop) >= spacing)));
  }

  /** Scored one by one, as any plan is. */
  private static List<Plan> everyRival(PreparedProject prepared, Plan plan) {
    Project project = plan.project();
    List<List<Sample>> all = new ArrayList<>(List.of(List.of()));
    for (Point place : project.site().candidates()) {
      for (Analysis analysis : project.suite().analyses()) {
        for (int i = 0; i < all.size(); i++) {
          List<Sample> more =
              project.priced(
                  Stream.concat(
                          all.get(i).stream(),
                          Stream.of(Sample.of(place, analysis.output(), false)))
                      .toList());
          if (isAllowed(plan, more)) {
            all.add(more);
          }
        }
      }
    }
    return all.stream().skip(1).map(samples -> prepared.plan(samples, NONE)).toList();
  }

  private static void assertUnbeaten(Plan plan, Proof proof, Plan rival) {
    double slack = 1e-7;
    Goal goal = plan.project().request().goal();
    Proof.Unbeaten unbeaten = proof.unbeaten();
    assertThat(unbeaten.gainShare() * Fixtures.gain(rival))
        .as("gain share")
        .isLessThanOrEqualTo(Fixtures.gain(plan) + slack);
    assertThat(unbeaten.meanFloor())
        .as("mean floor")
        .isLessThanOrEqualTo(rival.score().meanVariance() + slack);
    assertThat(unbeaten.worstFloor())
        .as("worst floor")
        .isLessThanOrEqualTo(GoalRatio.worstVariance(rival) + slack);
    if (GoalRatio.isBest(plan, proof)) {
      assertThat(plan.loss(goal))
          .as("best")
          .isLessThanOrEqualTo(rival.loss(goal) * (1 + 1e-7) + slack);
    }
    boolean comparable =
        plan.project().suite().size() > 1 || rival.samples().size() <= plan.samples().size();
    if (comparable && proof.reach().places() != Proof.Places.GRID) {
      assertThat(proof.ratio() * Fixtures.gain(rival))
          .as("released ratio")
          .isLessThanOrEqualTo(Fixtures.gain(plan) + slack);
      assertThat(proof.meanVarianceFloor())
          .as("released mean floor")
          .isLessThanOrEqualTo(rival.score().knownMeanVariance() + slack);
      assertThat(proof.maxVarianceFloor())
          .as("released worst floor")
          .isLessThanOrEqualTo(rival.score().maxVariance() + slack);
    }
  }

  private static double least(List<Plan> plans, Goal goal) {
    return plans.stream().mapToDouble(each -> each.loss(goal)).min().orElseThrow();
  }

  @Test
  void noPlanAtTheCandidatesBeatsAnyBoundAndTheExactOneIsReached() {
    double searched =
        share(
            60,
            seed -> {
              PreparedProject prepared = prepared(RandomProblems.of(seed, goal(seed), 7, 6, 3));
              Plan plan = quickPlan(prepared);
              if (plan.samples().isEmpty()) {
                return false;
              }
              List<Plan> rivals = everyRival(prepared, plan);
              List<Proof> proofs = proofs(prepared, plan);
              proofs.forEach(proof -> rivals.forEach(rival -> assertUnbeaten(plan, proof, rival)));
              OptionalDouble found = proofs.get(3).unbeaten().leastLoss();
              double least = least(rivals, goal(seed));
              found.ifPresent(
                  loss -> assertThat(loss).isCloseTo(least, within(1e-7 * least + 1e-8)));
              return found.isPresent();
            });
    assertThat(searched).isGreaterThan(0.9);
  }

  @Test
  void autoMakesTheBestPlanOfASmallProblem() {
    double proven =
        share(
            20,
            seed -> {
              PreparedProject prepared = prepared(RandomProblems.of(seed, goal(seed), 7, 6, 3));
              Planner planner = new Planner(prepared.project(), NONE);
              Plan plan = planner.plan(NONE);
              if (plan.samples().isEmpty()) {
                return false;
              }
              assertThat(plan.cost()).isLessThanOrEqualTo(prepared.project().request().budget());
              assertThat(isAllowed(plan, plan.samples())).isTrue();
              Proof proof = planner.tighten(plan, first(prepared, plan), NONE);
              everyRival(prepared, plan).forEach(rival -> assertUnbeaten(plan, proof, rival));
              return GoalRatio.isBest(plan, proof) && GoalRatio.of(plan, proof) == 1;
            });
    assertThat(proven).isGreaterThan(0.7);
  }

  /**
   * Moves one sample at a time, a little or on to a point, a candidate or another sample, while
   * that helps.
   */
  private static Plan refined(
      PreparedProject prepared, Plan plan, ToDoubleFunction<Plan> loss, Random random) {
    List<Point> candidates = prepared.candidates();
    Plan best = plan;
    for (int trial = 0; trial < 300; trial++) {
      List<Sample> samples = new ArrayList<>(best.samples());
      int moved = random.nextInt(samples.size());
      List<Point> known =
          trial % 5 == 0
              ? Sample.places(samples)
              : candidates.isEmpty() ? prepared.scoring().places() : candidates;
      double step = 20 * Math.pow(0.02, trial / 300.0);
      Point place =
          candidates.isEmpty() && trial % 5 > 1
              ? prepared
                  .ground()
                  .snap(
                      samples
                          .get(moved)
                          .place()
                          .plus(step * random.nextGaussian(), step * random.nextGaussian()))
              : known.get(random.nextInt(known.size()));
      samples.set(moved, new Sample(place, samples.get(moved).output(), 1, false));
      List<Sample> priced = plan.project().priced(samples);
      Plan tried = isAllowed(plan, priced) ? prepared.plan(priced, NONE) : best;
      best = loss.applyAsDouble(tried) < loss.applyAsDouble(best) ? tried : best;
    }
    return best;
  }

  @Test
  void noRefinedPlanBeatsAnyBound() {
    double close =
        share(
            12,
            seed -> {
              Goal goal = goal(seed);
              PreparedProject prepared =
                  prepared(
                      RandomProblems.of(
                          seed, goal, seed % 3 == 0 ? 240 : 12, seed % 4 < 2 ? 0 : 70, 7));
              Plan plan = quickPlan(prepared);
              if (plan.samples().isEmpty()) {
                return false;
              }
              Plan rival =
                  refined(
                      prepared,
                      plan,
                      goal == Goal.WORST ? each -> each.loss(goal) : each -> -Fixtures.gain(each),
                      new Random(seed));
              List<Proof> proofs = proofs(prepared, plan);
              proofs.forEach(proof -> assertUnbeaten(plan, proof, rival));
              double truth =
                  goal == Goal.WORST
                      ? Math.sqrt(rival.loss(goal) / plan.loss(goal))
                      : Fixtures.gain(plan) / Fixtures.gain(rival);
              return GoalRatio.of(plan, proofs.get(3)) > 0.8 * truth;
            });
    // The test means something only if the bounds are often close.
    assertThat(close).isGreaterThan(0.3);
  }
}
