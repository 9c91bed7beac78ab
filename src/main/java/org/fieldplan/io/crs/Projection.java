package org.fieldplan.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Formulas.Formula;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * Goes between a datum's degrees and a system's own numbers. Only the methods that the control
 * points check are offered. Only forward formulas are trusted: the way back is Newton's method on
 * them, so the two directions always agree.
 */
final class Projection {
  private static final Set<String> FROM_PROJ4J =
      Set.of(
          "etmerc", "lcc", "aea", "laea", "sterea", "somerc", "krovak", "nzmg", "stere", "merc",
          "cass", "cea", "aeqd");
  private static final String KEYS =
      "proj|datum|towgs84|axis|a|b|pm|k|[xyh]_0|lon_0|lonc|lat_[012]|lat_ts|alpha|gamma|azi|zone|south|no_uoff|to_meter|to_degree|no_defs|wktext";
  private static final double CLOSE_METRES = 1e-6;
  private static final double NUDGE = 1e-7;

  private final boolean flat;
  private final Formula formula;
  private final UnaryOperator<Point> guess;
  private final double meridian;
  private final Point origin;
  private final double unit;
  private final String axes;

  /** The guess goes from the formula's metres to its radians. */
  private Projection(Parameters given, Formula formula, UnaryOperator<Point> guess) {
    this.formula = formula;
    this.guess = guess;
    flat = !given.text("proj").equals("longlat");
    meridian = given.number("pm", 0) + given.number("lonc", given.number("lon_0", 0));
    origin = new Point(given.number("x_0", 0), given.number("y_0", 0));
    unit = given.number(flat ? "to_meter" : "to_degree", 1);
    axes = given.has("axis") ? given.text("axis") : "enu";
  }

  /** Empty if the method, or one of its options, is not among those that have been checked. */
  static Optional<Projection> of(Parameters stated) {
    Parameters given = spelledOut(stated);
    if (!given.only(KEYS).equals(given) || !given.text("axis").matches("|enu|wsu|swu")) {
      return Optional.empty();
    }
    Ellipsoid earth = Ellipsoid.of(given);
    UnaryOperator<Point> centre = metres -> new Point(0, given.radians("lat_0"));
    return switch (given.text("proj")) {
      case "longlat" -> Optional.of(new Projection(given, Point::new, centre));
      case "poly" -> Optional.of(new Projection(given, Formulas.polyconic(given, earth), centre));
      case "omerc" -> Optional.of(new Projection(given, Formulas.hotine(given, earth), centre));
      // MODIS images are in this one. It has been checked on their sphere alone.
      case "sinu" ->
          Optional.of(
                  new Projection(
                      given,
                      (east, north) ->
                          new Point(earth.a() * east * Math.cos(north), earth.a() * north),
                      metres -> new Point(0, metres.y() / earth.a())))
              .filter(any -> earth.a() == earth.b());
      case "labrd" -> Optional.of(new Projection(given, Formulas.laborde(given, earth), centre));
      case "col_urban" ->
          Optional.of(new Projection(given, Formulas.colombiaUrban(given, earth), centre));
      case "stere" ->
          Math.abs(given.number("lat_0", 0)) == 90
              ? Optional.of(polar(given, earth))
              : byProj4j(given);
      default -> FROM_PROJ4J.contains(given.text("proj")) ? byProj4j(given) : Optional.empty();
    };
  }

  /**
   * With shorthands replaced, and the transverse Mercator series that holds far from its meridian.
   */
  private static Parameters spelledOut(Parameters given) {
    return switch (given.text("proj")) {
      case "utm" ->
          given
              .with("proj", "etmerc")
              .with("lon_0", 6 * given.number("zone", 0) - 183)
              .with("k", 0.9996)
              .with("x_0", 500_000)
              .with("y_0", given.has("south") ? 1e7 : 0);
      case "tmerc" -> given.with("proj", "etmerc");
      case "webmerc" -> given.with("proj", "merc").with("b", Ellipsoid.of(given).a());
      default -> given;
    };
  }

  private static Projection polar(Parameters given, Ellipsoid earth) {
    double pole = Math.signum(given.number("lat_0", 0));
    return new Projection(
        given,
        Formulas.polarStereographic(given, earth),
        metres ->
            new Point(
                Math.atan2(metres.x(), -pole * metres.y()),
                pole
                    * (Math.PI / 2
                        - 2 * Math.atan(Math.hypot(metres.x(), metres.y()) / 2 / earth.a()))));
  }

  private static Optional<Projection> byProj4j(Parameters given) {
    Ellipsoid earth = Ellipsoid.of(given);
    Parameters bare =
        given
            .only("proj|k|lat_[012]|lat_ts")
            .with("a", earth.a())
            .with("b", earth.b())
            .with("lon_0", 0);
    if (given.text("proj").equals("merc") && given.has("lat_ts")) {
      double parallel = given.radians("lat_ts");
      bare = bare.with("k", earth.normalRadius(parallel) * Math.cos(parallel) / earth.a());
    }
    try {
      org.locationtech.proj4j.proj.Projection library =
          new CRSFactory().createFromParameters("", bare.toString()).getProjection();
      // Proj4J fixes the meridian and the false origin of some methods itself.
      double fixed = library.getProjectionLongitude();
      Point origin = new Point(library.getFalseEasting(), library.getFalseNorthing());
      return Optional.of(
          new Projection(
              given,
              (longitude, latitude) ->
                  point(
                          library.projectRadians(
                              new ProjCoordinate(longitude + fixed, latitude),
                              new ProjCoordinate()))
                      .plus(-origin.x(), -origin.y()),
              metres ->
                  point(
                          library.inverseProjectRadians(
                              new ProjCoordinate(metres.x() + origin.x(), metres.y() + origin.y()),
                              new ProjCoordinate()))
                      .plus(-fixed, 0)));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private static Point point(ProjCoordinate place) {
    return new Point(place.x, place.y);
  }

  boolean isDegrees() {
    return !flat;
  }

  /** The metres in one of the system's units. */
  double unit() {
    return unit;
  }

  /** Some of Proj4J's methods keep scratch state, hence the locks. */
  synchronized Point forward(Point degrees) {
    double longitude = Math.IEEEremainder(degrees.x() - meridian, 360);
    if (!flat) {
      return new Point(longitude / unit, degrees.y() / unit);
    }
    Point metres = formula.at(Math.toRadians(longitude), Math.toRadians(degrees.y()));
    return turned(new Point((metres.x() + origin.x()) / unit, (metres.y() + origin.y()) / unit));
  }

  Optional<Point> tryForward(Point degrees) {
    try {
      return Optional.of(forward(degrees));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  /** The boxes round an area's parts, as far as those can be projected. */
  List<Box> boxesRound(AreaOfUse area) {
    return area.parts().stream()
        .map(part -> part.edge().flatMap(place -> tryForward(place).stream()).toList())
        .filter(edge -> !edge.isEmpty())
        .map(Box::around)
        .toList();
  }

  /** Throws if the numbers are no place in this system. */
  synchronized Point inverse(Point place) {
    Point upright = turned(place);
    if (!flat) {
      return new Point(place.x() * unit + meridian, place.y() * unit);
    }
    Point metres = new Point(upright.x() * unit - origin.x(), upright.y() * unit - origin.y());
    InputException.require(Math.hypot(metres.x(), metres.y()) < 5e7, "Beyond any map.");
    Point found =
        Newton.solve(
                radians -> formula.at(radians.x(), radians.y()),
                metres,
                guess.apply(metres),
                NUDGE,
                CLOSE_METRES)
            .orElseThrow(() -> new InputException("No place projects there."));
    return new Point(
        Math.IEEEremainder(Math.toDegrees(found.x()) + meridian, 360), Math.toDegrees(found.y()));
  }

  /** Between east and north and the system's own axes; each change is its own inverse. */
  private Point turned(Point place) {
    return switch (axes) {
      case "wsu" -> new Point(-place.x(), -place.y());
      case "swu" -> new Point(-place.y(), -place.x());
      default -> place;
    };
  }
}
