package org.fieldplan.app.online;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Places;

/**
 * The cells that a field's free layers are made on. They lie on the lattice of Sentinel-2's own
 * pixels, so that none is resampled. Those just outside the field would show hedges and roads, so
 * they take the values of the nearest ones inside.
 */
final class FieldPixels {
  /** How many cells a layer reaches beyond the field. */
  private static final int MARGIN = 2;

  final Crs system;

  /** A cell's side, in metres. */
  final int side;

  /** The centres of the cells in the field. */
  final Places inside;

  private final Frame frame;

  /**
   * Each cell in or beside the field, and the index of the one inside that it has its values from.
   */
  private final Map<Cell, Integer> cells = new LinkedHashMap<>();

  /** Counted east and north from the system's origin. */
  record Cell(int column, int row) {}

  FieldPixels(Site site, Crs system, int side) {
    this.system = system;
    this.side = side;
    frame = Frame.of(site).orElseThrow();
    Region field = ground(site);
    Box box =
        Box.around(
            field.box().outline().outline().stream()
                .map(corner -> system.fromLongitudeLatitude(frame.toLongitudeLatitude(corner)))
                .toList());
    for (int row = (int) Math.floor(box.north() / side);
        row >= (int) Math.floor(box.south() / side);
        row--) {
      for (int column = (int) Math.floor(box.west() / side);
          column <= (int) Math.floor(box.east() / side);
          column++) {
        if (field.contains(metres(new Cell(column, row)))) {
          cells.put(new Cell(column, row), cells.size());
        }
      }
    }
    InputException.require(
        cells.size() >= 4,
        "The field is too small for satellite pictures, whose pixels are 10 m wide.");
    List<Cell> own = List.copyOf(cells.keySet());
    inside = new Places(own.stream().map(this::degrees).toList());
    int width = 2 * MARGIN + 1;
    IntStream.range(0, width * width)
        .mapToObj(i -> new Cell(i % width - MARGIN, i / width - MARGIN))
        .sorted(Comparator.comparingDouble(step -> Math.hypot(step.column, step.row)))
        .forEachOrdered(
            step ->
                IntStream.range(0, own.size())
                    .forEach(
                        i ->
                            cells.putIfAbsent(
                                new Cell(
                                    own.get(i).column + step.column, own.get(i).row + step.row),
                                i)));
  }

  private static Region ground(Site site) {
    return Region.of(site.boundedField());
  }

  /** The UTM zone of a field, which is that of its pictures unless it lies by the zone's edge. */
  static Crs zoneOf(Site site) {
    Point degrees = Frame.of(site).orElseThrow().toLongitudeLatitude(ground(site).box().centre());
    return Crs.of(
        "EPSG:"
            + ((degrees.y() < 0 ? 32_701 : 32_601)
                + Math.floorMod((int) Math.floor(degrees.x() / 6) + 30, 60)));
  }

  /** Ten metres or, for a field with more pixels than a layer keeps, a multiple of that. */
  static int sideFor(Site site) {
    Box box = ground(site).box();
    InputException.require(
        Math.max(box.width(), box.height()) <= 20_000,
        "Free layers are for fields of up to 20 km across. If this one has parts that lie far apart, make a field of each.");
    return 10
        * (int) Math.ceil(Math.sqrt(ground(site).squareMetres() / (70.0 * Layer.MOST_PLACES)));
  }

  int size() {
    return inside.degrees().size();
  }

  private Point degrees(Cell cell) {
    return system.toLongitudeLatitude(
        new Point((cell.column + 0.5) * side, (cell.row + 0.5) * side));
  }

  private Point metres(Cell cell) {
    return frame.fromLongitudeLatitude(degrees(cell));
  }

  /** Every cell, those inside first, with the index of its values. */
  Map<Cell, Integer> cells() {
    return cells;
  }

  /** From a value for each cell inside, of which some must be numbers. */
  Scatter scatter(double[] values) {
    List<Map.Entry<Cell, Integer>> seen =
        cells.entrySet().stream()
            .filter(each -> !Double.isNaN(values[each.getValue()]))
            .limit(Layer.MOST_PLACES)
            .toList();
    List<Point> places = seen.stream().map(each -> metres(each.getKey()).rounded()).toList();
    return new Scatter(
        places.stream().mapToDouble(Point::x).toArray(),
        places.stream().mapToDouble(Point::y).toArray(),
        seen.stream().mapToDouble(each -> Figures.rounded(values[each.getValue()], 6)).toArray(),
        0.95 * side);
  }
}
