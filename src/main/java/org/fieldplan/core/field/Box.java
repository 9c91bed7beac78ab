package org.fieldplan.core.field;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** A rectangle with its sides along the axes. */
public record Box(double west, double south, double east, double north) {
  /** The smallest box that holds the given places, of which there must be at least one. */
  public static Box around(Collection<Point> places) {
    DoubleSummaryStatistics x = places.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = places.stream().mapToDouble(Point::y).summaryStatistics();
    return new Box(x.getMin(), y.getMin(), x.getMax(), y.getMax());
  }

  public double width() {
    return east - west;
  }

  public double height() {
    return north - south;
  }

  public Point centre() {
    return new Point((west + east) / 2, (south + north) / 2);
  }

  public Box grown(double dx, double dy) {
    return new Box(west - dx, south - dy, east + dx, north + dy);
  }

  /** The square of the distance from this box to a place; zero inside it. */
  public double squaredDistance(double x, double y) {
    double dx = Math.max(0, Math.max(west - x, x - east));
    double dy = Math.max(0, Math.max(south - y, y - north));
    return dx * dx + dy * dy;
  }

  /** The ground that both boxes cover, if there is any. */
  public Optional<Box> overlap(Box other) {
    return Optional.of(
            new Box(
                Math.max(west, other.west),
                Math.max(south, other.south),
                Math.min(east, other.east),
                Math.min(north, other.north)))
        .filter(box -> box.width() > 0 && box.height() > 0);
  }

  public Area outline() {
    return Area.of(
        List.of(
            new Point(west, south),
            new Point(east, south),
            new Point(east, north),
            new Point(west, north)));
  }
}
