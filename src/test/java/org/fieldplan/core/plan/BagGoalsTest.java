package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.fieldplan.Fixtures;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The goals and lost samples move the cores of bags, as judged by kriging that shares no code with
 * the search.
 */
class BagGoalsTest {
  private static final List<Point> POINTS = Fixtures.scatter(30, 100, 4);
  private static final Model MODEL = Fixtures.model(Covariance.MATERN32, 30, Mean.UNKNOWN);

  private static Project project(Sampling.Kind kind, Model model, int bags) {
    return Fixtures.project(Fixtures.awkward().withPoints(POINTS), model, Request.of(bags))
        .withSampling(old -> old.withKind(kind).withCores(4));
  }

  private static Project aimed(Project project, Aim aim) {
    return project.withRequest(project.request().withAim(aim));
  }

  /** The error after the worst of all ways to lose so many bags. */
  private static double error(Model model, List<Sample> bags, Goal goal, int lost) {
    if (lost > 0) {
      return bags.stream()
          .mapToDouble(
              gone ->
                  error(
                      model,
                      bags.stream().filter(each -> !each.equals(gone)).toList(),
                      goal,
                      lost - 1))
          .max()
          .orElseThrow();
    }
    double[] variances = BagsTest.slowVariances(model, bags, 0.3 * model.noise(), POINTS);
    return Math.sqrt(
        goal == Goal.WORST ? Vectors.max(variances) : Vectors.sum(variances) / variances.length);
  }

  private static double ratio(Plan plan, Plan without, Goal goal, int lost) {
    Model model = plan.project().model();
    return error(model, plan.samples(), goal, lost) / error(model, without.samples(), goal, lost);
  }

  private static List<Point> cores(Plan plan) {
    return plan.samples().stream().flatMap(each -> each.bag().cores().stream()).toList();
  }

  private static void checkGround(Plan plan, double spacing) {
    for (Sample bag : plan.samples()) {
      Region own =
          bag.bag().spread()
              ? Region.of(bag.bag().areas())
              : Region.of(plan.project().site().field());
      assertThat(bag.bag().cores()).hasSize(4).allMatch(own::contains);
    }
    List<Point> stops =
        plan.samples().stream().flatMap(each -> each.bag().stopsAt(each.place()).stream()).toList();
    for (int i = 0; i < stops.size(); i++) {
      Point stop = stops.get(i);
      assertThat(stops.subList(0, i)).allMatch(other -> other.distance(stop) >= spacing);
    }
  }

  @ParameterizedTest
  @CsvSource({"CELLS, 5", "SQUARES, 6", "FIELD, 1", "POINTS, 5"})
  void eachAskLowersItsOwnError(Sampling.Kind kind, int bags) {
    Project plain = project(kind, MODEL, bags);
    Plan average = Fixtures.plan(plain);
    Plan worst = Fixtures.plan(aimed(plain, Aim.WORST));
    Plan balanced = Fixtures.plan(aimed(plain, Aim.BALANCED));
    assertThat(ratio(worst, average, Goal.WORST, 0)).isLessThan(0.98);
    assertThat(ratio(balanced, average, Goal.WORST, 0)).isLessThan(0.99);
    assertThat(ratio(balanced, average, Goal.AVERAGE, 0)).isLessThanOrEqualTo(1.01);
    for (int lost = 1; lost <= Math.min(2, bags - 1); lost++) {
      int count = lost;
      for (Plan without : List.of(average, worst)) {
        Plan guarded = Fixtures.plan(without.project().withSafeguards(old -> old.withLost(count)));
        assertThat(ratio(guarded, without, without.project().request().goal(), lost))
            .isLessThan(0.995);
        checkGround(guarded, 0);
      }
    }
  }

  @Property(seed = "3", tries = 10, shrinking = ShrinkingMode.OFF)
  void noAskRaisesItsErrorOrTakesACoreOffItsGround(@ForAll long seed) {
    Random random = new Random(seed);
    Model model =
        Fixtures.model(
                Covariance.values()[random.nextInt(5)],
                8 + random.nextInt(80),
                Mean.values()[random.nextInt(2)])
            .withAnisotropy(70, 0.5);
    Project field =
        project(
            List.of(Sampling.Kind.CELLS, Sampling.Kind.SQUARES, Sampling.Kind.POINTS)
                .get(random.nextInt(3)),
            model,
            4 + random.nextInt(3));
    Project plain = field.withRequest(field.request().withSpacing(4));
    Plan average = Fixtures.plan(plain);
    Plan aimed = Fixtures.plan(aimed(plain, Aim.values()[random.nextInt(3)]));
    int lost = 1 + random.nextInt(2);
    Plan guarded = Fixtures.plan(aimed.project().withSafeguards(old -> old.withLost(lost)));
    assertThat(ratio(aimed, average, Goal.WORST, 0)).isLessThanOrEqualTo(1 + 1e-9);
    assertThat(ratio(guarded, aimed, aimed.project().request().goal(), lost))
        .isLessThanOrEqualTo(1 + 1e-9);
    checkGround(aimed, 4);
    checkGround(guarded, 4);
  }

  @Test
  void coresKeepToCandidatesAndServeHelpersAndAnUnsureModel() {
    List<Point> offered = Fixtures.scatter(200, 100, 9);
    Project cells = project(Sampling.Kind.CELLS, MODEL, 4);
    Project plain =
        cells
            .withSite(cells.site().withCandidates(offered))
            .withSuite(
                cells
                    .suite()
                    .plus(Analysis.of(new Output("EC", "", 0.05), MODEL).withWeight(0))
                    .withCorrelations(new double[][] {{1, 0.9}, {0.9, 1}}))
            .withSafeguards(old -> old.withUnsure(true));
    Plan worst = Fixtures.plan(aimed(plain, Aim.WORST));
    assertThat(offered).containsAll(cores(worst));
    assertThat(worst.count(1)).isPositive();
    assertThat(worst.score().worstError())
        .isLessThan(0.98 * Fixtures.plan(plain).score().worstError());
  }

  @Test
  void aRandomDrawAndAZigzagStayAsTheyAreAndSaySo() {
    Project cells = project(Sampling.Kind.CELLS, MODEL, 6);
    Map.of(
            "stays random",
            cells.withSampling(old -> old.withSeed(5L)),
            "in its own way",
            cells.withRequest(cells.request().withMethod(Method.ZIGZAG)))
        .forEach(
            (words, plain) -> {
              Plan asked =
                  Fixtures.plan(aimed(plain, Aim.WORST).withSafeguards(old -> old.withLost(1)));
              assertThat(cores(asked))
                  .isEqualTo(cores(Fixtures.plan(plain)))
                  .isEqualTo(cores(Fixtures.plan(aimed(plain, Aim.BALANCED))));
              assertThat(asked.warnings()).anyMatch(warning -> warning.contains(words));
            });
    assertThat(
            Fixtures.plan(
                    project(Sampling.Kind.FIELD, MODEL, 1).withSafeguards(old -> old.withLost(1)))
                .warnings())
        .anyMatch(warning -> warning.contains("would leave no result"));
  }
}
