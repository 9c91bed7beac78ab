package org.fieldplan.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.Surveys;
import org.fieldplan.bench.Experiments;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;

class JointFitTest {
  @Test
  void juraReachesTheReferenceLikelihoodAndItsHelpersPay() {
    SuiteFit fit = SuiteFit.of(Surveys.jura(), List.of(Covariance.GAUSSIAN), false, Progress.NONE);
    // The reference, -1089.8, holds the means at zero; fitting them can gain a little.
    assertThat(fit.joint().logLikelihood()).isBetween(-1089.8, -1088.0);
    Experiments cadmium = new Experiments(fit.applyTo(Surveys.jura()), 0);
    assertThat(cadmium.meanError(Method.AUTO, 0, Experiments.priced(200, 2_000), 4))
        .isLessThan(0.85 * cadmium.meanError(Method.AUTO, 0, Experiments.priced(200, 0), 4));
  }

  @Test
  void outputsMeasuredAtDifferentPlacesGiveTheirCorrelation() {
    List<Point> places = Fixtures.scatter(300, 200, 1);
    Model model = Fixtures.model(Covariance.MATERN52, 15, Mean.KNOWN);
    Random random = new Random(2);
    double[] first = SlowKriging.simulate(model, places, random);
    double[] second = SlowKriging.simulate(model, places, random);
    Lab one =
        Lab.NONE.withReadings(
            IntStream.range(0, 150)
                .mapToObj(
                    i -> new Reading(places.get(i), 7 + first[i] + 0.2 * random.nextGaussian()))
                .toList());
    Lab other =
        Lab.NONE.withReadings(
            IntStream.range(150, 300)
                .mapToObj(
                    i ->
                        new Reading(
                            places.get(i),
                            300
                                + 50
                                    * (-0.8 * first[i]
                                        + 0.6 * second[i]
                                        + 0.2 * random.nextGaussian())))
                .toList());
    JointFit fit =
        JointFitter.fit(List.of(one, other), List.of(Covariance.MATERN52), false, Progress.NONE);
    assertThat(fit.correlations().get(0, 1)).isCloseTo(-0.8, within(0.15));
    assertThat(fit.models().get(1).lengthScale()).isCloseTo(15, within(4.0));
    assertThat(fit.models().get(1).sill()).isBetween(1_250.0, 5_000.0);
    assertThat(
            JointFitter.fit(List.of(one, other), List.of(Covariance.MATERN52), true, Progress.NONE)
                .correlations()
                .get(0, 1))
        .isCloseTo(-1, within(1e-6));
  }

  @Test
  void theMapIsTheTextbookCokrigingOfAllResults() {
    Suite bare = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN);
    List<Spot> spots = SlowCokriging.spots(21, 1);
    Suite suite =
        bare.withEach(
            i ->
                bare.get(i)
                    .withLab(
                        Lab.NONE.withReadings(
                            spots.stream()
                                .filter(spot -> spot.output() == i)
                                .map(
                                    spot ->
                                        new Reading(spot.place(), 40 * i + spot.place().x() / 9))
                                .toList())));
    List<Point> points = Fixtures.scatter(5, 100, 2);
    double[] values =
        spots.stream().mapToDouble(spot -> 40 * spot.output() + spot.place().x() / 9).toArray();
    assertThat(
            suite.kriging(Progress.NONE).at(points, Progress.NONE).stream()
                .mapToDouble(Kriging.Estimate::value)
                .toArray())
        .containsExactly(
            Arrays.stream(SlowCokriging.krige(suite, spots, 0, points))
                .mapToDouble(weights -> Vectors.dot(values, weights))
                .toArray(),
            within(1e-7));
  }
}
