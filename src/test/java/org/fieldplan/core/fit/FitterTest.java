package org.fieldplan.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
  private static Fit fit(Lab lab, Covariance... covariances) {
    return Fitter.fit(lab, List.of(covariances), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN,-99.432,404.7", "EXPONENTIAL,-99.129,2145", "SPHERICAL,-97.881,1200.5"})
  void meuseReachesTheReferenceLikelihood(
      Covariance covariance, double logLikelihood, double lengthScale) {
    Fit fit = fit(Fixtures.meuseZinc(), covariance);
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(0.01));
    assertThat(fit.model().lengthScale())
        .isCloseTo(lengthScale, withinPercentage(5))
        .isStrictlyBetween(fit.shortestLength(), fit.longestLength());
  }

  @Test
  void theLikeliestCovarianceWins() {
    assertThat(
            fit(
                    Fixtures.meuseZinc(),
                    Covariance.GAUSSIAN,
                    Covariance.SPHERICAL,
                    Covariance.EXPONENTIAL)
                .model()
                .covariance())
        .isEqualTo(Covariance.SPHERICAL);
  }

  @Test
  void onSimulatedFieldsIntervalsCoverNinetyFivePerCent() {
    Model truth = Fixtures.model(Covariance.MATERN32, 15, Mean.UNKNOWN);
    Random random = new Random(1);
    int fields = 30;
    double[] covered = new double[3];
    for (int field = 0; field < fields; field++) {
      List<Point> places = Fixtures.scatter(250, 100, field);
      double[] values = SlowKriging.simulate(truth, places, random);
      Lab lab =
          Lab.NONE.withReadings(
              IntStream.range(0, 150)
                  .mapToObj(
                      i ->
                          new Reading(
                              places.get(i),
                              values[i] + Math.sqrt(truth.noise()) * random.nextGaussian()))
                  .toList());
      Fit fit = fit(lab, Covariance.MATERN32);
      for (int fitted = 0; fitted < 2; fitted++) {
        List<Kriging.Estimate> estimates =
            new Kriging(fitted == 0 ? truth : fit.model(), lab, Progress.NONE)
                .at(places, Progress.NONE);
        covered[fitted] +=
            IntStream.range(150, 250)
                    .filter(
                        i ->
                            Math.abs(estimates.get(i).mean() - values[i])
                                < 1.96 * Math.sqrt(estimates.get(i).variance()))
                    .count()
                / 100.0
                / fields;
      }
      covered[2] += fit.shortestLength() < 15 && fit.longestLength() > 15 ? 1.0 / fields : 0;
    }
    assertThat(covered[0]).as("true values, with the true model").isBetween(0.93, 0.97);
    assertThat(covered[1]).as("true values, with the fitted model").isBetween(0.93, 0.97);
    assertThat(covered[2]).as("the true L").isGreaterThan(0.8);
  }

  @Test
  void weakDataAreWarnedOf() {
    Random random = new Random(2);
    Lab noise =
        Lab.NONE.withReadings(
            Fixtures.scatter(30, 100, 1).stream()
                .map(place -> new Reading(place, random.nextGaussian()))
                .toList());
    assertThat(fit(noise, Covariance.MATERN32).warnings())
        .anyMatch(warning -> warning.contains("no spatial pattern"))
        .anyMatch(warning -> warning.contains("only 30"));
    assertThat(fit(Fixtures.meuseZinc().withLog(false), Covariance.GAUSSIAN).warnings())
        .singleElement()
        .asString()
        .contains("log transform");
    assertThat(fit(Fixtures.meuseZinc(), Covariance.GAUSSIAN).warnings()).isEmpty();
  }

  @Test
  void repeatsAtOnePlaceMeasureTheNoise() {
    List<Point> places = Fixtures.scatter(60, 500, 1);
    assertThat(
            fit(
                    Lab.NONE.withReadings(Fixtures.readings(SlowKriging.plus(places, places))),
                    Covariance.GAUSSIAN)
                .model()
                .noise())
        .isBetween(0.006, 0.015);
  }

  @Test
  void thinningKeepsAnEvenSpreadAndSomeClosePairs() {
    List<Point> kept =
        Reading.places(Reading.thinned(Fixtures.readings(Fixtures.scatter(20_000, 1_000, 1)), 500));
    assertThat(kept).hasSize(500).doesNotHaveDuplicates();
    assertThat(Fixtures.scatter(200, 1_000, 2))
        .allMatch(place -> place.distance(kept.get(place.indexOfNearest(kept))) < 60);
    assertThat(
            kept.stream()
                .filter(a -> kept.stream().anyMatch(b -> !a.equals(b) && a.distance(b) < 15)))
        .hasSizeGreaterThan(150);
  }
}
