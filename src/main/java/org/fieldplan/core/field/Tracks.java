package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Internal;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Mends the outlines that come of driving or walking round a field. They cross themselves where the
 * receiver wandered during a stop, where the driver turned in a loop, and where the track ran on
 * past its start. The field is the ground that the track goes round in its main direction.
 */
@Internal
public final class Tracks {
  /** Fixes within this many metres of each other may be of one place. */
  private static final double NEAR = 8;

  /** So many fixes in one place, with no headway, are a stop. */
  private static final int STOP = 10;

  /** A turn on the headland encloses at most this many square metres: a circle of 50 m across. */
  private static final double LOOP = 2_000;

  /** All the loops together may have this share of the field's area. */
  private static final double LOOPS = 0.05;

  /** With fewer corners, an outline was drawn or typed, and goes round no ground twice. */
  private static final int FEWEST_FIXES = 20;

  /** A mended area, and the square metres of the loops that it has lost. */
  public record Mended(Area area, double loops) {}

  private Tracks() {}

  /** Of an area in metres. Empty if it needs no mending, or crosses itself as no track does. */
  public static Optional<Mended> mended(Area area) {
    List<List<Point>> rings = new ArrayList<>();
    List<List<Point>> holes = new ArrayList<>();
    double loops = 0;
    for (List<Point> ring : area.rings()) {
      Optional<Mended> mended =
          crosses(ring) ? untangled(withoutOvershoot(withoutStops(ring))) : Optional.empty();
      if (rings.isEmpty()) {
        mended.ifPresent(each -> each.area.rings().stream().skip(1).forEach(holes::add));
      }
      rings.add(mended.map(each -> each.area.outline()).orElse(ring));
      loops += mended.map(Mended::loops).orElse(0.0);
    }
    rings.addAll(holes);
    return rings.equals(area.rings())
        ? Optional.empty()
        : Optional.of(new Mended(new Area(rings), loops));
  }

  private static boolean crosses(List<Point> ring) {
    return !polygon(ring).isValid()
        && (withoutStops(ring).size() < ring.size() || Polygons.crossesItself(ring));
  }

  private static Polygon polygon(List<Point> ring) {
    return Polygons.FACTORY.createPolygon(Polygons.closed(ring));
  }

  /** With the fixes of each stop as one, at their middle. */
  private static List<Point> withoutStops(List<Point> ring) {
    List<Point> kept = new ArrayList<>();
    int start = 0;
    while (start < ring.size()) {
      int end = start + 1;
      double path = 0;
      while (end < ring.size() && ring.get(end).distance(ring.get(start)) < NEAR) {
        path += ring.get(end).distance(ring.get(end - 1));
        end++;
      }
      boolean stop = end - start >= STOP && path > 3 * NEAR;
      kept.addAll(
          stop
              ? List.of(Partition.centroid(ring, IntStream.range(start, end).toArray()))
              : ring.subList(start, end));
      start = end;
    }
    return kept.size() < 3 ? ring : kept;
  }

  /** Without an end that passes the start and only repeats the first lap. */
  private static List<Point> withoutOvershoot(List<Point> ring) {
    Point start = ring.get(0);
    int end = 1;
    while (end < ring.size() && ring.get(end).distance(start) < 4 * NEAR) {
      end++;
    }
    while (end < ring.size()
        && Distance.pointToSegment(
                Polygons.coordinate(start),
                Polygons.coordinate(ring.get(end - 1)),
                Polygons.coordinate(ring.get(end)))
            > NEAR / 2) {
      end++;
    }
    if (end < 3 || end >= ring.size()) {
      return ring;
    }
    IndexedFacetDistance lap =
        new IndexedFacetDistance(polygon(ring.subList(0, end)).getBoundary());
    boolean repeats =
        ring.subList(end, ring.size()).stream()
            .allMatch(
                fix -> lap.distance(Polygons.FACTORY.createPoint(Polygons.coordinate(fix))) < NEAR);
    return repeats ? ring.subList(0, end) : ring;
  }

  private static Optional<Mended> untangled(List<Point> ring) {
    Polygon whole = polygon(ring);
    // Corners in no order make a line many times as long as the way round them.
    if (whole.getLength() > 6 * whole.convexHull().getLength()) {
      return Optional.empty();
    }
    Polygonizer faces = new Polygonizer();
    faces.add(
        OverlayNGRobust.overlay(
            Polygons.FACTORY.createLineString(whole.getCoordinates()),
            Polygons.FACTORY.createLineString(whole.getCoordinates()),
            OverlayNG.UNION));
    Coordinate[] line = whole.getCoordinates();
    int way = Orientation.isCCWArea(line) ? 1 : -1;
    List<Geometry> inside = new ArrayList<>();
    List<Polygon> loops = new ArrayList<>();
    for (Polygon face : Polygons.parts(faces.getGeometry())) {
      int turns = way * turns(line, face.getInteriorPoint().getCoordinate());
      if (turns > 1 && ring.size() < FEWEST_FIXES && face.getArea() > LOOPS * whole.getArea()) {
        return Optional.empty();
      }
      if (turns > 0 || (turns == 0 && isThin(face))) {
        inside.add(face);
      } else if (turns < 0) {
        loops.add(face);
      }
    }
    return inside.isEmpty()
        ? Optional.empty()
        : largest(Polygons.parts(OverlayNGRobust.union(inside)), loops);
  }

  /** The largest piece, if the others and the loops are all small. */
  private static Optional<Mended> largest(List<Polygon> pieces, List<Polygon> loops) {
    Polygon field = Collections.max(pieces, Comparator.comparingDouble(Polygon::getArea));
    List<Polygon> lost =
        Stream.concat(pieces.stream().filter(piece -> !piece.equalsExact(field)), loops.stream())
            .toList();
    double area = lost.stream().mapToDouble(Polygon::getArea).sum();
    return area <= LOOPS * field.getArea()
            && lost.stream().allMatch(loop -> loop.getArea() <= LOOP || isThin(loop))
        ? Optional.of(new Mended(Polygons.areas(field).get(0), area))
        : Optional.empty();
  }

  /** As between two passes along one edge. */
  private static boolean isThin(Polygon face) {
    return face.getArea() < face.getLength() * NEAR / 8;
  }

  /** How often a closed line goes anticlockwise round a place. */
  private static int turns(Coordinate[] line, Coordinate place) {
    int turns = 0;
    for (int i = 1; i < line.length; i++) {
      int rising = (line[i].y > place.y ? 1 : 0) - (line[i - 1].y > place.y ? 1 : 0);
      if (rising != 0 && Orientation.index(line[i - 1], line[i], place) == rising) {
        turns += rising;
      }
    }
    return turns;
  }
}
