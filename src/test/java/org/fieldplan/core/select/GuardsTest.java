package org.fieldplan.core.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.lesson.Trap;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
  private static final List<Point> POINTS = Fixtures.scatter(25, 100, 1);
  private static final List<Point> FIXED = Fixtures.scatter(2, 100, 2);
  private static final List<Point> FREE = Fixtures.scatter(6, 100, 3);

  private static Problem problem(Model model, Goal goal) {
    return new Problem(
        Kernel.of(model),
        PredictionPoints.of(POINTS, List.of()),
        Region.of(Fixtures.square(100).field()),
        List.of(),
        FIXED,
        6,
        0,
        goal);
  }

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
    List<Integer> found =
        Casualties.worst(
            Kernel.of(model),
            Spot.of(samples, 0),
            2,
            count,
            PredictionPoints.of(POINTS, List.of()),
            goal,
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
    Slope slope =
        new ScenarioSlope(
            FIXED,
            List.of(
                new Guards.Guess(Kernel.of(model), 0.5),
                new Guards.Guess(Kernel.of(model.withLengthScale(60)), 0.4)),
            new Criterion(PredictionPoints.of(POINTS, List.of()), squarings),
            5,
            List.of(new int[0], new int[] {2}, new int[] {4}, new int[] {3, 7}),
            6);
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
    Problem problem = problem(model, goal);
    Guards guards =
        new Guards(
            List.of(new Guards.Guess(problem.kernel(), 1)),
            1,
            2,
            Optional.empty(),
            0,
            problem.points(),
            Optional.empty(),
            new CostZones(List.of()),
            1,
            0,
            6);
    double worst =
        IntStream.range(2, 8)
            .mapToDouble(i -> without(model, SlowKriging.plus(FIXED, FREE), List.of(i), goal))
            .max()
            .orElseThrow();
    for (double factor : new double[] {0.999, 1.001}) {
      Objective cover =
          new GuardedFamily(problem, guards, FREE, Progress.NONE).truncatedAt(factor * worst);
      IntStream.range(0, 6).forEach(cover::add);
      assertThat(cover.isSatisfied()).isEqualTo(factor > 1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1, 0.4})
  void saturateEscapesTheTrapOfTableOneAndGreedyDoesNot(double epsilon) {
    SetProblem trap = new Trap(epsilon).problem();
    assertThat(trap.saturate(2, 0.01, round -> {})).containsExactlyInAnyOrder(0, 1);
    assertThat(trap.greedy(List.of(), 2)).containsExactlyInAnyOrder(2, 3);
  }

  /**
   * Each objective counts the things of its own that the chosen sets cover: whole numbers, and
   * submodular.
   */
  @Property(seed = "3", tries = 60)
  void theoremFiveHoldsAgainstExhaustiveSearch(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int count) {
    Random random = new Random(seed);
    int[][] sets = new int[18][3];
    Arrays.stream(sets)
        .forEach(
            set ->
                Arrays.setAll(
                    set, i -> random.nextInt(4096) & random.nextInt(4096) & random.nextInt(4096)));
    Function<List<Integer>, IntStream> values =
        chosen ->
            IntStream.range(0, 3)
                .map(
                    i ->
                        Integer.bitCount(
                            chosen.stream()
                                .mapToInt(set -> sets[set][i])
                                .reduce(0, (a, b) -> a | b)));
    SetProblem problem =
        new SetProblem(
            sets.length,
            false,
            chosen -> values.apply(chosen).mapToDouble(value -> 13 - value).toArray());
    double alpha =
        1
            + Math.log(
                IntStream.range(0, sets.length)
                    .map(set -> values.apply(List.of(set)).sum())
                    .max()
                    .orElseThrow());
    List<Integer> found = problem.saturate((int) (alpha * count), 1e-3, round -> {});
    assertThat(found.size()).isLessThanOrEqualTo((int) (alpha * count));
    assertThat(problem.worst(found)).isLessThanOrEqualTo(problem.worst(problem.best(count)));
  }
}
