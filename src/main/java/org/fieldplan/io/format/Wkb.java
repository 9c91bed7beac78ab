package org.fieldplan.io.format;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.read.Feature;

/** Shapes in well-known binary, with the curves and surfaces of SQL/MM, which JTS does not read. */
final class Wkb {
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int ARCS = 8;
  private static final int COMPOUND_CURVE = 9;
  private static final int CURVE_POLYGON = 10;
  private static final int TRIANGLE = 17;

  /** Several points, lines, polygons, shapes, curves or surfaces; a polyhedral surface; a TIN. */
  private static final Set<Integer> COLLECTIONS = Set.of(4, 5, 6, 7, 11, 12, 15, 16);

  private static final int DEEPEST = 16;

  /** An arc gets a corner for each degree, which makes a circle 0.005% too small. */
  private static final double STEP = Math.toRadians(1);

  /** Arcs can make far more corners than a file has bytes. */
  private static final int MOST_ARC_CORNERS = 5_000_000;

  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private int ordinates;
  private int arcCorners;

  /** Adds the shape at the buffer's position. One reader serves a whole file. */
  void read(ByteBuffer shape, Feature.Builder into) {
    bytes = shape;
    shape(into, 0);
  }

  private void shape(Feature.Builder into, int depth) {
    InputException.require(depth < DEEPEST, "Its shapes are nested too deeply.");
    int type = header();
    if (type == POINT) {
      // An empty point is written as NaN.
      into.points(Double.isNaN(bytes.getDouble(bytes.position())) ? skipped() : List.of(place()));
    } else if (type == POLYGON || type == TRIANGLE || type == CURVE_POLYGON) {
      into.polygon(
          each(() -> type == CURVE_POLYGON ? curve(header()) : each(this::place)).stream()
              .filter(ring -> !ring.isEmpty())
              .toList());
    } else if (COLLECTIONS.contains(type)) {
      for (int left = count(); left > 0; left--) {
        shape(into, depth + 1);
      }
    } else {
      into.line(curve(type));
    }
  }

  /** Heights and measures are marked by thousands or, as PostGIS has it, by the highest bits. */
  private int header() {
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int code = bytes.getInt();
    int type = code & 0xFFFF;
    ordinates = 2 + Integer.bitCount(type / 1000 | code >>> 31 | (code >>> 29 & 2));
    if ((code & 0x2000_0000) != 0) {
      bytes.getInt();
    }
    return type % 1000;
  }

  private List<Point> curve(int type) {
    if (type != COMPOUND_CURVE) {
      return piece(type);
    }
    List<Point> whole = new ArrayList<>();
    for (List<Point> piece : each(() -> piece(header()))) {
      boolean joins = !whole.isEmpty() && piece.indexOf(whole.get(whole.size() - 1)) == 0;
      whole.addAll(piece.subList(joins ? 1 : 0, piece.size()));
    }
    return whole;
  }

  private List<Point> piece(int type) {
    InputException.require(
        type == LINE || type == ARCS,
        "It is damaged, or holds shapes of type " + type + ", which no GeoPackage has.");
    List<Point> given = each(this::place);
    if (type == LINE || given.isEmpty()) {
      return given;
    }
    InputException.require(given.size() % 2 == 1, "It is damaged: an arc lacks its end.");
    List<Point> corners = new ArrayList<>(given.subList(0, 1));
    for (int i = 2; i < given.size(); i += 2) {
      corners.addAll(within(given.get(i - 2), given.get(i - 1), given.get(i)));
      corners.add(given.get(i));
    }
    return corners;
  }

  /** The corners between the ends of the arc through three places. Equal ends make a circle. */
  private List<Point> within(Point start, Point middle, Point end) {
    double ax = middle.x() - start.x();
    double ay = middle.y() - start.y();
    double bx = end.x() - start.x();
    double by = end.y() - start.y();
    double a = ax * ax + ay * ay;
    double b = bx * bx + by * by;
    double turn = 2 * (ax * by - ay * bx);
    if (b > 0 && Math.abs(turn) <= 1e-7 * (a + b)) {
      return List.of(middle);
    }
    // The centre, measured from the start.
    double x = b == 0 ? ax / 2 : (a * by - b * ay) / turn;
    double y = b == 0 ? ay / 2 : (b * ax - a * bx) / turn;
    double first = Math.atan2(-y, -x);
    double between = Math.atan2(by - y, bx - x) - first;
    double way = turn < 0 ? -1 : 1;
    double sweep = b == 0 ? 2 * Math.PI : between * way > 0 ? between : between + way * 2 * Math.PI;
    int steps = (int) Math.ceil(Math.abs(sweep) / STEP);
    arcCorners += steps;
    Limits.check(arcCorners, MOST_ARC_CORNERS, "corners along curves");
    double radius = Math.hypot(x, y);
    return IntStream.range(1, steps)
        .mapToDouble(i -> first + sweep * i / steps)
        .mapToObj(angle -> start.plus(x + radius * Math.cos(angle), y + radius * Math.sin(angle)))
        .toList();
  }

  private <T> List<T> each(Supplier<T> reader) {
    List<T> all = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      all.add(reader.get());
    }
    return all;
  }

  private int count() {
    int count = bytes.getInt();
    if (count < 0 || count > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private Point place() {
    Point place = new Point(bytes.getDouble(), bytes.getDouble());
    bytes.position(bytes.position() + Double.BYTES * (ordinates - 2));
    return place;
  }

  private List<Point> skipped() {
    bytes.position(bytes.position() + Double.BYTES * ordinates);
    return List.of();
  }
}
