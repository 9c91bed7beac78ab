package org.fieldplan.core.field;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;

/** A place, in metres east and north. */
public record Point(double x, double y) {
  public Point {
    if (!(Math.abs(x) <= Limits.METRES && Math.abs(y) <= Limits.METRES)) {
      throw new InputException("The coordinates " + x + ", " + y + " are not a place on Earth.");
    }
    // Adding zero turns −0.0 into 0.0, so that one place has one value.
    x += 0.0;
    y += 0.0;
  }

  public double distance(Point other) {
    double dx = x - other.x;
    double dy = y - other.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  /** This place to the nearest millimetre, as files hold it. */
  public Point rounded() {
    return new Point(Math.rint(x * 1000) / 1000, Math.rint(y * 1000) / 1000);
  }

  /** The index of the nearest of the given places, or −1 if there are none. */
  public int indexOfNearest(List<Point> places) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < places.size(); i++) {
      double distance = distance(places.get(i));
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
  }

  /** With x and y exchanged. */
  @Internal
  public Point swapped() {
    return new Point(y, x);
  }

  /** The centre of gravity of one or more places. */
  @Internal
  public static Point mean(List<Point> places) {
    return Partition.centroid(places, IntStream.range(0, places.size()).toArray());
  }
}
