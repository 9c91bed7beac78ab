package org.fieldplan.core.anywhere;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.CoregionalPrior;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.LayeredPrior;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Prior;
import org.fieldplan.core.engine.gp.ScaleMixture;
import org.fieldplan.core.engine.gp.Trend;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;

/** Seeded problems on a square of 100 m, with every kind of prior that one output can have. */
final class RandomProblems {
  static final Region FIELD = Region.of(List.of(new Box(0, 0, 100, 100).outline()));

  private RandomProblems() {}

  static Point place(Random random) {
    return new Point(100 * random.nextDouble(), 100 * random.nextDouble());
  }

  static GainCeiling.Problem of(Random random, boolean bags) {
    List<Measurement> taken =
        IntStream.range(0, random.nextInt(8))
            .mapToObj(
                i ->
                    random.nextInt(4) > 0
                        ? Measurement.at(place(random), 0)
                        : new Measurement(0, List.of(place(random), place(random)), 0.6))
            .toList();
    List<Point> places =
        Stream.generate(() -> place(random)).limit(5 + random.nextInt(80)).toList();
    GaussianProcess process = new GaussianProcess(prior(random), new Trend.Means(1, true));
    return new GainCeiling.Problem(
        process,
        taken,
        PredictionPoints.of(places, List.of())
            .prioritised(random.doubles(places.size(), 0.3, 3).toArray()),
        FIELD,
        process.prior().noise(0) * (bags ? 0.5 : 1),
        bags,
        1 + random.nextInt(4));
  }

  private static Prior prior(Random random) {
    double noise = Math.pow(10, -2 * random.nextDouble());
    int kind = random.nextInt(4);
    if (kind == 0) {
      return GaussianProcess.of(
              new Kernel(
                  family(random),
                  new Metric(
                      length(random), 180 * random.nextDouble(), 0.3 + 0.7 * random.nextDouble()),
                  noise,
                  false))
          .prior();
    }
    Prior space =
        new ScaleMixture(
            List.of(
                new ScaleMixture.Part(family(random), length(random), 0.7),
                new ScaleMixture.Part(family(random), length(random), 0.3)),
            30,
            0);
    List<Layer> layers =
        kind == 2
            ? List.of(layer(random, false))
            : List.of(layer(random, false), layer(random, true), layer(random, false));
    double[] weights = Vectors.filled(layers.size(), 1.0 / layers.size());
    return new CoregionalPrior(
        kind == 1
            ? space
            : new LayeredPrior(
                space,
                Covariates.of(layers, FIELD),
                new LayeredPrior.Terms(
                    0.4, random.nextDouble() / 2, random.nextInt(3) * 0.3, weights, weights)),
        new double[][] {{0.5 + random.nextDouble()}},
        new double[] {noise});
  }

  private static Covariance family(Random random) {
    return Covariance.values()[random.nextInt(Covariance.values().length)];
  }

  private static double length(Random random) {
    return 8 + 60 * random.nextDouble();
  }

  static Layer layer(Random random, boolean classes) {
    Point middle = place(random);
    Scatter scatter =
        Scatter.sampled(
                new Box(-10, -10, 110, 110),
                400,
                place ->
                    classes
                        ? (place.distance(middle) < 40 ? 1 : 0)
                        : Math.sin(place.distance(middle) / 20),
                Progress.NONE)
            .orElseThrow();
    return new Layer(
        "Layer " + random.nextInt(), classes ? List.of("a", "b") : List.of(), scatter, true);
  }
}
