package org.fieldplan;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Suite;

/**
 * The convolved model and cokriging from the textbook equations, sharing no code with the engine.
 */
public final class SlowCokriging {
  private SlowCokriging() {}

  /**
   * A dear target, a cheap helper and a second helper that goes against both. Their L differ if the
   * covariance allows.
   */
  public static Suite suite(Covariance covariance, Mean mean) {
    Model model = new Model(covariance, 4, 20, 0.5, mean, 0, 1, false);
    return Suite.of(Analysis.of(new Output("Cd", "mg/kg", 5), model))
        .plus(
            Analysis.of(
                    new Output("Zn", "", 1), model.withSill(900).withNoise(90).withLengthScale(26))
                .withWeight(0))
        .plus(
            Analysis.of(
                    new Output("Ni", "", 1),
                    model.withSill(0.1).withNoise(0.02).withLengthScale(17))
                .withWeight(0))
        .withCorrelations(new double[][] {{1, 0.85, -0.6}, {0.85, 1, -0.4}, {-0.6, -0.4, 1}});
  }

  public static double covariance(Suite suite, Spot a, Spot b) {
    Model first = suite.get(a.output()).model();
    Model second = suite.get(b.output()).model();
    double scale =
        suite.correlations().get(a.output(), b.output()) * Math.sqrt(first.sill() * second.sill());
    if (first.covariance() != Covariance.GAUSSIAN) {
      return scale * SlowKriging.covariance(first, a.place(), b.place()) / first.sill();
    }
    double squares = Math.pow(first.lengthScale(), 2) + Math.pow(second.lengthScale(), 2);
    return scale
        * 2
        * first.lengthScale()
        * second.lengthScale()
        / squares
        * Math.exp(-Math.pow(a.place().distance(b.place()), 2) / squares);
  }

  /** For each point, the samples' weights and then the variance. */
  public static double[][] krige(Suite suite, List<Spot> samples, int target, List<Point> points) {
    List<ToDoubleFunction<Spot>> means =
        samples.stream()
            .map(Spot::output)
            .filter(output -> suite.get(output).model().mean() == Mean.UNKNOWN)
            .distinct()
            .<ToDoubleFunction<Spot>>map(output -> spot -> spot.output() == output ? 1 : 0)
            .toList();
    return krige(suite, samples, target, points, (a, b) -> covariance(suite, a, b), means);
  }

  /** The same under any covariance and trend. The suite gives the noises and the target's sill. */
  public static double[][] krige(
      Suite suite,
      List<Spot> samples,
      int target,
      List<Point> points,
      ToDoubleBiFunction<Spot, Spot> covariance,
      List<ToDoubleFunction<Spot>> trend) {
    int count = samples.size();
    DMatrixRMaj left = new DMatrixRMaj(count + trend.size(), count + trend.size());
    DMatrixRMaj right = new DMatrixRMaj(left.numRows, points.size());
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        left.set(
            i,
            j,
            covariance.applyAsDouble(samples.get(i), samples.get(j))
                + (i == j ? suite.get(samples.get(i).output()).model().noise() : 0));
      }
      for (int m = 0; m < trend.size(); m++) {
        left.set(i, count + m, trend.get(m).applyAsDouble(samples.get(i)));
        left.set(count + m, i, left.get(i, count + m));
      }
    }
    for (int i = 0; i < right.numRows * points.size(); i++) {
      int row = i / points.size();
      Spot wanted = new Spot(points.get(i % points.size()), target);
      right.set(
          i,
          row < count
              ? covariance.applyAsDouble(samples.get(row), wanted)
              : trend.get(row - count).applyAsDouble(wanted));
    }
    DMatrixRMaj weights = right.createLike();
    CommonOps_DDRM.solve(left, right, weights);
    return IntStream.range(0, points.size())
        .mapToObj(
            j ->
                DoubleStream.concat(
                        IntStream.range(0, count).mapToDouble(i -> weights.get(i, j)),
                        DoubleStream.of(
                            suite.get(target).model().sill()
                                - IntStream.range(0, right.numRows)
                                    .mapToDouble(i -> weights.get(i, j) * right.get(i, j))
                                    .sum()))
                    .toArray())
        .toArray(double[][]::new);
  }

  public static double[] variances(
      Suite suite, List<Spot> samples, int target, List<Point> points) {
    return Arrays.stream(krige(suite, samples, target, points))
        .mapToDouble(row -> row[samples.size()])
        .toArray();
  }

  /** Samples of the three outputs in turn, at random places in a square of 100 m. */
  public static List<Spot> spots(int count, long seed) {
    List<Point> places = Fixtures.scatter(count, 100, seed);
    return IntStream.range(0, count).mapToObj(i -> new Spot(places.get(i), i % 3)).toList();
  }
}
