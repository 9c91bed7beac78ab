package org.fieldplan.io.crs;

import java.util.Arrays;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;

/**
 * One way from a datum's longitude and latitude to those of WGS 84.
 *
 * @param offshore whether it is meant for the sea
 * @param accuracy in metres, as the register states it; −1 if it does not
 */
record DatumShift(AreaOfUse area, boolean offshore, double accuracy, Kind kind, double[] figures) {
  static final DatumShift NONE =
      new DatumShift(AreaOfUse.WORLD, false, 0, Kind.NONE, new double[0]);

  /** What the figures are. */
  enum Kind {
    NONE,
    /** Three moves in metres, three turns in seconds (position vector), and a scale in ppm. */
    HELMERT,
    /** The number of columns, and then seconds east and north at each node over the area. */
    LATTICE
  }

  /** From three or seven figures with commas between, as in a TOWGS84. */
  static DatumShift helmert(String text) {
    InputException.require(
        text.matches("-?\\d{1,4}(\\.\\d+)?((,-?\\d{1,4}(\\.\\d+)?){2}|(,-?\\d{1,4}(\\.\\d+)?){6})"),
        "The coordinate system is damaged: its datum shift must be three or seven small numbers.");
    return new DatumShift(
        AreaOfUse.WORLD, false, 0, Kind.HELMERT, Arrays.copyOf(Catalogue.numbers(text), 7));
  }

  Point toWgs84(Point degrees, Ellipsoid ellipsoid) {
    return switch (kind) {
      case NONE -> degrees;
      case HELMERT -> moved(ellipsoid.toGeocentric(degrees));
      case LATTICE -> degrees.plus(seconds(degrees, 0) / 3600, seconds(degrees, 1) / 3600);
    };
  }

  /** A shift is nearly the same all round a place, so each step gains four digits. */
  Point fromWgs84(Point degrees, Ellipsoid ellipsoid) {
    Point found = degrees;
    for (int step = 0; step < 4 && kind != Kind.NONE; step++) {
      Point reached = toWgs84(found, ellipsoid);
      found =
          found.plus(Math.IEEEremainder(degrees.x() - reached.x(), 360), degrees.y() - reached.y());
    }
    return found;
  }

  private Point moved(double[] place) {
    double second = Math.toRadians(1.0 / 3600);
    double scale = 1 + figures[6] * 1e-6;
    return Ellipsoid.WGS84.toDegrees(
        figures[0] + scale * (place[0] + second * (figures[4] * place[2] - figures[5] * place[1])),
        figures[1] + scale * (place[1] + second * (figures[5] * place[0] - figures[3] * place[2])),
        figures[2] + scale * (place[2] + second * (figures[3] * place[1] - figures[4] * place[0])));
  }

  /** Bilinear between the nodes, and that of the nearest edge outside them. */
  private double seconds(Point degrees, int axis) {
    int columns = (int) figures[0];
    int rows = (figures.length - 1) / 2 / columns;
    double across = within((degrees.x() - area.west()) / area.width()) * (columns - 1);
    double up = within((degrees.y() - area.south()) / (area.north() - area.south())) * (rows - 1);
    int first = 1 + axis + 2 * (((int) up) * columns + ((int) across));
    return between(
        between(figures[first], figures[first + 2], across % 1),
        between(figures[first + 2 * columns], figures[first + 2 * columns + 2], across % 1),
        up % 1);
  }

  private static double within(double share) {
    return Math.max(0, Math.min(1 - 1e-9, share));
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
