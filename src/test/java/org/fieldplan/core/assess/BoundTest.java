package org.fieldplan.core.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundTest {
  @Property(seed = "1", tries = 60)
  void exhaustiveSearchNeverBeatsTheBound(
      @ForAll Covariance covariance,
      @ForAll @IntRange(min = 5, max = 80) int lengthScale,
      @ForAll @IntRange(min = 1, max = 3) int count,
      @ForAll @IntRange(max = 2) int taken,
      @ForAll boolean noisy,
      @ForAll long seed) {
    Model model = Fixtures.model(covariance, lengthScale, Mean.KNOWN).withNoise(noisy ? 1.5 : 0.01);
    List<Point> points = Fixtures.scatter(6, 100, seed);
    List<Point> existing = Fixtures.scatter(taken, 100, seed + 1);
    List<List<Point>> plans =
        SlowKriging.choices(SlowKriging.plus(points, Fixtures.scatter(6, 100, seed + 2)), count)
            .map(plan -> SlowKriging.plus(existing, plan))
            .toList();
    Bound bound =
        new Bound(
            Kernel.of(model),
            PredictionPoints.of(points, List.of()),
            existing,
            count,
            Progress.NONE);
    assertThat(bound.floor(count).orElseThrow())
        .isLessThanOrEqualTo(
            plans.stream()
                    .mapToDouble(plan -> SlowKriging.mean(model, plan, points))
                    .min()
                    .orElseThrow()
                + 1e-9);
    assertThat(Bound.worstFloor(Kernel.of(model), points, existing, count, Progress.NONE))
        .isLessThanOrEqualTo(
            plans.stream()
                    .mapToDouble(plan -> SlowKriging.max(model, plan, points))
                    .min()
                    .orElseThrow()
                + 1e-9);
  }

  @Test
  void theBoundIsReachedOnIndependentPoints() {
    Bound bound =
        new Bound(
            Kernel.of(Fixtures.model(Covariance.SPHERICAL, 1, Mean.KNOWN)),
            PredictionPoints.of(Fixtures.points(0, 0, 5, 0, 9, 0, 20, 0), List.of()),
            List.of(),
            3,
            Progress.NONE);
    assertThat(bound.mostGain(3).orElseThrow()).isCloseTo(0.75 / 1.1, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 25})
  void splittingManyPointsIntoSubsetsOnlyLoosensTheBound(double lengthScale) {
    // Listing each point twice changes no variance, but takes the count past what one matrix holds.
    List<Point> points = Fixtures.scatter(900, 100, 1);
    Kernel kernel = Kernel.of(Fixtures.model(Covariance.MATERN32, lengthScale, Mean.KNOWN));
    double exact =
        new Bound(kernel, PredictionPoints.of(points, List.of()), List.of(), 20, Progress.NONE)
            .mostGain(20)
            .orElseThrow();
    double split =
        new Bound(
                kernel,
                PredictionPoints.of(SlowKriging.plus(points, points), List.of()),
                List.of(),
                20,
                Progress.NONE)
            .mostGain(20)
            .orElseThrow();
    assertThat(split).isBetween(exact, exact * 1.25);
  }

  @Test
  void evenSubsetsHoldEachPointOnceAndKeepNeighboursApart() {
    List<Point> pairs =
        Fixtures.scatter(150, 100, 1).stream()
            .sorted(Comparator.comparingDouble(Point::x))
            .flatMap(
                place ->
                    Stream.of(place, place.plus(5, 5), place.plus(0.01, 0), place.plus(5.01, 5)))
            .toList();
    List<int[]> subsets = EvenSubsets.of(pairs, IntStream.range(0, 600).toArray(), 2);
    assertThat(subsets.stream().flatMapToInt(Arrays::stream).sorted())
        .containsExactlyElementsOf(IntStream.range(0, 600).boxed().toList());
    Set<Integer> first = Arrays.stream(subsets.get(0)).boxed().collect(Collectors.toSet());
    assertThat(first).hasSize(300);
    assertThat(
            IntStream.range(0, 600)
                .filter(i -> i % 4 < 2 && first.contains(i) == first.contains(i + 2))
                .count())
        .isLessThan(30);
  }

  @Test
  void theSurfaceHasTheKrigingVarianceAtEachCellCentre() {
    Model model = Fixtures.model(Covariance.EXPONENTIAL, 20, Mean.UNKNOWN).withSill(2);
    List<Point> samples = Fixtures.scatter(8, 100, 1);
    Surface surface =
        Surface.ofVariance(
            Kernel.of(model),
            model.sill(),
            Spot.of(samples, 0),
            new Box(0, 0, 64, 32),
            2_048,
            Progress.NONE);
    List<Point> centres = Fixtures.points(0.5, 31.5, 40.5, 3.5, 63.5, 0.5);
    assertThat(centres.stream().mapToDouble(centre -> surface.at(centre).orElseThrow()).toArray())
        .containsExactly(SlowKriging.variances(model, samples, centres), within(1e-9));
  }
}
