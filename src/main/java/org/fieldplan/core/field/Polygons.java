package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.InputException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Turns areas into valid JTS geometry and back. */
final class Polygons {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Polygons() {}

  /** The union of the areas; one that has no inside or crosses itself is refused by name. */
  static Geometry union(List<Area> areas, String name) {
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < areas.size(); i++) {
      parts.add(
          polygon(areas.get(i), areas.size() > 1 ? name + " (number " + (i + 1) + ")" : name));
    }
    return parts.isEmpty() ? FACTORY.createPolygon() : OverlayNGRobust.union(parts);
  }

  /**
   * Whether a ring has an inside, rather than being the crack between two edges that nearly meet.
   */
  static boolean enclosesGround(List<Point> ring) {
    Polygon polygon = FACTORY.createPolygon(closed(ring));
    return polygon.getArea() > 1e-9 * Math.pow(polygon.getLength(), 2);
  }

  private static Geometry polygon(Area area, String name) {
    Geometry polygon = inside(area.outline(), name);
    List<Geometry> holes =
        area.rings().stream().skip(1).map(hole -> inside(hole, name + " has a hole that")).toList();
    // Each cut takes as long as the whole outline does, and one that follows pixels has hundreds.
    for (Geometry hole : holes.size() > 8 ? List.of(OverlayNGRobust.union(holes)) : holes) {
      polygon = minus(polygon, hole);
    }
    return polygon;
  }

  static Geometry minus(Geometry whole, Geometry part) {
    return OverlayNGRobust.overlay(whole, part, OverlayNG.DIFFERENCE);
  }

  /** Without the lines and points where the two merely touch. */
  static Geometry common(Geometry one, Geometry other) {
    return ground(OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION));
  }

  /** Without the parts of a few millimetres' width, which are left where two edges nearly agree. */
  static Geometry withoutHairlines(Geometry shape) {
    return FACTORY.createMultiPolygon(
        parts(shape).stream()
            .filter(part -> part.getArea() > 0.002 * part.getLength())
            .toArray(Polygon[]::new));
  }

  static Geometry joined(Geometry one, Geometry other) {
    return ground(OverlayNGRobust.overlay(one, other, OverlayNG.UNION));
  }

  private static Geometry ground(Geometry any) {
    return FACTORY.createMultiPolygon(parts(any).toArray(Polygon[]::new));
  }

  static List<Polygon> parts(Geometry geometry) {
    List<Polygon> parts = new ArrayList<>();
    for (Object part : PolygonExtracter.getPolygons(geometry)) {
      if (part instanceof Polygon polygon && !polygon.isEmpty()) {
        parts.add(polygon);
      }
    }
    return parts;
  }

  private static Geometry inside(List<Point> ring, String name) {
    Polygon polygon = FACTORY.createPolygon(closed(ring));
    TopologyValidationError error = new IsValidOp(polygon).getValidationError();
    Geometry mended = error == null ? polygon : GeometryFixer.fix(polygon);
    InputException.require(
        mended.getArea() > 1e-9 * Math.pow(polygon.getLength(), 2),
        name + " encloses no ground: its corners lie on one line.");
    if (error != null && differ(polygon, mended)) {
      int corner = point(error.getCoordinate()).indexOfNearest(ring) + 1;
      throw new InputException(
          name
              + " crosses itself near corner "
              + corner
              + ". Move that corner, or list the corners in order around the edge.");
    }
    return mended;
  }

  static List<Area> areas(Geometry geometry) {
    List<Area> areas = new ArrayList<>();
    for (Polygon polygon : parts(geometry)) {
      List<List<Point>> rings = new ArrayList<>();
      rings.add(points(polygon.getExteriorRing()));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(points(polygon.getInteriorRingN(i)));
      }
      areas.add(new Area(rings));
    }
    return areas;
  }

  static List<Point> points(Geometry geometry) {
    return Arrays.stream(geometry.getCoordinates()).map(Polygons::point).toList();
  }

  static Coordinate[] closed(List<Point> ring) {
    Coordinate[] corners = new Coordinate[ring.size() + 1];
    Arrays.setAll(corners, i -> coordinate(ring.get(i % ring.size())));
    return corners;
  }

  static Coordinate coordinate(Point place) {
    return new Coordinate(place.x(), place.y());
  }

  static Point point(Coordinate place) {
    return new Point(place.x, place.y);
  }

  static boolean crossesItself(List<Point> ring) {
    Polygon polygon = FACTORY.createPolygon(closed(ring));
    return differ(polygon, GeometryFixer.fix(polygon));
  }

  /**
   * A ring that only touches itself or has a spike keeps its area when mended; a crossing does not.
   */
  private static boolean differ(Polygon ring, Geometry mended) {
    return Math.abs(mended.getArea() - ring.getArea()) > 1e-6 * mended.getArea();
  }
}
