package org.fieldplan.core.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fronts that released programs call give what the planner does. */
@SuppressWarnings("deprecation")
class ReleasedSelectorsTest {
  private static final Model MODEL = Fixtures.model(Covariance.MATERN32, 25, Mean.UNKNOWN);
  private static final List<Point> POINTS = Fixtures.scatter(40, 100, 1);
  private static final Site SITE = Fixtures.square(100).withPoints(POINTS);

  private static Problem problem(Kernel kernel, int count) {
    return new Problem(
        kernel,
        PredictionPoints.of(POINTS, List.of()),
        Region.of(SITE.field()),
        List.of(),
        List.of(),
        count,
        0,
        Goal.AVERAGE);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CENTROID_GREEDY", "SATURATE", "COVERAGE"})
  void theSelectorOffersThePlannersPlan(Method method) {
    List<Point> planned =
        Fixtures.plan(Fixtures.project(SITE, MODEL, Request.of(7).withMethod(method))).allPlaces();
    assertThat(
            new Selector(problem(Kernel.of(MODEL), 7), warning -> {}, draft -> {})
                .select(method, 0, 1, Progress.NONE))
        .anySatisfy(places -> assertThat(places).containsExactlyInAnyOrderElementsOf(planned));
  }

  @Test
  void theSelectorsOfOutputsOfferThePlannersPlans() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN);
    Function<Method, List<Spot>> planned =
        method ->
            suite.spots(
                Fixtures.plan(
                        Project.blank()
                            .withSite(SITE)
                            .withSuite(suite)
                            .withRequest(Request.of(40).withMethod(method)))
                    .samples());
    MixedProblem problem =
        new MixedProblem(
            problem(suite.kernel(), 40),
            new double[] {1, 0, 0},
            List.of(),
            List.of(),
            new Tariff(40, new double[] {5, 1, 1}, 0, new int[] {99, 99, 99}),
            Set.of());
    assertThat(new MixedSelector(problem, 1, Progress.NONE, warning -> {}, draft -> {}).select())
        .anySatisfy(
            spots ->
                assertThat(spots).containsExactlyInAnyOrderElementsOf(planned.apply(Method.AUTO)));
    assertThat(new EntropySelector(problem, 100, Progress.NONE, warning -> {}).select(Method.M_VAR))
        .containsExactlyInAnyOrderElementsOf(planned.apply(Method.M_VAR));
  }

  @Test
  void theGuardedSelectorLowersTheLossThatCasualtiesFinds() {
    Problem problem = problem(Kernel.of(MODEL), 7);
    Guards guards =
        new Guards(
            List.of(new Guards.Guess(problem.kernel(), 1)),
            1,
            0,
            Optional.empty(),
            0,
            problem.points(),
            Optional.empty(),
            new CostZones(List.of()),
            1,
            0,
            7);
    ToDoubleFunction<List<Point>> afterLoss =
        places -> {
          List<Point> left = new ArrayList<>(places);
          left.remove(
              (int)
                  Casualties.worst(
                          problem.kernel(),
                          Spot.of(places, 0),
                          0,
                          1,
                          problem.points(),
                          Goal.AVERAGE,
                          Progress.NONE)
                      .get(0));
          return SlowKriging.mean(MODEL, left, POINTS);
        };
    List<Point> plain = Fixtures.plan(Fixtures.project(SITE, MODEL, Request.of(7))).allPlaces();
    assertThat(
            new GuardedSelector(problem, guards, Progress.NONE)
                .refine(List.of(plain), 1, draft -> {}))
        .anyMatch(
            places -> afterLoss.applyAsDouble(places) < 0.999 * afterLoss.applyAsDouble(plain));
  }

  @Test
  void theKrigingWeightsGiveTheTextbookVariancesWithAndWithoutASample() {
    Kernel kernel = Kernel.of(MODEL.withAnisotropy(30, 0.5));
    List<Point> samples = Fixtures.scatter(6, 100, 2);
    Spots spots = Spots.at(kernel, samples);
    KrigingWeights weights =
        KrigingWeights.of(
            kernel,
            spots,
            KrigingSystem.inverse(kernel, spots, Progress.NONE),
            Spots.at(kernel, POINTS),
            0,
            Progress.NONE);
    assertThat(weights.variancesWithout(new int[] {1}))
        .containsExactly(
            SlowKriging.variances(MODEL.withAnisotropy(30, 0.5), samples.subList(1, 6), POINTS),
            within(1e-9));
  }
}
