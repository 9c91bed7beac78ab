package org.fieldplan.core.anywhere;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.Expansion;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Spectra;
import org.fieldplan.core.math.Vectors;

/**
 * The most that a sample anywhere in a box is worth. Its covariances b with the kriging's errors
 * are a fixed combination of its prior covariances with the groups' means, the fractional plan's
 * places and the existing cores, so an {@link Expansion} of those bounds them.
 */
final class BoxWorth {
  private final Existing existing;
  private final PointGroups groups;
  private final Worth worth;
  private final Expansion expansion;

  /** How many places follow the groups. */
  private final int others;

  /** The combination, with a row for each group or place, and with a row for each mode. */
  private final double[][] byPlace;

  private final double[][] byMode;

  /** The lengths of the former's rows, and the norm that it has once they are all one. */
  private final double[] lengths;

  private final double norm;

  /** No combination of the errors, of unit length, has a larger standard deviation. */
  private final double deviation;

  private final double[][] errors;

  /** A sample's worth at the middle of a box, and the most that it is within it. */
  record Range(double middle, double most) {}

  BoxWorth(
      Existing existing,
      PointGroups groups,
      Modes modes,
      FractionalPlan plan,
      Worth worth,
      Progress progress) {
    this.existing = existing;
    this.groups = groups;
    this.worth = worth;
    List<Point> before = Stream.concat(groups.places.stream(), plan.places().stream()).toList();
    expansion =
        new Expansion(
            existing.process.prior(),
            Stream.concat(before.stream(), existing.cores.stream()).toList());
    others = plan.places().size() + existing.cores.size();
    Batch cores = existing.process.at(existing.cores, 0, 0);
    Batch rest = existing.process.at(before, 0, 0);
    double[][] withCores =
        IntStream.range(0, cores.size())
            .mapToObj(i -> groups.means(cores.covariances(i, rest), plan.places().size()))
            .toArray(double[][]::new);
    byMode = new double[modes.weights().length][];
    for (int mode = 0; mode < byMode.length; mode++) {
      double[] row = Arrays.copyOf(modes.weights()[mode], groups.size() + others);
      for (int i = 0; i < plan.places().size(); i++) {
        row[groups.size() + i] = -plan.weights()[i][mode];
      }
      double[] kriged =
          existing.weights(
              Arrays.stream(withCores).mapToDouble(each -> Vectors.dot(each, row)).toArray());
      for (int i = 0; i < kriged.length; i++) {
        row[row.length - kriged.length + i] = -kriged[i];
      }
      byMode[mode] = row;
    }
    byPlace = Matrices.transposed(byMode);
    lengths = Arrays.stream(byPlace).mapToDouble(row -> Math.sqrt(Vectors.dot(row, row))).toArray();
    double[][] units =
        Arrays.stream(byMode)
            .map(
                row ->
                    IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] / (lengths[j] + 1e-300))
                        .toArray())
            .toArray(double[][]::new);
    norm = Math.sqrt(Spectra.ceiling(Matrices.dots(units, units), progress));
    errors = plan.errors();
    deviation = Math.sqrt(Spectra.ceiling(errors, progress));
  }

  /** Infinite where a layer may have a gap. */
  Range within(Box box) {
    List<Range> ranges = expansion.over(box).stream().map(this::range).toList();
    return new Range(
        ranges.stream().mapToDouble(Range::middle).min().orElse(0),
        ranges.stream().mapToDouble(Range::most).max().orElse(Double.POSITIVE_INFINITY));
  }

  private Range range(Expansion.Local local) {
    double[] middle = combined(local.values());
    double[][] slopes = Arrays.stream(local.slopes()).map(this::combined).toArray(double[][]::new);
    double squares = Vectors.dot(middle, middle);
    double linear = 0;
    double quadratic = 0;
    for (double[] slope : slopes) {
      linear += Math.abs(Vectors.dot(slope, middle));
      quadratic +=
          Arrays.stream(slopes).mapToDouble(other -> Math.abs(Vectors.dot(slope, other))).sum();
    }
    // The remainder counts in full only along b itself. The rest of it is of a higher order.
    double[] slack = groups.means(local.slack(), others);
    double[] pulled = new double[slack.length];
    Vectors.addCombination(pulled, 1, middle, byMode, byMode.length);
    double layers = deviation * local.layerDeviation();
    double along = absoluteDot(pulled, slack) + deviationAlong(middle) * local.layerDeviation();
    Vectors.multiply(slack, slack, lengths);
    double remainder =
        Math.min(Vectors.sum(slack), norm * Math.sqrt(Vectors.dot(slack, slack))) + layers;
    double most = squares + 2 * (linear + along) + Math.pow(Math.sqrt(quadratic) + remainder, 2);
    double[] variance = variance(local);
    return new Range(worth.of(squares, variance[0]), worth.of(most, variance[1]));
  }

  private double deviationAlong(double[] direction) {
    double[] pulled = new double[direction.length];
    Vectors.addCombination(pulled, 1, direction, errors, errors.length);
    return Math.sqrt(Math.max(0, Vectors.dot(pulled, direction)));
  }

  private double[] combined(double[] covariances) {
    double[] sums = new double[byMode.length];
    Vectors.addCombination(sums, 1, groups.means(covariances, others), byPlace, byPlace.length);
    return sums;
  }

  /**
   * At the middle, and at most. The middle's kriging weights serve the whole box, though not best.
   */
  private double[] variance(Expansion.Local local) {
    double[] own = local.variance();
    double[] weights = existing.weights(atCores(local.values()));
    double middle = own[0] - Vectors.dot(weights, atCores(local.values()));
    double[] slack = atCores(local.slack());
    Arrays.setAll(slack, i -> slack[i] + local.layerSlack());
    double most = middle + own[own.length - 1] + 2 * absoluteDot(weights, slack);
    for (int axis = 0; axis < local.slopes().length; axis++) {
      most += Math.abs(own[1 + axis] - 2 * Vectors.dot(weights, atCores(local.slopes()[axis])));
    }
    return new double[] {middle, most};
  }

  private double[] atCores(double[] all) {
    return Arrays.copyOfRange(all, all.length - existing.cores.size(), all.length);
  }

  private static double absoluteDot(double[] signed, double[] positive) {
    double sum = 0;
    for (int j = 0; j < signed.length; j++) {
      sum += Math.abs(signed[j]) * positive[j];
    }
    return sum;
  }
}
