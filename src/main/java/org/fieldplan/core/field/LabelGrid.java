package org.fieldplan.core.field;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A raster over a field, whose cells are given to zones. It turns them into smooth outlines that
 * leave no gap.
 */
@Internal
public final class LabelGrid {
  private static final int RIM = 3;
  private static final int SMOOTHINGS = 10;

  private final Region region;
  private final double cell;
  private final Point corner;
  private final int columns;
  private final int rows;
  private final int[] inside;

  /** With about so many cells in the field. */
  public LabelGrid(Region region, int cells) {
    this.region = region;
    Box box = region.box();
    cell =
        Math.sqrt(
            Math.max(region.squareMetres() / cells, box.width() * box.height() / (100.0 * cells)));
    corner = new Point(box.west() - RIM * cell, box.south() - RIM * cell);
    columns = (int) Math.ceil(box.width() / cell) + 2 * RIM;
    rows = (int) Math.ceil(box.height() / cell) + 2 * RIM;
    inside = IntStream.range(0, columns * rows).filter(i -> region.contains(centre(i))).toArray();
  }

  private Point centre(int index) {
    int row = index / columns;
    return corner.plus((index % columns + 0.5) * cell, (row + 0.5) * cell);
  }

  /** The centres of the cells that are in the field. Values and labels go in this order. */
  public List<Point> places() {
    return Arrays.stream(inside).mapToObj(this::centre).toList();
  }

  /** Each value as the mean of the known ones within so many cells; NaN if there are none. */
  public double[] blurred(double[] values, int reach) {
    double[] all = Vectors.filled(columns * rows, Double.NaN);
    IntStream.range(0, inside.length).forEach(i -> all[inside[i]] = values[i]);
    return Arrays.stream(inside)
        .mapToDouble(
            index ->
                around(index, reach)
                    .mapToDouble(i -> all[i])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  private IntStream around(int index, int reach) {
    int side = 2 * reach + 1;
    return IntStream.range(0, side * side)
        .filter(i -> Math.hypot(i % side - reach, Math.floorDiv(i, side) - reach) < reach + 0.5)
        .map(i -> index + (i / side - reach) * columns + i % side - reach)
        .filter(i -> i >= 0 && i < columns * rows);
  }

  /**
   * The zones, of which none has a piece below an area or narrower than a width, unless the field's
   * own shape forces it.
   */
  public List<Region> zones(int[] labels, double leastArea, double leastWidth, Progress progress) {
    int[] all = spread(labels);
    for (int pass = 0; pass < 3; pass++) {
      all = majority(all);
    }
    List<Geometry> faces = new ArrayList<>(faces(all));
    List<Integer> owners = new ArrayList<>();
    for (Geometry face : faces) {
      Coordinate within = new MaximumInscribedCircle(face, cell / 4).getCenter().getCoordinate();
      int row = (int) ((within.y - corner.y()) / cell);
      int column = (int) ((within.x - corner.x()) / cell);
      owners.add(all[row * columns + column]);
    }
    Map<Integer, Geometry> zones = new TreeMap<>();
    while (!faces.isEmpty()) {
      progress.check();
      int smallest =
          IntStream.range(0, faces.size())
              .boxed()
              .min(Comparator.comparingDouble(i -> faces.get(i).getArea()))
              .orElseThrow();
      Geometry face = faces.remove(smallest);
      int owner = owners.remove(smallest);
      boolean scrap = face.getArea() < leastArea || face.buffer(-leastWidth / 2, 2).isEmpty();
      int host = scrap && !faces.isEmpty() ? Tiling.host(face, faces) : -1;
      if (host >= 0 && face.distance(faces.get(host)) < 0.01) {
        faces.set(host, Polygons.joined(faces.get(host), face));
      } else {
        settle(face, owner, scrap, zones);
      }
    }
    return zones.values().stream().map(Region::new).toList();
  }

  /** A scrap that touches only zones which are done joins one of those. */
  private static void settle(
      Geometry face, int owner, boolean scrap, Map<Integer, Geometry> zones) {
    zones.merge(
        zones.entrySet().stream()
            .filter(each -> scrap && Tiling.contact(face, each.getValue()) > 0)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(owner),
        face,
        Polygons::joined);
  }

  /** Gives the cells outside the field the label of the nearest one inside. */
  private int[] spread(int[] labels) {
    int[] all = new int[columns * rows];
    Arrays.fill(all, -1);
    Deque<Integer> front = new ArrayDeque<>();
    for (int i = 0; i < inside.length; i++) {
      all[inside[i]] = labels[i];
      front.add(inside[i]);
    }
    while (!front.isEmpty()) {
      int from = front.remove();
      for (int to :
          new int[] {
            from - columns,
            from + columns,
            from % columns > 0 ? from - 1 : -1,
            (from + 1) % columns > 0 ? from + 1 : -1
          }) {
        if (to >= 0 && to < all.length && all[to] < 0) {
          all[to] = all[from];
          front.add(to);
        }
      }
    }
    return all;
  }

  private int[] majority(int[] labels) {
    int[] next = labels.clone();
    for (int index : inside) {
      Map<Integer, Integer> votes = new TreeMap<>(Map.of(labels[index], 1));
      around(index, 2).forEach(i -> votes.merge(labels[i], 2, Integer::sum));
      next[index] = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
    return spread(Arrays.stream(inside).map(i -> next[i]).toArray());
  }

  /**
   * The pieces that the smoothed borders cut the field into. Each border is smoothed once, so both
   * sides agree.
   */
  private List<Geometry> faces(int[] labels) {
    LineMerger merger = new LineMerger();
    for (int i = 0; i < labels.length; i++) {
      int x = i % columns;
      int y = i / columns;
      if (x > 0 && labels[i] != labels[i - 1]) {
        merger.add(line(x, y, x, y + 1));
      }
      if (y > 0 && labels[i] != labels[i - columns]) {
        merger.add(line(x, y, x + 1, y));
      }
    }
    List<Geometry> lines = new ArrayList<>(List.of(region.shape().getBoundary()));
    for (Object border : merger.getMergedLineStrings()) {
      lines.add(smoothed((LineString) border));
    }
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(OverlayNGRobust.union(lines));
    return Polygons.parts(polygonizer.getGeometry()).stream()
        .filter(face -> region.contains(Polygons.point(face.getInteriorPoint().getCoordinate())))
        .map(Geometry.class::cast)
        .toList();
  }

  private Geometry line(int x0, int y0, int x1, int y1) {
    return Polygons.FACTORY.createLineString(
        new Coordinate[] {
          Polygons.coordinate(corner.plus(x0 * cell, y0 * cell)),
          Polygons.coordinate(corner.plus(x1 * cell, y1 * cell))
        });
  }

  /** Its ends stay, since other borders meet there. */
  private Geometry smoothed(LineString border) {
    Coordinate[] points = border.getCoordinates().clone();
    for (int pass = 0; pass < SMOOTHINGS; pass++) {
      Coordinate[] old = points.clone();
      for (int i = 1; i < old.length - 1; i++) {
        points[i] =
            new Coordinate(
                (old[i - 1].x + 2 * old[i].x + old[i + 1].x) / 4,
                (old[i - 1].y + 2 * old[i].y + old[i + 1].y) / 4);
      }
    }
    return DouglasPeuckerSimplifier.simplify(Polygons.FACTORY.createLineString(points), cell / 20);
  }
}
