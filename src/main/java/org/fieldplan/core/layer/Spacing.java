package org.fieldplan.core.layer;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** How some places lie among each other: on a grid, along a track, or scattered. */
final class Spacing {
  private static final int PROBES = 800;

  /** Fixes closer than this are one place. */
  private static final double SAME = 0.01;

  private final double[] xs;
  private final double[] ys;
  private final Buckets buckets;
  private final int[] probes;

  /** From each probe to its nearest neighbour, in rising order. */
  private final double[] gaps;

  Spacing(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    buckets = new Buckets(xs, ys, 0);
    probes =
        xs.length <= PROBES
            ? IntStream.range(0, xs.length).toArray()
            : new Random(1).ints(PROBES, 0, xs.length).toArray();
    gaps =
        Arrays.stream(probes)
            .mapToDouble(i -> distance(nearest(xs[i], ys[i]), xs[i], ys[i]))
            .sorted()
            .toArray();
  }

  double usualGap() {
    return gaps[gaps.length / 2];
  }

  /** The usual distance from one row of the file to the next. */
  double usualStep() {
    return Statistics.median(
        IntStream.range(1, xs.length)
            .mapToDouble(i -> distance(i, xs[i - 1], ys[i - 1]))
            .filter(step -> step > SAME)
            .toArray());
  }

  private double distance(int index, double x, double y) {
    return index < 0
        ? 1
        : Math.sqrt((xs[index] - x) * (xs[index] - x) + (ys[index] - y) * (ys[index] - y));
  }

  /** Of those that are not at the place itself; −1 if there is none. */
  private int nearest(double x, double y) {
    int[] best = {-1};
    for (double radius = 1; best[0] < 0 && radius < 4 * Limits.METRES; radius *= 2) {
      double[] least = {radius};
      buckets.near(
          x,
          y,
          radius,
          i -> {
            double metres = distance(i, x, y);
            if (metres > SAME && metres < least[0]) {
              least[0] = metres;
              best[0] = i;
            }
          });
    }
    return best[0];
  }

  /**
   * The longer side of a cell, if the places are the nodes of a grid. Cells in degrees are oblong.
   */
  OptionalDouble gridSide() {
    double gap = usualGap();
    double[] sides =
        Arrays.stream(probes)
            .mapToDouble(i -> across(i, gap))
            .filter(side -> side < 3 * gap)
            .toArray();
    return sides.length > 0.7 * probes.length
        ? OptionalDouble.of(Statistics.median(sides))
        : OptionalDouble.empty();
  }

  /**
   * The distance to a neighbour at right angles to the nearest, if that one is at the usual gap.
   */
  private double across(int probe, double gap) {
    double x = xs[probe];
    double y = ys[probe];
    int along = nearest(x, y);
    double[] least = {Double.POSITIVE_INFINITY};
    if (along >= 0 && Math.abs(distance(along, x, y) / gap - 1) < 0.03) {
      buckets.near(
          x,
          y,
          2.2 * gap,
          i -> {
            double metres = distance(i, x, y);
            double cosine =
                ((xs[i] - x) * (xs[along] - x) + (ys[i] - y) * (ys[along] - y)) / metres / gap;
            least[0] =
                metres > SAME && metres < 2.2 * gap && Math.abs(cosine) < 0.03
                    ? Math.min(least[0], metres)
                    : least[0];
          });
    }
    return least[0];
  }

  /**
   * A distance that bridges the usual holes between the places, such as from one pass to the next,
   * but not ground that they leave out. It is five times what two fifths of the ground among them
   * lies within.
   */
  double reach(Region field) {
    List<Point> some = Arrays.stream(probes).mapToObj(i -> new Point(xs[i], ys[i])).toList();
    Region hull =
        Region.of(
            Field.EMPTY.withBoundary(List.of(Area.of(Region.hull(some, usualGap() / 4 + 0.1, 1)))));
    Box box = hull.box();
    Random random = new Random(1);
    double[] holes =
        Stream.generate(
                () ->
                    new Point(
                        box.west() + box.width() * random.nextDouble(),
                        box.south() + box.height() * random.nextDouble()))
            .limit(20L * PROBES)
            .filter(hull::contains)
            .filter(field::contains)
            .limit(PROBES)
            .mapToDouble(place -> distance(nearest(place.x(), place.y()), place.x(), place.y()))
            .sorted()
            .toArray();
    return Math.max(
        1.5 * gaps[gaps.length * 9 / 10], holes.length == 0 ? 0 : 5 * holes[2 * holes.length / 5]);
  }
}
