package org.fieldplan.io.crs;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;

/** Where a system or a shift applies, in degrees. It may cross the date line. */
record AreaOfUse(double west, double south, double east, double north) {
  static final AreaOfUse WORLD = new AreaOfUse(-180, -90, 180, 90);

  static AreaOfUse parse(String text) {
    double[] edges = Catalogue.numbers(text);
    return new AreaOfUse(edges[0], edges[1], edges[2], edges[3]);
  }

  double width() {
    return east >= west ? east - west : east - west + 360;
  }

  Point centre() {
    return new Point(Math.IEEEremainder(west + width() / 2, 360), (south + north) / 2);
  }

  /** Its one part or, across the date line, its two. */
  List<AreaOfUse> parts() {
    return east >= west
        ? List.of(this)
        : List.of(new AreaOfUse(west, south, 180, north), new AreaOfUse(-180, south, east, north));
  }

  /** Places all along its edge. */
  Stream<Point> edge() {
    return IntStream.rangeClosed(0, 20)
        .boxed()
        .flatMap(
            i -> {
              double x = west + width() * i / 20;
              double y = south + (north - south) * i / 20;
              return Stream.of(
                  new Point(x, south), new Point(x, north), new Point(west, y), new Point(east, y));
            });
  }

  /** How far outside a place lies, roughly, in degrees of a great circle; zero inside. */
  double degreesTo(Point place) {
    double across = Math.abs(Math.IEEEremainder(place.x() - centre().x(), 360)) - width() / 2;
    return Math.hypot(
        Math.max(0, across) * Math.cos(Math.toRadians(place.y())),
        Math.max(0, Math.max(south - place.y(), place.y() - north)));
  }
}
