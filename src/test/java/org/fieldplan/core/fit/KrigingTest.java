package org.fieldplan.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.junit.jupiter.api.Test;

class KrigingTest {
  @Test
  void predictionsOnMeuseMatchGstat() {
    Lab lab = Fixtures.meuseZinc();
    assertThat(Fixtures.rows("meuse-kriging.csv"))
        .allSatisfy(
            row ->
                assertThat(
                        new Kriging(Fixtures.meuseModel(row), lab, Progress.NONE)
                            .at(List.of(Fixtures.place(row)), Progress.NONE)
                            .get(0)
                            .mean())
                    .isCloseTo(Double.parseDouble(row.get("prediction")), within(1e-6)));
  }

  @Test
  void afterALogTransformValuesAndChancesMatchDrawsInTheUsersUnit() {
    Kriging.Estimate estimate = new Kriging.Estimate(2, 0.25, true);
    Random random = new Random(1);
    double[] draws =
        DoubleStream.generate(() -> Math.exp(2 + 0.5 * random.nextGaussian()))
            .limit(400_000)
            .toArray();
    double mean = Arrays.stream(draws).average().orElseThrow();
    assertThat(estimate.value()).isCloseTo(mean, withinPercentage(0.5));
    assertThat(estimate.valueVariance())
        .isCloseTo(
            Arrays.stream(draws).map(draw -> Math.pow(draw - mean, 2)).average().orElseThrow(),
            withinPercentage(2));
    double below = Arrays.stream(draws).filter(draw -> draw < 6).count() / 4e5;
    assertThat(estimate.chance(new Threshold(6, false))).isCloseTo(below, within(0.005));
    assertThat(estimate.chance(new Threshold(6, true))).isCloseTo(1 - below, within(0.005));
    assertThat(estimate.chance(new Threshold(-1, true))).isEqualTo(1);
  }

  @Test
  void leaveOneOutEqualsLeavingEachOutInTurn() {
    Model model = Fixtures.model(Covariance.EXPONENTIAL, 90, Mean.UNKNOWN).withSill(0.3);
    List<Reading> readings = Fixtures.readings(Fixtures.scatter(20, 300, 1));
    double squares = 0;
    double standardised = 0;
    for (Reading out : readings) {
      Kriging.Estimate estimate =
          new Kriging(
                  model,
                  Lab.NONE.withReadings(
                      readings.stream().filter(other -> !other.equals(out)).toList()),
                  Progress.NONE)
              .at(List.of(out.place()), Progress.NONE)
              .get(0);
      squares += Math.pow(estimate.mean() - out.value(), 2) / 20;
      standardised +=
          Math.pow(estimate.mean() - out.value(), 2) / (estimate.variance() + model.noise()) / 20;
    }
    CrossCheck check = CrossCheck.of(model, Lab.NONE.withReadings(readings), Progress.NONE);
    assertThat(check.rmse()).isCloseTo(Math.sqrt(squares), within(1e-10));
    assertThat(check.errorRatio()).isCloseTo(Math.sqrt(standardised), within(1e-10));
  }

  @Test
  void theVariogramOfAStraightSlopeIsAParabola() {
    Lab slope =
        Lab.NONE.withReadings(
            IntStream.range(0, 20).mapToObj(i -> new Reading(new Point(i, 0), 2 * i)).toList());
    assertThat(Variogram.of(slope))
        .hasSize(9)
        .allSatisfy(
            lag ->
                assertThat(lag.semivariance())
                    .isCloseTo(2 * lag.metres() * lag.metres(), within(1e-9)));
    assertThat(Variogram.of(Fixtures.model(Covariance.EXPONENTIAL, 10, Mean.KNOWN), 10))
        .isCloseTo(1.1 - Math.exp(-1), within(1e-9));
  }
}
