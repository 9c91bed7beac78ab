package org.fieldplan;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

/** Kriging from the textbook equations, sharing no code with the engine. */
public final class SlowKriging {
  private SlowKriging() {}

  public static double covariance(Model model, Point a, Point b) {
    double angle = Math.toRadians(model.azimuth());
    double along = (a.x() - b.x()) * Math.sin(angle) + (a.y() - b.y()) * Math.cos(angle);
    double across = (a.x() - b.x()) * Math.cos(angle) - (a.y() - b.y()) * Math.sin(angle);
    double h = Math.hypot(along, across / model.ratio()) / model.lengthScale();
    return model.sill()
        * switch (model.covariance()) {
          case GAUSSIAN -> Math.exp(-h * h / 2);
          case EXPONENTIAL -> Math.exp(-h);
          case MATERN32 -> (1 + Math.sqrt(3) * h) * Math.exp(-Math.sqrt(3) * h);
          case MATERN52 -> (1 + Math.sqrt(5) * h + 5 * h * h / 3) * Math.exp(-Math.sqrt(5) * h);
          case SPHERICAL -> h < 1 ? 1 - 1.5 * h + 0.5 * h * h * h : 0;
        };
  }

  public static double[] variances(Model model, List<Point> samples, List<Point> points) {
    int count = samples.size();
    if (count == 0) {
      return points.stream().mapToDouble(point -> model.sill()).toArray();
    }
    int size = count + (model.mean() == Mean.UNKNOWN ? 1 : 0);
    DMatrixRMaj left = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, points.size());
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        left.set(
            i,
            j,
            i < count && j < count
                ? covariance(model, samples.get(i), samples.get(j)) + (i == j ? model.noise() : 0)
                : i == j ? 0 : 1);
      }
      for (int j = 0; j < points.size(); j++) {
        right.set(i, j, i < count ? covariance(model, samples.get(i), points.get(j)) : 1);
      }
    }
    DMatrixRMaj weights = right.createLike();
    CommonOps_DDRM.solve(left, right, weights);
    return IntStream.range(0, points.size())
        .mapToDouble(
            j ->
                model.sill()
                    - IntStream.range(0, size)
                        .mapToDouble(i -> weights.get(i, j) * right.get(i, j))
                        .sum())
        .toArray();
  }

  public static double mean(Model model, List<Point> samples, List<Point> points) {
    return Arrays.stream(variances(model, samples, points)).average().orElseThrow();
  }

  public static double max(Model model, List<Point> samples, List<Point> points) {
    return Arrays.stream(variances(model, samples, points)).max().orElseThrow();
  }

  /** One draw of the true values at some places, around a mean of zero. */
  public static double[] simulate(Model model, List<Point> places, Random random) {
    int size = places.size();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size * size; i++) {
      matrix.set(
          i,
          covariance(model, places.get(i / size), places.get(i % size))
              + (i / size == i % size ? 1e-9 : 0));
    }
    CholeskyDecomposition_F64<DMatrixRMaj> factor = DecompositionFactory_DDRM.chol(true);
    factor.decompose(matrix);
    return CommonOps_DDRM.mult(
            factor.getT(null),
            new DMatrixRMaj(DoubleStream.generate(random::nextGaussian).limit(size).toArray()),
            null)
        .getData();
  }

  /** Every way to take some of the candidates, repeats allowed. */
  public static Stream<List<Point>> choices(List<Point> candidates, int count) {
    return count == 0
        ? Stream.of(List.of())
        : IntStream.range(0, candidates.size())
            .boxed()
            .flatMap(
                i ->
                    choices(candidates.subList(i, candidates.size()), count - 1)
                        .map(rest -> plus(rest, List.of(candidates.get(i)))));
  }

  public static List<Point> plus(List<Point> first, List<Point> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
