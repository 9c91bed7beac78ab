package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;

/** Checks and changes zones that together cover a field. */
@Internal
public final class Tiling {
  /** Outlines that were drawn or rounded may miss each other by this many metres. */
  private static final double SLACK = 0.05;

  private Tiling() {}

  /** Each zone's part of the field. Zones that overlap, or miss the field, are refused by name. */
  public static List<Region> on(Region field, List<Zone> zones) {
    List<Geometry> parts = new ArrayList<>();
    for (Zone zone : zones) {
      String name = "Zone " + zone.titleAt(parts.size());
      Geometry part =
          Polygons.withoutHairlines(
              Polygons.common(Polygons.union(zone.areas(), name), field.shape()));
      InputException.require(
          !part.isEmpty(),
          name
              + " lies outside the field, or in a no-go area. Check its coordinates, or leave it out.");
      for (int other = 0; other < parts.size(); other++) {
        double shared =
            part.getEnvelopeInternal().intersects(parts.get(other).getEnvelopeInternal())
                ? Polygons.common(part, parts.get(other)).getArea()
                : 0;
        double share = shared / Math.min(part.getArea(), parts.get(other).getArea());
        InputException.require(
            share < 0.01,
            "Zones "
                + zones.get(other).titleAt(other)
                + " and "
                + zone.titleAt(parts.size())
                + " overlap, by "
                + Figures.fixed(100 * share, 0)
                + "% of the smaller one. Each piece of ground can be in only one zone.");
      }
      parts.add(part);
    }
    return parts.stream().map(Region::new).toList();
  }

  /** The ground that is nearest to each bag's cores, for bags whose own outlines are not known. */
  public static List<List<Area>> nearest(Region field, List<List<Point>> bags) {
    Map<Point, Integer> owners = new LinkedHashMap<>();
    IntStream.range(0, bags.size())
        .forEach(i -> bags.get(i).forEach(core -> owners.putIfAbsent(core, i)));
    VoronoiDiagramBuilder diagram = new VoronoiDiagramBuilder();
    diagram.setSites(owners.keySet().stream().map(Polygons::coordinate).toList());
    diagram.setClipEnvelope(field.shape().getEnvelopeInternal());
    Map<Integer, List<Geometry>> cells = new HashMap<>();
    for (Polygon cell : Polygons.parts(diagram.getDiagram(Polygons.FACTORY))) {
      cells
          .computeIfAbsent(
              owners.getOrDefault(Polygons.point((Coordinate) cell.getUserData()), -1),
              any -> new ArrayList<>())
          .add(cell);
    }
    return IntStream.range(0, bags.size())
        .mapToObj(
            i ->
                bags.size() == 1
                    ? field.areas()
                    : Optional.ofNullable(cells.get(i))
                        .map(
                            own ->
                                Polygons.areas(
                                    Polygons.common(OverlayNGRobust.union(own), field.shape())))
                        .orElse(List.of()))
        .toList();
  }

  /** The zones that share an edge with one, by their indices. */
  public static List<Integer> neighbours(List<Zone> zones, int zone) {
    Geometry own = Polygons.union(zones.get(zone).areas(), "A zone");
    return IntStream.range(0, zones.size())
        .filter(i -> i != zone && contact(own, Polygons.union(zones.get(i).areas(), "A zone")) > 1)
        .boxed()
        .toList();
  }

  /** With two zones as one, under the name and number of the first. */
  public static List<Zone> merged(List<Zone> zones, int kept, int other) {
    Geometry both =
        welded(
            Polygons.union(zones.get(kept).areas(), "A zone"),
            Polygons.union(zones.get(other).areas(), "A zone"));
    return IntStream.range(0, zones.size())
        .filter(i -> i != other)
        .mapToObj(i -> i == kept ? zones.get(i).withAreas(Polygons.areas(both)) : zones.get(i))
        .toList();
  }

  /**
   * With the field's ground inside an outline given to one zone. Another that is left with nothing
   * goes.
   */
  public static List<Zone> redrawn(Region field, List<Zone> zones, int zone, Area outline) {
    Geometry taken =
        Polygons.common(Polygons.union(List.of(outline), "The outline"), field.shape());
    InputException.require(!taken.isEmpty(), "That outline has none of the field in it.");
    return IntStream.range(0, zones.size())
        .mapToObj(
            i -> {
              Geometry own = Polygons.union(zones.get(i).areas(), "A zone");
              return zones
                  .get(i)
                  .withAreas(
                      Polygons.parts(i == zone ? welded(own, taken) : Polygons.minus(own, taken))
                          .stream()
                          .filter(part -> !part.buffer(-SLACK).isEmpty())
                          .flatMap(part -> Polygons.areas(part).stream())
                          .toList());
            })
        .filter(each -> !each.areas().isEmpty())
        .toList();
  }

  /** A union with no hairline where the two met. */
  static Geometry welded(Geometry one, Geometry other) {
    BufferParameters sharp =
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 100);
    return BufferOp.bufferOp(
        Polygons.joined(
            BufferOp.bufferOp(one, 0.002, sharp), BufferOp.bufferOp(other, 0.002, sharp)),
        -0.002,
        sharp);
  }

  /** About how many metres of edge two pieces share. */
  static double contact(Geometry one, Geometry other) {
    return one.getEnvelopeInternal().distance(other.getEnvelopeInternal()) > SLACK
        ? 0
        : Polygons.common(one.buffer(SLACK, 1), other).getArea() / SLACK;
  }

  /** The index of the piece that shares most edge with a scrap or, if none does, of the nearest. */
  static int host(Geometry scrap, List<Geometry> pieces) {
    double[] contacts = pieces.stream().mapToDouble(each -> contact(scrap, each)).toArray();
    return IntStream.range(0, contacts.length)
        .boxed()
        .max(
            Vectors.max(contacts) > 0
                ? Comparator.comparingDouble(i -> contacts[i])
                : Comparator.comparingDouble(i -> -scrap.distance(pieces.get(i))))
        .orElseThrow();
  }

  /** With every piece below an area joined to another, the smallest first. */
  static List<Geometry> withoutScraps(List<Geometry> given, double area, Progress progress) {
    List<Geometry> pieces =
        given.stream()
            .filter(each -> !each.isEmpty())
            .collect(Collectors.toCollection(ArrayList::new));
    while (pieces.size() > 1) {
      progress.check();
      Optional<Integer> scrap =
          IntStream.range(0, pieces.size())
              .filter(i -> pieces.get(i).getArea() < area)
              .boxed()
              .min(Comparator.comparingDouble(i -> pieces.get(i).getArea()));
      if (scrap.isEmpty()) {
        break;
      }
      Geometry loose = pieces.remove(scrap.get().intValue());
      int host = host(loose, pieces);
      pieces.set(host, Polygons.joined(pieces.get(host), loose));
    }
    return pieces;
  }
}
