package org.fieldplan.core.anywhere;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Spectra;
import org.fieldplan.core.math.Vectors;

/**
 * The prediction points in groups of neighbours. The mean variance is that of the groups' means
 * plus that of the points' departures from them, so a few hundred means can stand for many points.
 */
final class PointGroups {
  /** The points that have any weight, group by group. */
  final List<Point> places;

  /**
   * The covariances of the groups' means after the existing samples, each mean times the root of
   * its weight.
   */
  final double[][] matrix;

  /** No eigenvalue of the departures' weighted covariance matrix is larger. */
  final double departures;

  /** The same means, as {@link Existing#whitened} gives places. */
  final double[][] whitened;

  private final int[] starts;
  private final double[] weights;

  /** Each point's weight over the root of its group's. */
  private final double[] factors;

  private final double[] roots;
  private final Batch batch;

  PointGroups(
      Existing existing,
      PredictionPoints points,
      double squareMetres,
      int most,
      Progress progress) {
    double[] all = points.weights();
    int[] counted = IntStream.range(0, all.length).filter(j -> all[j] > 0).toArray();
    List<int[]> groups =
        Neighbourhoods.of(
            Arrays.stream(counted).mapToObj(points.places()::get).toList(),
            existing.process.prior().covariates(),
            most,
            Math.sqrt(squareMetres / most));
    int[] order = groups.stream().flatMapToInt(Arrays::stream).map(i -> counted[i]).toArray();
    places = Arrays.stream(order).mapToObj(points.places()::get).toList();
    weights = Arrays.stream(order).mapToDouble(j -> all[j]).toArray();
    starts = new int[groups.size() + 1];
    roots = new double[groups.size()];
    factors = new double[order.length];
    for (int group = 0; group < roots.length; group++) {
      starts[group + 1] = starts[group] + groups.get(group).length;
      roots[group] = Math.sqrt(Arrays.stream(weights, starts[group], starts[group + 1]).sum());
      for (int j = starts[group]; j < starts[group + 1]; j++) {
        factors[j] = weights[j] / roots[group];
      }
    }
    batch = existing.process.at(places, 0, 0);
    double[][] byPoint = existing.whitened(batch, progress);
    double[][] withMeans = new double[order.length][];
    Parallel.forEach(
        order.length,
        20.0 * order.length * order.length,
        j -> {
          progress.check();
          withMeans[j] = means(batch.covariances(j, batch), 0);
        });
    whitened = means(byPoint);
    matrix = means(withMeans);
    double[] ceilings =
        new double
            [groups.stream()
                .mapToInt(group -> group.length > 1 ? group.length : 0)
                .max()
                .orElse(0)];
    Parallel.forEach(
        ceilings.length,
        Double.MAX_VALUE,
        rank -> ceilings[rank] = Spectra.ceiling(departures(rank, withMeans, byPoint), progress));
    departures = Vectors.sum(ceilings);
    Existing.condition(matrix, whitened, whitened);
  }

  int size() {
    return roots.length;
  }

  /**
   * The groups' scaled means of the points' values, followed by so many of the values after those.
   */
  double[] means(double[] values, int more) {
    double[] means = new double[roots.length + more];
    for (int group = 0; group < roots.length; group++) {
      double sum = 0;
      for (int j = starts[group]; j < starts[group + 1]; j++) {
        sum += factors[j] * values[j];
      }
      means[group] = sum;
    }
    System.arraycopy(values, factors.length, means, roots.length, more);
    return means;
  }

  private double[][] means(double[][] rows) {
    double[][] means = new double[roots.length][rows[0].length];
    for (int group = 0; group < roots.length; group++) {
      for (int j = starts[group]; j < starts[group + 1]; j++) {
        Vectors.add(means[group], factors[j], rows[j]);
      }
    }
    return means;
  }

  /** A row for each of some places, with its prior covariances with the groups' scaled means. */
  double[][] with(Batch others, Progress progress) {
    double[][] rows = new double[others.size()][];
    Parallel.forEach(
        rows.length,
        20.0 * rows.length * factors.length,
        i -> {
          progress.check();
          rows[i] = means(others.covariances(i, batch), 0);
        });
    return rows;
  }

  /**
   * The weighted covariance matrix of the departures of one member from each group. The largest
   * eigenvalue of all departures is at most the sum of those of such parts. The means' matrix must
   * still be the prior's.
   */
  private double[][] departures(int rank, double[][] withMeans, double[][] byPoint) {
    int[] groups =
        IntStream.range(0, roots.length)
            .filter(group -> starts[group] + rank < starts[group + 1])
            .toArray();
    int[] members = Arrays.stream(groups).map(group -> starts[group] + rank).toArray();
    Batch some = batch.process().at(Arrays.stream(members).mapToObj(places::get).toList(), 0, 0);
    double[][] part = new double[members.length][];
    double[][] known = new double[members.length][];
    for (int a = 0; a < members.length; a++) {
      part[a] = some.covariances(a, some);
      for (int b = 0; b < members.length; b++) {
        part[a][b] +=
            (matrix[groups[a]][groups[b]] / roots[groups[a]] - withMeans[members[a]][groups[b]])
                    / roots[groups[b]]
                - withMeans[members[b]][groups[a]] / roots[groups[a]];
      }
      known[a] = byPoint[members[a]].clone();
      Vectors.add(known[a], -1 / roots[groups[a]], whitened[groups[a]]);
    }
    Existing.condition(part, known, known);
    double[] scales = Arrays.stream(members).mapToDouble(j -> Math.sqrt(weights[j])).toArray();
    for (int a = 0; a < members.length; a++) {
      Vectors.multiply(part[a], part[a], scales);
      Vectors.scale(part[a], scales[a]);
    }
    return part;
  }
}
