package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.crs.Frame;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;

/**
 * A field's outline, one of its no-go areas or one of its zones, as it goes out beside the samples.
 *
 * @param zone its number; zero unless it is a zone
 * @param polygons as {@link #polygons(Site, List, boolean)} gives them, with outlines anticlockwise
 */
record GroundShape(
    GroundKind kind,
    String name,
    String field,
    int zone,
    Ink ink,
    List<List<List<Point>>> polygons) {
  /** Those of all the fields, with the outlines first and the zones last. */
  static List<GroundShape> of(RoundExport dispatch) {
    return dispatch.plans().stream()
        .flatMap(plan -> of(plan).stream())
        .sorted(Comparator.comparing(GroundShape::kind))
        .toList();
  }

  static List<GroundShape> of(Plan plan) {
    Site site = plan.project().site();
    String field = plan.project().name();
    List<GroundShape> shapes = new ArrayList<>();
    if (!site.field().boundary().isEmpty()) {
      shapes.add(
          new GroundShape(
              GroundKind.OUTLINE,
              field,
              field,
              0,
              Ink.OUTLINE,
              polygons(site, Region.of(site.field().boundary()).areas(), false)));
    }
    List<Area> noGo = site.field().noGo();
    for (int i = 0; i < noGo.size(); i++) {
      shapes.add(
          new GroundShape(
              GroundKind.NO_GO,
              "No-go " + (i + 1),
              field,
              0,
              Ink.NO_GO,
              polygons(site, Region.of(List.of(noGo.get(i))).areas(), false)));
    }
    Map<Point, BagStyle> styles = new HashMap<>();
    Map<Integer, BagStyle> ofBags = BagStyle.of(plan);
    Stop.of(plan)
        .forEach(stop -> styles.putIfAbsent(stop.sample().place(), ofBags.get(stop.index())));
    for (Patch patch : Patch.of(plan.samples())) {
      shapes.add(
          new GroundShape(
              GroundKind.ZONES,
              patch.name().isEmpty() ? "Zone " + patch.zone() : patch.name(),
              field,
              patch.zone(),
              styles.getOrDefault(patch.places().get(0), BagStyle.BLUE).ink(),
              polygons(site, patch.areas(), false)));
    }
    return shapes;
  }

  /**
   * Each polygon's closed rings, in WGS 84 or local metres. Outlines run one way round, and holes
   * the other.
   */
  static List<List<List<Point>>> polygons(Site site, List<Area> areas, boolean clockwise) {
    Optional<Frame> frame = Frame.of(site);
    return areas.stream()
        .map(
            area ->
                IntStream.range(0, area.rings().size())
                    .mapToObj(
                        i ->
                            closed(area.rings().get(i), clockwise == (i == 0)).stream()
                                .map(
                                    place ->
                                        frame
                                            .map(found -> found.toLongitudeLatitude(place))
                                            .orElse(place))
                                .toList())
                    .toList())
        .toList();
  }

  private static List<Point> closed(List<Point> ring, boolean clockwise) {
    List<Point> closed = new ArrayList<>(ring);
    closed.add(ring.get(0));
    if (Orientation.isCCWArea(coordinates(closed)) == clockwise) {
      Collections.reverse(closed);
    }
    return closed;
  }

  static Coordinate[] coordinates(List<Point> places) {
    return places.stream()
        .map(each -> new Coordinate(each.x(), each.y()))
        .toArray(Coordinate[]::new);
  }

  List<List<Point>> rings() {
    return polygons.stream().flatMap(List::stream).toList();
  }
}
