package org.fieldplan.core.engine.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.select.Goal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast formula against the same quantity computed from scratch. */
class GainsTest {
  private static final List<Point> POINTS = Fixtures.scatter(40, 100, 7);
  private static final List<Point> FIXED = Fixtures.scatter(2, 100, 8);

  private static DesignProblem problem(Model model, List<Point> points, List<Point> fixed) {
    return Problems.of(model, Goal.AVERAGE, points, fixed, 5);
  }

  private static Objective fall(DesignProblem problem, List<Point> candidates, Progress progress) {
    return VarianceReduction.of(problem, Measurement.at(candidates, 0), progress);
  }

  @Test
  void aGainCanGrowAsInExampleOne() {
    Model model = new Model(Covariance.GAUSSIAN, 1, 1, 1, Mean.KNOWN, 0, 1, false);
    Objective objective =
        fall(
            problem(model, Fixtures.points(0, 0), List.of()),
            Fixtures.points(0.6784, 0, 1.4869, 0, 0.6892, 0),
            Progress.NONE);
    objective.add(0);
    assertThat(objective.gains()[2]).isCloseTo(0.10213, within(5e-6));
    objective.add(1);
    assertThat(objective.gains()[2]).isCloseTo(0.10257, within(5e-6));
  }

  /** The gains at 201 places from one of two points to the other, with L = 1. */
  private static double[] gainsBetween(double distance) {
    List<Point> line =
        IntStream.rangeClosed(0, 200).mapToObj(i -> new Point(distance * i / 200, 0)).toList();
    return fall(
            problem(
                Fixtures.model(Covariance.GAUSSIAN, 1, Mean.KNOWN),
                Fixtures.points(0, 0, distance, 0),
                List.of()),
            line,
            Progress.NONE)
        .gains();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 1.41, 1.42, 2, 5})
  void midpointIsBestExactlyWhenTwoPointsAreWithinRootTwoL(double distance) {
    assertThat(Vectors.indexOfMax(gainsBetween(distance)) == 100)
        .isEqualTo(distance <= Math.sqrt(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.4143, 1.5, 2, 5})
  void beyondRootTwoLAPointItselfGivesSixtyTwoPerCentOfTheBest(double distance) {
    double[] gains = gainsBetween(distance);
    assertThat(gains[0] / Vectors.max(gains)).isBetween(0.62, 1.0);
  }

  @Property(seed = "1", tries = 40)
  void fastGainsEqualSlowOnes(
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll @IntRange(min = 3, max = 60) int lengthScale,
      @ForAll long seed) {
    Model model = Fixtures.model(covariance, lengthScale, mean).withAnisotropy(70, 0.5);
    List<Point> candidates = Fixtures.scatter(12, 100, seed);
    Objective average = fall(problem(model, POINTS, FIXED), candidates, Progress.NONE);
    DesignProblem problem = problem(model, POINTS, FIXED);
    Objective worst =
        new PointVariances(
                problem.process(),
                problem.loss(),
                problem.points(),
                problem.fixed(),
                Measurement.at(candidates, 0),
                Progress.NONE)
            .truncatedAt(0.6);
    List<Point> taken = new ArrayList<>(FIXED);
    ToDoubleFunction<List<Point>> excess =
        samples ->
            Arrays.stream(SlowKriging.variances(model, samples, POINTS))
                .map(variance -> Math.max(0, variance - 0.6))
                .sum();
    for (int pick : new int[] {3, 7, 3, 0}) {
      List<List<Point>> grown =
          candidates.stream()
              .map(candidate -> SlowKriging.plus(taken, List.of(candidate)))
              .toList();
      assertThat(average.gains())
          .containsExactly(
              grown.stream()
                  .mapToDouble(
                      with ->
                          SlowKriging.mean(model, taken, POINTS)
                              - SlowKriging.mean(model, with, POINTS))
                  .toArray(),
              within(1e-9));
      assertThat(worst.gains())
          .containsExactly(
              grown.stream()
                  .mapToDouble(with -> excess.applyAsDouble(taken) - excess.applyAsDouble(with))
                  .toArray(),
              within(1e-3));
      average.add(pick);
      worst.add(pick);
      taken.add(candidates.get(pick));
    }
  }

  @Property(seed = "1", tries = 40)
  void theGradientMatchesFiniteDifferences(
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll boolean shortRange,
      @ForAll boolean worst) {
    Model model = Fixtures.model(covariance, shortRange ? 1.5 : 30, mean).withAnisotropy(20, 0.7);
    List<Point> points = Fixtures.scatter(shortRange ? 3_000 : 300, 100, 1);
    List<Point> free = Fixtures.scatter(6, 100, 2);
    DesignProblem problem = problem(model, points, FIXED);
    PowerMean criterion = new PowerMean(problem.loss(), problem.points(), worst ? 2 : 0);
    ToDoubleFunction<Point> slow =
        first ->
            Math.log(
                    Arrays.stream(
                            SlowKriging.variances(
                                model,
                                SlowKriging.plus(
                                    FIXED, SlowKriging.plus(List.of(first), free.subList(1, 6))),
                                points))
                        .map(variance -> Math.pow(variance, criterion.power()))
                        .average()
                        .orElseThrow())
                / criterion.power();
    double[] slopes = new double[12];
    Point first = free.get(0);
    assertThat(
            new VarianceGradient(problem, Stops.PLAIN, criterion, free, Progress.NONE)
                .evaluate(free, slopes, Progress.NONE))
        .isCloseTo(slow.applyAsDouble(first), within(1e-9));
    assertThat(slopes[0])
        .isCloseTo(
            (slow.applyAsDouble(first.plus(1e-4, 0)) - slow.applyAsDouble(first.plus(-1e-4, 0)))
                / 2e-4,
            within(1e-8));
    assertThat(slopes[1])
        .isCloseTo(
            (slow.applyAsDouble(first.plus(0, 1e-4)) - slow.applyAsDouble(first.plus(0, -1e-4)))
                / 2e-4,
            within(1e-8));
  }

  @Property(seed = "1", tries = 20)
  void theFastPathForOneOutputGainsWhatTheGeneralOneDoes(
      @ForAll Covariance covariance, @ForAll Mean mean, @ForAll long seed) {
    DesignProblem problem = problem(Fixtures.model(covariance, 25, mean), POINTS, FIXED);
    List<Measurement> candidates = Measurement.at(Fixtures.scatter(12, 100, seed), 0);
    Objective fast = VarianceReduction.of(problem, candidates, Progress.NONE);
    Objective general =
        new PointVariances(
                problem.process(),
                problem.loss(),
                problem.points(),
                problem.fixed(),
                candidates,
                Progress.NONE)
            .average();
    assertThat(fast).isInstanceOf(VarianceReduction.class);
    for (int pick : new int[] {3, 7, 3}) {
      assertThat(fast.gains())
          .containsExactly(
              Arrays.stream(general.gains()).map(gain -> Math.max(0, gain)).toArray(),
              within(1e-5));
      fast.add(pick);
      general.add(pick);
    }
  }
}
