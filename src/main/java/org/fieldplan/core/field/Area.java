package org.fieldplan.core.field;

import java.util.List;
import org.fieldplan.core.InputException;
import org.locationtech.jts.algorithm.PointLocation;

/**
 * A polygon as the user gave it, which may still cross itself.
 *
 * @param rings the outline and then any holes, in either winding; a ring's first corner is not
 *     repeated at its end
 */
public record Area(List<List<Point>> rings) {
  public Area {
    InputException.require(!rings.isEmpty(), "An area needs an outline.");
    rings = rings.stream().map(Area::opened).toList();
  }

  public static Area of(List<Point> outline) {
    return new Area(List.of(outline));
  }

  public List<Point> outline() {
    return rings.get(0);
  }

  /** Whether a place is within the outline, holes included. */
  public boolean outlineHolds(Point place) {
    return PointLocation.isInRing(Polygons.coordinate(place), Polygons.closed(outline()));
  }

  /** Whether a place is within the outline and in none of the holes. */
  public boolean holds(Point place) {
    return outlineHolds(place)
        && rings.stream().skip(1).noneMatch(hole -> Area.of(hole).outlineHolds(place));
  }

  /** By the shoelace formula, holes included. */
  public double squareMetresInOutline() {
    List<Point> ring = outline();
    Point first = ring.get(0);
    double twice = 0;
    for (int i = 2; i < ring.size(); i++) {
      twice +=
          (ring.get(i - 1).x() - first.x()) * (ring.get(i).y() - first.y())
              - (ring.get(i).x() - first.x()) * (ring.get(i - 1).y() - first.y());
    }
    return Math.abs(twice) / 2;
  }

  private static List<Point> opened(List<Point> ring) {
    boolean closed = ring.size() > 3 && ring.get(0).equals(ring.get(ring.size() - 1));
    InputException.require(ring.size() >= 3, "An outline needs at least three corners.");
    return List.copyOf(closed ? ring.subList(0, ring.size() - 1) : ring);
  }
}
