package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Internal;
import org.locationtech.jts.geom.Polygon;

/** Takes obstacles out of areas, in any coordinates. */
@Internal
public final class Cutouts {
  private Cutouts() {}

  /** Cuts the ground within a ring out of each area of a list, and says whether any had some. */
  public static boolean cut(List<Area> areas, List<Point> ring) {
    if (ring.size() < 3) {
      return false;
    }
    List<Area> before = List.copyOf(areas);
    areas.clear();
    before.forEach(area -> areas.addAll(without(area, Area.of(ring))));
    return !areas.equals(before);
  }

  private static List<Area> without(Area area, Area obstacle) {
    Polygon outline = polygon(area.outline());
    Polygon hole = polygon(obstacle.outline());
    if (!outline.getEnvelopeInternal().intersects(hole.getEnvelopeInternal())) {
      return List.of(area);
    }
    List<Area> holed =
        List.of(
            new Area(Stream.concat(area.rings().stream(), Stream.of(obstacle.outline())).toList()));
    // A ring that crosses itself is mended or refused later, in metres.
    if (!outline.isValid() || !hole.isValid()) {
      return Polygons.enclosesGround(obstacle.outline())
              && obstacle.outline().stream().anyMatch(area::outlineHolds)
          ? holed
          : List.of(area);
    }
    // An island within a hole stays.
    if (hole.covers(outline) || Polygons.common(outline, hole).isEmpty()) {
      return List.of(area);
    }
    if (outline.contains(hole)) {
      return holed;
    }
    List<Area> rest = new ArrayList<>(Polygons.areas(Polygons.minus(outline, hole)));
    area.rings().stream().skip(1).forEach(ring -> cut(rest, ring));
    return rest;
  }

  private static Polygon polygon(List<Point> ring) {
    return Polygons.FACTORY.createPolygon(Polygons.closed(ring));
  }
}
