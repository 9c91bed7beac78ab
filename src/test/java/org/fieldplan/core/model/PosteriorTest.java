package org.fieldplan.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;

class PosteriorTest {
  private static double[] variances(Model model, List<Point> samples, List<Point> points) {
    Kernel kernel = Kernel.of(model);
    return Arrays.stream(
            new Posterior(kernel, samples, Progress.NONE)
                .variances(new Tiles(kernel, points), Progress.NONE))
        .map(share -> share * model.sill())
        .toArray();
  }

  @Test
  void variancesOnMeuseMatchGstat() {
    List<Point> samples = Fixtures.places("meuse.csv");
    assertThat(Fixtures.rows("meuse-kriging.csv"))
        .hasSize(275)
        .allSatisfy(
            row ->
                assertThat(
                        variances(Fixtures.meuseModel(row), samples, List.of(Fixtures.place(row)))[
                            0])
                    .isCloseTo(Double.parseDouble(row.get("variance")), within(1e-6)));
  }

  @Property(seed = "1", tries = 40)
  void variancesMatchTheTextbookWhetherOrNotFarPairsAreSkipped(
      @ForAll Covariance covariance,
      @ForAll Mean mean,
      @ForAll @IntRange(min = 1, max = 60) int lengthScale,
      @ForAll long seed) {
    Model model = Fixtures.model(covariance, lengthScale, mean).withAnisotropy(35, 0.6).withSill(3);
    List<Point> samples = Fixtures.scatter(25, 100, seed);
    List<Point> points = Fixtures.scatter(700, 100, seed + 1);
    assertThat(variances(model, samples, points))
        .containsExactly(SlowKriging.variances(model, samples, points), within(1e-9));
  }

  @Test
  void aRepeatedPlaceWithNoNoiseIsNotSingular() {
    Model model = Fixtures.model(Covariance.GAUSSIAN, 10, Mean.KNOWN).withNoise(0);
    assertThat(variances(model, Fixtures.points(0, 0, 0, 0), Fixtures.points(0, 0, 10, 0)))
        .containsExactly(new double[] {0, 1 - Math.exp(-1)}, within(1e-6));
  }
}
