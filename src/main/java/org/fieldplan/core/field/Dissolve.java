package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Merges polygons that adjoin or overlap. Edges that were meant to meet seldom do once their
 * corners are rounded, so the whole is grown and shrunk again (a morphological closing), which
 * fills the cracks and leaves the corners where they were.
 */
@Internal
public final class Dissolve {
  /** Narrower gaps are cracks. Six decimals of a degree leave up to 0.16 m; a path is wider. */
  static final double GAP_METRES = 0.4;

  private static final BufferParameters MITRED =
      new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 20);

  private Dissolve() {}

  /** The areas, with each group that touches as one. An area that touches none stays as it is. */
  public static List<Area> touching(List<Area> areas) {
    if (areas.size() < 2) {
      return areas;
    }
    Geometry grown =
        BufferOp.bufferOp(Polygons.union(areas, "The boundary"), GAP_METRES / 2, MITRED);
    if (grown.getNumGeometries() >= areas.size()) {
      return areas;
    }
    List<Geometry> inside =
        areas.stream()
            .<Geometry>map(area -> Polygons.union(List.of(area), "The boundary").getInteriorPoint())
            .toList();
    Map<Integer, List<Area>> inOrder = new TreeMap<>();
    for (int i = 0; i < grown.getNumGeometries(); i++) {
      PreparedGeometry group = PreparedGeometryFactory.prepare(grown.getGeometryN(i));
      int[] members =
          IntStream.range(0, areas.size())
              .filter(each -> group.intersects(inside.get(each)))
              .toArray();
      if (members.length > 0) {
        inOrder
            .computeIfAbsent(members[0], first -> new ArrayList<>())
            .addAll(
                members.length == 1
                    ? List.of(areas.get(members[0]))
                    : shrunk(grown.getGeometryN(i)));
      }
    }
    return inOrder.values().stream().flatMap(List::stream).toList();
  }

  /** The corners of the parts that lay along a straight edge go, so that it is one edge to drag. */
  private static List<Area> shrunk(Geometry grown) {
    Geometry closed = BufferOp.bufferOp(grown, -GAP_METRES / 2, MITRED);
    // Mitres on a ragged edge leave crumbs.
    return Polygons.areas(TopologyPreservingSimplifier.simplify(closed, 0.05)).stream()
        .filter(Dissolve::isGround)
        .map(
            area ->
                new Area(area.rings().stream().filter(ring -> isGround(Area.of(ring))).toList()))
        .toList();
  }

  private static boolean isGround(Area area) {
    return area.squareMetresInOutline() > 4 * GAP_METRES * GAP_METRES;
  }
}
