package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.route.WalkLimit;

/** The logarithm of a ring's length in straight lines, with its stops kept in one order. */
public final class WalkGradient implements SmoothLoss {
  private final List<Point> ring;

  /** For each stop, which free sample it is, or −1. */
  private final int[] owners;

  private final double rounding;

  public WalkGradient(WalkLimit limit, Route route, List<Point> free) {
    List<Point> stops = new ArrayList<>();
    List<Integer> found = new ArrayList<>();
    for (Point stop : limit.ring(route)) {
      List<Integer> here =
          IntStream.range(0, free.size())
              .filter(i -> free.get(i).equals(stop) && !found.contains(i))
              .boxed()
              .toList();
      Stream.concat(
              here.isEmpty() || stop.equals(limit.gate()) || limit.pinned().contains(stop)
                  ? Stream.of(-1)
                  : Stream.empty(),
              here.stream())
          .forEach(
              owner -> {
                stops.add(stop);
                found.add(owner);
              });
    }
    ring = stops;
    owners = found.stream().mapToInt(owner -> owner).toArray();
    // Takes the cusp off a leg of no length.
    rounding = 0.02 * limit.metres() / ring.size();
  }

  @Override
  public double work() {
    return 100.0 * owners.length;
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    Arrays.fill(slopes, 0);
    double length = 0;
    for (int i = 0; i < owners.length; i++) {
      int next = (i + 1) % owners.length;
      Point from = owners[i] < 0 ? ring.get(i) : free.get(owners[i]);
      Point to = owners[next] < 0 ? ring.get(next) : free.get(owners[next]);
      double leg = Math.hypot(from.distance(to), rounding);
      length += leg;
      pull(slopes, owners[i], from, to, leg);
      pull(slopes, owners[next], to, from, leg);
    }
    Vectors.scale(slopes, 1 / length);
    return Math.log(length);
  }

  private static void pull(double[] slopes, int owner, Point own, Point other, double leg) {
    if (owner >= 0) {
      slopes[2 * owner] += (own.x() - other.x()) / leg;
      slopes[2 * owner + 1] += (own.y() - other.y()) / leg;
    }
  }
}
