package org.fieldplan.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.model.Correlations;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampled average, against quadrature over the same prior and against simulated soils. */
class ModelAverageTest {
  private static final double SPAN = 400;
  private static final List<Point> WANTED = Fixtures.scatter(8, SPAN, 9);

  private static List<Kriging.Estimate> map(List<Reading> readings, List<Point> places) {
    Lab lab = Lab.NONE.withReadings(readings);
    return new Kriging(
            new ModelAverage(
                List.of(lab),
                Correlations.nearest(new double[][] {{1}}),
                Covariates.NONE,
                SPAN,
                Progress.NONE),
            0,
            lab)
        .at(places, Progress.NONE);
  }

  /** One model's log evidence, and then its mean and variance at each wanted place. */
  private static double[] slow(Model model, List<Reading> readings) {
    int n = readings.size();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int i = 0; i < n * n; i++) {
      matrix.set(
          i,
          SlowKriging.covariance(model, readings.get(i / n).place(), readings.get(i % n).place())
              + (i / n == i % n ? model.noise() : 0));
    }
    DMatrixRMaj inverse = matrix.copy();
    CommonOps_DDRM.invert(inverse);
    double precision = CommonOps_DDRM.elementSum(inverse);
    double mean =
        IntStream.range(0, n * n)
                .mapToDouble(i -> inverse.get(i) * readings.get(i % n).value())
                .sum()
            / precision;
    DMatrixRMaj residuals =
        new DMatrixRMaj(readings.stream().mapToDouble(each -> each.value() - mean).toArray());
    DMatrixRMaj weighed = CommonOps_DDRM.mult(inverse, residuals, null);
    double squares = CommonOps_DDRM.dot(residuals, weighed);
    double[] variances = SlowKriging.variances(model, Reading.places(readings), WANTED);
    DoubleStream.Builder found =
        DoubleStream.builder()
            .add(
                -(Math.log(CommonOps_DDRM.det(matrix) * precision) + (n - 1) * Math.log(squares))
                    / 2);
    for (int j = 0; j < variances.length; j++) {
      Point place = WANTED.get(j);
      found.add(
          mean
              + IntStream.range(0, n)
                  .mapToDouble(
                      i ->
                          weighed.get(i)
                              * SlowKriging.covariance(model, readings.get(i).place(), place))
                  .sum());
      found.add(squares / (n - 3) * variances[j]);
    }
    return found.build().toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30})
  void theMapIsThePosteriorMixture(int count) {
    // Values on both sides of zero have no logarithm, which leaves three figures to integrate over.
    List<Reading> readings =
        Fixtures.readings(Fixtures.scatter(count, SPAN, 1)).stream()
            .map(each -> new Reading(each.place(), each.value() - 6.5))
            .toList();
    double[] means = new double[WANTED.size()];
    double[] squares = new double[WANTED.size()];
    double total = 0;
    for (int node = 0; node < 2 * 21 * 21; node++) {
      double length = (node % 21 - 10) / 3.0;
      double noise = (node / 21 % 21 - 10) / 3.0;
      double share = 0.002 + 0.99 / (1 + Math.exp(1.3 - 1.4 * noise));
      double[] found =
          slow(
              new Model(
                  node < 21 * 21 ? Covariance.EXPONENTIAL : Covariance.MATERN32,
                  1 - share,
                  SPAN * 0.18 * Math.exp(0.9 * length),
                  share,
                  Mean.UNKNOWN,
                  0,
                  1,
                  false),
              readings);
      double weight = Math.exp(found[0] - (length * length + noise * noise) / 2);
      total += weight;
      for (int j = 0; j < means.length; j++) {
        means[j] += weight * found[1 + 2 * j];
        squares[j] += weight * (found[2 + 2 * j] + Math.pow(found[1 + 2 * j], 2));
      }
    }
    // The tolerances are those of 48 draws.
    List<Kriging.Estimate> map = map(readings, WANTED);
    for (int j = 0; j < means.length; j++) {
      double error = Math.sqrt(squares[j] / total - Math.pow(means[j] / total, 2));
      assertThat(map.get(j).value()).isCloseTo(means[j] / total, within(0.15 * error));
      assertThat(Math.sqrt(map.get(j).valueVariance())).isCloseTo(error, withinPercentage(10));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nineteenInTwentyNewResultsFallInTheirIntervals(boolean skewed) {
    Random random = new Random(1);
    List<Point> places = Fixtures.scatter(75, SPAN, 2);
    int[] sides = new int[3];
    for (int soil = 0; soil < 30; soil++) {
      double[] truth =
          SlowKriging.simulate(
              Fixtures.model(Covariance.values()[soil % 5], 40 + 5 * soil, Mean.KNOWN),
              places,
              random);
      double noise = 0.2 + 0.6 * random.nextDouble();
      double[] results =
          Arrays.stream(truth)
              .map(value -> value + noise * random.nextGaussian())
              .map(value -> skewed ? 20 * Math.exp(value) : value)
              .toArray();
      List<Kriging.Estimate> map =
          map(
              IntStream.range(0, 15).mapToObj(i -> new Reading(places.get(i), results[i])).toList(),
              places);
      IntStream.range(15, 75)
          .forEach(
              j ->
                  sides[
                      results[j] < map.get(j).resultEnd(-1)
                          ? 0
                          : results[j] > map.get(j).resultEnd(1) ? 2 : 1]++);
    }
    assertThat(sides[1] / 1_800.0).isBetween(0.92, 0.98);
    // An interval that ignored the skew would miss on the high side alone.
    assertThat(sides[0]).isBetween(sides[2] / 3, sides[2] * 3);
  }

  @Test
  void neitherTheUnitNorTheOrderOfTheRowsMatters() {
    List<Reading> readings = Fixtures.readings(Fixtures.scatter(14, SPAN, 1));
    List<Reading> other =
        IntStream.range(0, 14)
            .mapToObj(i -> readings.get(13 - i))
            .map(each -> new Reading(each.place(), 1_000 * each.value()))
            .toList();
    assertThat(map(other, WANTED).stream().mapToDouble(each -> each.value() / 1_000).toArray())
        .containsExactly(
            map(readings, WANTED).stream().mapToDouble(Kriging.Estimate::value).toArray(),
            within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"4, 2.776, 0.8130", "11, 2.201, 0.8306", "60, 2.000, 0.8393"})
  void studentsTMatchesItsTables(double freedom, double upper, double belowOne) {
    assertThat(Student.upper(freedom)).isCloseTo(upper, withinPercentage(0.1));
    assertThat(Student.below(1, freedom)).isCloseTo(belowOne, within(0.001));
    assertThat(Student.below(-upper, freedom)).isCloseTo(0.025, within(0.001));
  }
}
