package org.fieldplan.core.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.jspecify.annotations.Nullable;

/** Values at places, and what they say of any place within their reach. It is immutable. */
public final class Scatter {
  private final double[] xs;
  private final double[] ys;
  private final double[] values;
  private final double reach;
  private final Buckets buckets;
  private final int hash;

  /** The arrays become its own. The reach is in metres. */
  public Scatter(double[] xs, double[] ys, double[] values, double reach) {
    InputException.require(
        xs.length > 0
            && xs.length == ys.length
            && xs.length == values.length
            && reach > 0
            && reach <= Limits.METRES
            && Stream.of(xs, ys)
                .flatMapToDouble(Arrays::stream)
                .allMatch(metres -> Math.abs(metres) <= Limits.METRES)
            && Arrays.stream(values).allMatch(value -> Math.abs(value) <= 1e30),
        "A layer needs a number for each of its places, and a reach above zero.");
    this.xs = xs;
    this.ys = ys;
    this.values = values;
    this.reach = reach;
    buckets = new Buckets(xs, ys, reach / 2);
    hash = Arrays.hashCode(values);
  }

  /**
   * A function on a grid of at most so many nodes over a box, where it is not NaN; empty if that is
   * nowhere.
   */
  public static Optional<Scatter> sampled(
      Box box, int most, ToDoubleFunction<Point> function, Progress progress) {
    double side = side(box, most);
    int columns = (int) Math.ceil(box.width() / side) + 1;
    int rows = (int) Math.ceil(box.height() / side) + 1;
    IntFunction<Point> node =
        i ->
            new Point(
                    box.west() + side * (i % columns),
                    box.south() + side * Math.floorDiv(i, columns))
                .rounded();
    double[] values = new double[columns * rows];
    Parallel.forEach(
        rows,
        1e3 * values.length,
        row -> {
          progress.check();
          IntStream.range(row * columns, (row + 1) * columns)
              .forEach(i -> values[i] = function.applyAsDouble(node.apply(i)));
        });
    int[] kept = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(
            new Scatter(
                Arrays.stream(kept).mapToDouble(i -> node.apply(i).x()).toArray(),
                Arrays.stream(kept).mapToDouble(i -> node.apply(i).y()).toArray(),
                Arrays.stream(kept).mapToDouble(i -> Figures.rounded(values[i], 6)).toArray(),
                0.95 * side));
  }

  /** The side at which a grid over a box, edges included, has at most so many nodes. */
  static double side(Box box, int most) {
    double sum = box.width() + box.height();
    return Math.max(
        0.01, (sum + Math.sqrt(sum * sum + (most - 4) * box.width() * box.height())) / (most - 4));
  }

  public int size() {
    return values.length;
  }

  public Point place(int index) {
    return new Point(xs[index], ys[index]);
  }

  public double value(int index) {
    return values[index];
  }

  public double reach() {
    return reach;
  }

  /**
   * By Franke and Nielson's weights, ((R − d)/d)², which keep each value at its own place and fade
   * to nothing at the reach. NaN beyond that.
   */
  double interpolated(Point place) {
    double[] sums = new double[2];
    buckets.near(
        place.x(),
        place.y(),
        reach,
        i -> {
          double squared = squaredDistance(i, place);
          if (squared < reach * reach) {
            double weight = weight(squared);
            sums[0] += weight * values[i];
            sums[1] += weight;
          }
        });
    return sums[0] / sums[1];
  }

  /**
   * The least and the most that {@link #interpolated} gives within a box; empty if part of it may
   * be beyond the reach.
   */
  double[] interpolatedRange(Box box) {
    // The range of a whole box is much too wide, so it is put together from those of its parts.
    int side = (int) Math.max(3, Math.min(10, 8 * box.width() / reach));
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < side * side; i++) {
      double west = box.west() + box.width() * (i % side) / side;
      double south = box.south() + box.height() * Math.floorDiv(i, side) / side;
      double[] own =
          rangeOfPart(new Box(west, south, west + box.width() / side, south + box.height() / side));
      if (own.length == 0) {
        return own;
      }
      range = new double[] {Math.min(range[0], own[0]), Math.max(range[1], own[1])};
    }
    return range;
  }

  private double[] rangeOfPart(Box box) {
    List<double[]> near = new ArrayList<>();
    within(
        box,
        (i, closest, furthest) ->
            near.add(
                new double[] {
                  values[i],
                  furthest < reach ? weight(furthest * furthest) : 0,
                  weight(closest * closest)
                }));
    return near.stream().allMatch(each -> each[1] == 0)
        ? new double[0]
        : new double[] {extremeMean(near, -1), extremeMean(near, 1)};
  }

  /**
   * Of values with a least and a most weight each. It has the most on all the values beyond it,
   * which Dinkelbach's iteration finds.
   */
  private static double extremeMean(List<double[]> weighted, double side) {
    double mean = -side * Double.MAX_VALUE;
    while (true) {
      double sum = 0;
      double total = 0;
      for (double[] each : weighted) {
        // One far heavier than the rest must not hold the mean at its own value by rounding.
        double weight = side * (each[0] - mean) > 1e-9 * Math.abs(each[0]) ? each[2] : each[1];
        sum += weight * each[0];
        total += weight;
      }
      if (!(side * (sum / total - mean) > 0)) {
        return mean;
      }
      mean = sum / total;
    }
  }

  /**
   * Every value that {@link #nearest} may give within a box; empty if part of it may be beyond the
   * reach.
   */
  double[] nearestValues(Box box) {
    List<double[]> near = new ArrayList<>();
    within(box, (i, closest, furthest) -> near.add(new double[] {values[i], furthest, closest}));
    double sure = near.stream().mapToDouble(each -> each[1]).min().orElse(reach);
    return near.stream()
        .filter(each -> sure < reach && each[2] <= sure)
        .mapToDouble(each -> each[0])
        .distinct()
        .toArray();
  }

  /** Takes a place with its distances from the nearest and the furthest part of a box. */
  private interface Distances {
    void accept(int index, double closest, double furthest);
  }

  private void within(Box box, Distances each) {
    Point centre = box.centre();
    buckets.near(
        centre.x(),
        centre.y(),
        reach + Math.max(box.width(), box.height()) / 2,
        i -> {
          double closest = Math.sqrt(box.squaredDistance(xs[i], ys[i]));
          if (closest < reach) {
            each.accept(
                i,
                closest,
                Math.sqrt(
                    Math.pow(Math.abs(xs[i] - centre.x()) + box.width() / 2, 2)
                        + Math.pow(Math.abs(ys[i] - centre.y()) + box.height() / 2, 2)));
          }
        });
  }

  private double weight(double squaredDistance) {
    double root = reach / Math.sqrt(squaredDistance + 1e-18) - 1;
    return root * root;
  }

  /** NaN beyond the reach. */
  double nearest(Point place) {
    double[] best = {Double.NaN, reach * reach};
    buckets.near(
        place.x(),
        place.y(),
        reach,
        i -> {
          if (squaredDistance(i, place) < best[1]) {
            best[0] = values[i];
            best[1] = squaredDistance(i, place);
          }
        });
    return best[0];
  }

  /**
   * The indices of at most so many places that are nearest to one, apart from any at that very
   * place.
   */
  int[] neighbours(int index, int count) {
    Point place = place(index);
    int[] nearest = new int[count];
    double[] squares = new double[count];

    for (double radius = reach / 4; ; radius *= 4) {
      Arrays.fill(nearest, -1);
      Arrays.fill(squares, radius * radius);
      buckets.near(
          place.x(),
          place.y(),
          radius,
          i -> {
            double squared = squaredDistance(i, place);
            for (int at = count - 1; squared > 0 && at >= 0 && squared < squares[at]; at--) {
              if (at + 1 < count) {
                nearest[at + 1] = nearest[at];
                squares[at + 1] = squares[at];
              }
              nearest[at] = i;
              squares[at] = squared;
            }
          });
      if (nearest[count - 1] >= 0 || radius > 1_000 * reach) {
        return Arrays.stream(nearest).filter(i -> i >= 0).toArray();
      }
    }
  }

  private double squaredDistance(int index, Point place) {
    return (xs[index] - place.x()) * (xs[index] - place.x())
        + (ys[index] - place.y()) * (ys[index] - place.y());
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // Projects are compared on every edit, and share their layers.
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Scatter that
            && hash == that.hash
            && reach == that.reach
            && Arrays.equals(values, that.values)
            && Arrays.equals(xs, that.xs)
            && Arrays.equals(ys, that.ys));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
