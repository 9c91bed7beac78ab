package org.fieldplan.core.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Tiles;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Suite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralOutputsTest {
  private static final List<Point> POINTS = Fixtures.scatter(30, 100, 1);
  private static final List<Point> PLACES = Fixtures.scatter(9, 60, 2);

  private static MixedProblem problem(Suite suite, double budget, double... weights) {
    int[] caps = IntStream.generate(() -> 99).limit(suite.size()).toArray();
    return new MixedProblem(
        new Problem(
            suite.kernel(),
            PredictionPoints.of(POINTS, List.of()),
            Region.of(Fixtures.square(100).field()),
            PLACES,
            List.of(),
            9,
            0,
            Goal.AVERAGE),
        weights,
        List.of(),
        List.of(),
        new Tariff(budget, Vectors.filled(suite.size(), 1), 0, caps),
        Set.of());
  }

  private static EntropySelector selector(MixedProblem problem, int inducing) {
    return new EntropySelector(problem, inducing, Progress.NONE, warning -> {});
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void variancesAreThoseOfTextbookCokriging(Covariance covariance) {
    for (Mean mean : Mean.values()) {
      Suite suite = SlowCokriging.suite(covariance, mean);
      List<Spot> samples = SlowCokriging.spots(20, 3);
      for (int target = 0; target < 3; target++) {
        double[] found =
            Posterior.after(suite.kernel(), samples, Progress.NONE)
                .variances(new Tiles(suite.kernel().facing(target), POINTS), Progress.NONE);
        Vectors.scale(found, suite.get(target).model().sill());
        assertThat(found)
            .containsExactly(SlowCokriging.variances(suite, samples, target, POINTS), within(1e-7));
      }
    }
  }

  @Test
  void withOneOutputTheMixedGreedyTakesWhatTheSingleOneDoes() {
    MixedProblem problem =
        problem(
            Suite.of(
                Analysis.of(
                    new Output("P", "", 1), Fixtures.model(Covariance.MATERN32, 20, Mean.KNOWN))),
            9,
            1);
    assertThat(
            Spot.places(
                new MixedSelector(problem, 1, Progress.NONE, warning -> {}, draft -> {})
                    .select()
                    .get(0)))
        .isEqualTo(new PaperMethods(problem.base(), warning -> {}).greedy(PLACES, Progress.NONE));
  }

  @Test
  void gainsAreTheFallInTheWeightedStandardisedVariance() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.KNOWN);
    List<Spot> fixed = SlowCokriging.spots(5, 4);
    List<Spot> candidates = SlowCokriging.spots(12, 5);
    ToDoubleFunction<List<Spot>> loss =
        spots ->
            0.7
                    / 4
                    * Arrays.stream(SlowCokriging.variances(suite, spots, 0, POINTS))
                        .average()
                        .orElseThrow()
                + 0.3
                    / 0.1
                    * Arrays.stream(SlowCokriging.variances(suite, spots, 2, POINTS))
                        .average()
                        .orElseThrow();
    assertThat(
            new PointVariances(
                    suite.kernel(),
                    PredictionPoints.of(POINTS, List.of()),
                    new Mix(fixed, List.of(), new double[] {0.7, 0, 0.3}),
                    candidates,
                    Progress.NONE)
                .average()
                .gains())
        .containsExactly(
            candidates.stream()
                .mapToDouble(
                    spot ->
                        loss.applyAsDouble(fixed) - loss.applyAsDouble(plus(fixed, List.of(spot))))
                .toArray(),
            within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void theSlopeOfAStopWithSeveralAnalysesIsItsFiniteDifference(int squarings) {
    MixedProblem problem =
        problem(SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN), 9, 0.7, 0, 0.3);
    List<Point> free = Fixtures.scatter(3, 100, 6);
    VarianceGradient gradient =
        new VarianceGradient(
            problem.base(),
            new Mix(
                SlowCokriging.spots(4, 7),
                List.of(List.of(0, 1), List.of(1), List.of(2, 1)),
                problem.weights()),
            new Criterion(problem.base().points(), squarings),
            free,
            Progress.NONE);
    double[] slopes = new double[6];
    gradient.evaluate(free, slopes, Progress.NONE);
    for (int i = 0; i < 3; i++) {
      List<Point> east = new ArrayList<>(free);
      List<Point> west = new ArrayList<>(free);
      east.set(i, free.get(i).plus(1e-3, 0));
      west.set(i, free.get(i).plus(-1e-3, 0));
      assertThat(slopes[2 * i])
          .isCloseTo(
              (gradient.evaluate(east, new double[6], Progress.NONE)
                      - gradient.evaluate(west, new double[6], Progress.NONE))
                  / 2e-3,
              within(1e-7));
    }
  }

  @Test
  void theSparseModelApproachesTheExactOneAsInducingPointsGrow() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.KNOWN);
    List<Spot> spots = SlowCokriging.spots(30, 8);
    List<Point> ground =
        Fixtures.scatter(2_000, 200, 9).stream().map(place -> place.plus(-50, -50)).toList();
    double[] gaps =
        IntStream.of(9, 36, 100, 400)
            .mapToDouble(
                count -> {
                  Pitc sparse =
                      new Pitc(
                          suite.kernel(),
                          spots,
                          Coverage.centres(ground, count, Progress.NONE),
                          Progress.NONE);
                  return IntStream.range(0, 900)
                      .mapToDouble(
                          i ->
                              Math.abs(
                                  sparse.covariances(i / 30)[i % 30]
                                      - SlowCokriging.covariance(
                                              suite, spots.get(i / 30), spots.get(i % 30))
                                          / Math.sqrt(
                                              suite.get(i / 30 % 3).model().sill()
                                                  * suite.get(i % 3).model().sill())))
                      .max()
                      .orElseThrow();
                })
            .toArray();
    assertThat(gaps[0]).isGreaterThan(0.1);
    assertThat(DoubleStream.of(gaps).boxed().toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(gaps[3]).isLessThan(1e-4);
  }

  /**
   * Equation 8 from determinants, with one latent function and its values at the inducing places.
   */
  private record Criterion8(Suite suite, List<Point> inducing, List<Spot> targets) {
    double of(List<Spot> chosen) {
      List<Spot> own = chosen.stream().filter(targets::contains).toList();
      List<Spot> rest = targets.stream().filter(spot -> !chosen.contains(spot)).toList();
      double told =
          entropy(plus(chosen, rest), false)
              - entropy(chosen, false)
              - (entropy(plus(chosen, rest), true) - entropy(chosen, true));
      return entropy(own, true) - told + entropy(targets, false) - entropy(targets, true);
    }

    /** Of standardised measurements, given the latent values or not. */
    double entropy(List<Spot> spots, boolean givenLatent) {
      if (spots.isEmpty()) {
        return 0;
      }
      // The third output has the shortest L, so it stands for the latent function.
      DMatrixRMaj among = matrix(Spot.of(inducing, 2), Spot.of(inducing, 2));
      DMatrixRMaj cross = matrix(Spot.of(inducing, 2), spots);
      DMatrixRMaj solved = cross.createLike();
      CommonOps_DDRM.solve(among, cross, solved);
      DMatrixRMaj shared = CommonOps_DDRM.multTransA(cross, solved, null);
      DMatrixRMaj joint = matrix(spots, spots);
      double scale = 0;
      for (int i = 0; i < spots.size(); i++) {
        Model model = suite.get(spots.get(i).output()).model();
        for (int j = 0; j < spots.size(); j++) {
          double sparse =
              spots.get(i).output() == spots.get(j).output()
                  ? joint.get(i, j) + (i == j ? model.noise() : 0)
                  : shared.get(i, j);
          joint.set(i, j, sparse - (givenLatent ? shared.get(i, j) : 0));
        }
        scale += Math.log(2 * Math.PI * Math.E / (model.sill() + model.noise()));
      }
      return (scale + Math.log(CommonOps_DDRM.det(joint))) / 2;
    }

    DMatrixRMaj matrix(List<Spot> rows, List<Spot> columns) {
      return new DMatrixRMaj(
          rows.stream()
              .map(
                  a ->
                      columns.stream()
                          .mapToDouble(b -> SlowCokriging.covariance(suite, a, b))
                          .toArray())
              .toArray(double[][]::new));
    }
  }

  private static Suite oneLatent() {
    return SlowCokriging.suite(Covariance.GAUSSIAN, Mean.KNOWN)
        .withCorrelations(new double[][] {{1, 1, -1}, {1, 1, -1}, {-1, -1, 1}});
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theGainsOfEquationNineAreDifferencesOfEquationEight(double secondTarget) {
    MixedProblem problem = problem(oneLatent(), 9, 0.5, secondTarget, 0);
    EntropySelector selector = selector(problem, 4);
    List<Spot> spots = selector.candidates();
    Criterion8 criterion =
        new Criterion8(
            oneLatent(),
            Coverage.centres(PLACES, 4, Progress.NONE),
            spots.stream().filter(spot -> problem.weights()[spot.output()] > 0).toList());
    Objective rule = selector.objective(Method.M_GREEDY);
    List<Spot> chosen = new ArrayList<>();
    for (int next : new int[] {5, 0, 13, 26, 9}) {
      double[] gains = rule.gains();
      for (int c = 0; c < spots.size(); c++) {
        if (!chosen.contains(spots.get(c))) {
          assertThat(gains[c])
              .isCloseTo(
                  criterion.of(plus(chosen, List.of(spots.get(c)))) - criterion.of(chosen),
                  within(1e-6));
        }
      }
      rule.add(next);
      chosen.add(spots.get(next));
    }
  }

  @Test
  void exhaustiveSearchRespectsTheoremTwo() {
    EntropySelector selector = selector(problem(oneLatent(), 2, 1, 0, 0), 4);
    List<Spot> spots = selector.candidates();
    Criterion8 criterion =
        new Criterion8(oneLatent(), Coverage.centres(PLACES, 4, Progress.NONE), Spot.of(PLACES, 0));
    List<Spot> chosen = selector.select(Method.M_GREEDY);
    Guarantee guarantee = selector.guarantee(chosen).orElseThrow();
    double best =
        spots.stream()
            .flatMapToDouble(
                a ->
                    spots.stream()
                        .filter(b -> !b.equals(a))
                        .mapToDouble(b -> criterion.of(List.of(a, b))))
            .max()
            .orElseThrow();
    assertThat(guarantee.holds()).isTrue();
    assertThat(guarantee.information())
        .isCloseTo(criterion.of(chosen), within(1e-6))
        .isBetween(guarantee.share() * best, best + 1e-6);
    Suite quiet = oneLatent().with(1, zinc -> zinc.withModel(zinc.model().withNoise(9)));
    EntropySelector other = selector(problem(quiet, 2, 1, 0, 0), 4);
    assertThat(other.guarantee(other.select(Method.M_GREEDY)).orElseThrow().holds()).isFalse();
  }

  @Test
  void theSingleOutputRulesFollowTheirDefinitions() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.KNOWN);
    Model model = suite.get(0).model();
    for (Method method : List.of(Method.S_VAR, Method.S_MI)) {
      List<Spot> chosen = selector(problem(suite, 5, 1, 0, 0), 4).select(method);
      assertThat(chosen).hasSize(5).allMatch(spot -> spot.output() == 0);
      for (int step = 1; step < 5; step++) {
        List<Point> before = Spot.places(chosen.subList(0, step));
        List<Point> open = PLACES.stream().filter(place -> !before.contains(place)).toList();
        assertThat(chosen.get(step).place())
            .isEqualTo(
                Collections.max(
                    open,
                    Comparator.comparingDouble(
                        place ->
                            (SlowKriging.mean(model, before, List.of(place)) + model.noise())
                                / (method == Method.S_VAR
                                    ? 1
                                    : SlowKriging.mean(
                                            model,
                                            open.stream()
                                                .filter(other -> !other.equals(place))
                                                .toList(),
                                            List.of(place))
                                        + model.noise()))));
      }
    }
  }

  private static List<Spot> plus(List<Spot> first, List<Spot> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
