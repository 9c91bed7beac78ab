package org.fieldplan.core.engine.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Goal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenariosTest {
  private static final List<Point> POINTS = Fixtures.scatter(25, 100, 1);
  private static final List<Point> FIXED = Fixtures.scatter(2, 100, 2);
  private static final List<Point> FREE = Fixtures.scatter(6, 100, 3);

  private static double without(Model model, List<Point> samples, List<Integer> lost, Goal goal) {
    List<Point> left =
        IntStream.range(0, samples.size())
            .filter(i -> !lost.contains(i))
            .mapToObj(samples::get)
            .toList();
    return goal == Goal.AVERAGE
        ? SlowKriging.mean(model, left, POINTS)
        : SlowKriging.max(model, left, POINTS);
  }

  @Property(seed = "1", tries = 20)
  void theWorstLossIsThatOfBruteForce(
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll Goal goal,
      @ForAll @IntRange(min = 1, max = 2) int count) {
    Model model = Fixtures.model(covariance, 45, mean);
    List<Point> samples = SlowKriging.plus(FIXED, FREE);
    DesignProblem problem = Problems.of(model, goal, POINTS, FIXED, 6);
    List<Integer> found =
        LostStops.worst(
            problem.process(),
            problem.loss().withRisks(List.of(), count),
            Measurement.at(samples, 0),
            2,
            false,
            Progress.NONE);
    double worst =
        IntStream.range(0, 36)
            .mapToDouble(
                i ->
                    without(
                        model, samples, List.of(2 + i / 6, 2 + (count == 1 ? i / 6 : i % 6)), goal))
            .max()
            .orElseThrow();
    assertThat(found).hasSize(count).allMatch(index -> index >= 2);
    assertThat(without(model, samples, found, goal)).isCloseTo(worst, within(1e-9));
  }

  @Property(seed = "2", tries = 15)
  void theSlopeOverScenariosIsItsFiniteDifference(
      @ForAll Covariance covariance, @ForAll Mean mean, @ForAll @IntRange(max = 3) int squarings) {
    Model model = Fixtures.model(covariance, 40, mean).withAnisotropy(30, 0.6);
    DesignProblem problem = Problems.of(model, Goal.AVERAGE, POINTS, FIXED, 6);
    SmoothLoss slope =
        new ScenarioGradient(
            problem.fixed(),
            Stops.PLAIN.movedTo(FREE),
            List.of(
                new Loss.Scenario(problem.process(), 0.5),
                new Loss.Scenario(GaussianProcess.of(Kernel.of(model.withLengthScale(60))), 0.4)),
            new PowerMean(problem.loss(), problem.points(), squarings),
            5,
            List.of(new int[0], new int[] {2}, new int[] {4}, new int[] {3, 7}));
    double[] slopes = new double[12];
    slope.evaluate(FREE, slopes, Progress.NONE);
    for (int i = 0; i < 6; i++) {
      List<Point> north = new ArrayList<>(FREE);
      List<Point> south = new ArrayList<>(FREE);
      north.set(i, FREE.get(i).plus(0, 1e-3));
      south.set(i, FREE.get(i).plus(0, -1e-3));
      assertThat(slopes[2 * i + 1])
          .isCloseTo(
              (slope.evaluate(north, new double[12], Progress.NONE)
                      - slope.evaluate(south, new double[12], Progress.NONE))
                  / 2e-3,
              within(1e-7));
    }
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void aCoverForLostSamplesIsSatisfiedExactlyAtTheWorstLoss(Goal goal) {
    Model model = Fixtures.model(Covariance.MATERN32, 40, Mean.UNKNOWN);
    DesignProblem plain = Problems.of(model, goal, POINTS, FIXED, 6);
    DesignProblem problem = plain.withLoss(plain.loss().withRisks(List.of(), 1));
    double worst =
        IntStream.range(2, 8)
            .mapToDouble(i -> without(model, SlowKriging.plus(FIXED, FREE), List.of(i), goal))
            .max()
            .orElseThrow();
    for (double factor : new double[] {0.999, 1.001}) {
      Objective cover =
          new SafeguardFamily(problem, Measurement.at(FREE, 0), Progress.NONE)
              .truncatedAt(factor * worst);
      IntStream.range(0, 6).forEach(cover::add);
      assertThat(cover.isSatisfied()).isEqualTo(factor > 1);
    }
  }

  /** Two targets, and a helper that is measured at two stops only. */
  private static final Stops STOPS =
      new Stops(
          List.of(),
          IntStream.range(0, 6)
              .mapToObj(
                  i ->
                      new Stops.Stop(
                          FREE.get(i),
                          i < 2 ? List.of(0, 1, 2) : i == 2 ? List.of(2) : List.of(0, 2)))
              .toList());

  private static DesignProblem joint(Suite suite, Goal goal) {
    return Problems.of(
        GaussianProcess.of(suite.kernel()),
        Loss.of(goal, new double[] {0.7, 0, 0.3}, PredictionPoints.of(POINTS, List.of())),
        List.of(),
        List.of(),
        20);
  }

  @Property(seed = "4", tries = 20)
  void withHelpersWholeStopsAreLostAsBruteForceFinds(
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll @IntRange(min = 1, max = 2) int count) {
    Suite suite = SlowCokriging.suite(covariance, mean);
    DesignProblem problem = joint(suite, Goal.AVERAGE);
    double worst =
        IntStream.range(0, 36)
            .mapToObj(i -> List.of(FREE.get(i / 6), FREE.get(count == 1 ? i / 6 : i % 6)))
            .map(
                gone ->
                    Problems.spots(STOPS.design()).stream()
                        .filter(spot -> !gone.contains(spot.place()))
                        .toList())
            .mapToDouble(
                left ->
                    (0.7 / 4 * Vectors.sum(SlowCokriging.variances(suite, left, 0, POINTS))
                            + 0.3
                                / 0.1
                                * Vectors.sum(SlowCokriging.variances(suite, left, 2, POINTS)))
                        / POINTS.size())
            .max()
            .orElseThrow();
    assertThat(
            new ExactLoss(problem.process(), problem.loss().withRisks(List.of(), count))
                .of(STOPS.design(), 0, Progress.NONE))
        .isCloseTo(worst, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void theFastGradientIsTheGeneralOneWithNothingLost(int squarings) {
    DesignProblem problem =
        joint(SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN), Goal.WORST);
    PowerMean mean = new PowerMean(problem.loss(), problem.points(), squarings);
    double[] fast = new double[12];
    double[] general = new double[12];
    assertThat(
            new VarianceGradient(problem, STOPS, mean, FREE, Progress.NONE)
                .evaluate(FREE, fast, Progress.NONE))
        .isCloseTo(
            ScenarioGradient.plain(problem, STOPS, mean).evaluate(FREE, general, Progress.NONE),
            within(1e-10));
    assertThat(fast).containsExactly(general, within(1e-9));
    assertThat(Vectors.exceeds(fast, 1e-4)).isTrue();
  }

  @Test
  void theSlopeOfAStopAfterLossesIsItsFiniteDifference() {
    DesignProblem problem =
        joint(SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN), Goal.AVERAGE);
    List<int[]> sets =
        new LostStops(
                problem.process(),
                problem.loss(),
                problem.points(),
                STOPS.design(),
                0,
                Progress.NONE)
            .likely(2);
    SmoothLoss loss =
        new ScenarioGradient(
            List.of(), STOPS, problem.scenarios(), PowerMean.ladder(problem).get(0), 5, sets);
    double[] slopes = new double[12];
    loss.evaluate(FREE, slopes, Progress.NONE);
    for (int i = 0; i < 6; i++) {
      List<Point> east = new ArrayList<>(FREE);
      List<Point> west = new ArrayList<>(FREE);
      east.set(i, FREE.get(i).plus(1e-2, 0));
      west.set(i, FREE.get(i).plus(-1e-2, 0));
      assertThat(slopes[2 * i])
          .isCloseTo(
              (loss.evaluate(east, new double[12], Progress.NONE)
                      - loss.evaluate(west, new double[12], Progress.NONE))
                  / 2e-2,
              within(1e-6));
    }
  }
}
