package org.fieldplan.io.crs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/**
 * A coordinate system. Its x and y are in the order that GIS files use: easting or longitude first
 * or, in the few grids that count otherwise, westing and southing or southing and westing.
 */
public final class Crs {
  public static final Crs WGS84 =
      new Crs(
          "EPSG:4326",
          "WGS 84",
          Projection.of(Parameters.parse("+proj=longlat")).orElseThrow(),
          new Datum(Ellipsoid.WGS84, List.of(DatumShift.NONE), false),
          AreaOfUse.WORLD);

  static final String WAY_ON = " Save the file in WGS 84 or UTM with a GIS, such as QGIS.";

  private static final Map<String, Crs> LISTED = new ConcurrentHashMap<>();
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(?:.*?(EPSG|ESRI)(?:[:/ ]+[\\d.]*[:/]|[:/ ]*|\\.xml#))?(\\d{4,6})(?:[+,].*)?");
  private static final Map<String, String> OLD_NAMES =
      Map.of(
          "NAD83", "EPSG:4269",
          "NAD27", "EPSG:4267",
          "OSGB36", "EPSG:4277",
          "potsdam", "EPSG:4314",
          "GGRS87", "EPSG:4121",
          "carthage", "EPSG:4223",
          "hermannskogel", "EPSG:4312",
          "ire65", "EPSG:4299",
          "nzgd49", "EPSG:4272");
  private static final double ROUGH_METRES = 5;

  private final String code;
  private final String name;
  private final Projection projection;
  private final Datum datum;
  private final AreaOfUse area;
  private final Map<AreaOfUse, List<Box>> boxes = new ConcurrentHashMap<>();

  private Crs(String code, String name, Projection projection, Datum datum, AreaOfUse area) {
    this.code = code;
    this.name = name;
    this.projection = projection;
    this.datum = datum;
    this.area = area;
  }

  /**
   * From {@code EPSG:N} or {@code ESRI:N}, the number alone, an OGC name for it, or the code of
   * another Crs. Of a system with heights, the horizontal part.
   */
  public static Crs of(String text) {
    String code = text.strip();
    if (code.matches("\\+proj=\\w+( \\+\\w+(=[-\\w.,:]+)?){1,30}")) {
      return own(code, Parameters.parse(code).checked());
    }
    if (code.matches("(?i)(.*[:/])?(CRS:?84h?|WGS ?84|4326|4979)")) {
      return WGS84;
    }
    // OGC's names for the North American datums, and Google's and Esri's for Web Mercator.
    Matcher parts =
        NUMBERED.matcher(
            code.replaceFirst("(?i).*CRS:?83$", "4269")
                .replaceFirst("(?i).*CRS:?27$", "4267")
                .replaceFirst("^(.*\\D)?(900913|102100|102113|3785)$", "3857"));
    if (code.length() > 200 || !parts.matches()) {
      throw new InputException(
          "\""
              + Figures.shortened(text)
              + "\" is not a coordinate system. Give an EPSG code, such as EPSG:4326.");
    }
    String number = parts.group(2);
    String wanted = (parts.group(1) == null ? "EPSG" : parts.group(1)) + ":" + number;
    return LISTED.computeIfAbsent(
        wanted.toUpperCase(Locale.ROOT),
        key ->
            Catalogue.find(key)
                .or(() -> Catalogue.find("EPSG:" + number))
                .or(() -> Catalogue.find("ESRI:" + number))
                .map(Crs::listed)
                .orElseThrow(
                    () ->
                        new InputException(
                            key + " is not a map system that FieldPlan knows." + WAY_ON)));
  }

  static Crs listed(Catalogue.Entry entry) {
    if (entry.code().equals(WGS84.code)) {
      return WGS84;
    }
    return new Crs(
        entry.code(),
        entry.name(),
        Projection.of(entry.parameters())
            .orElseThrow(() -> unchecked(entry.code() + " (" + entry.name() + ")")),
        entry.datum(),
        entry.area());
  }

  /** Its datum is a shift of its own, a geographic system's code, or one of PROJ's old names. */
  private static Crs own(String code, Parameters stated) {
    String named = OLD_NAMES.getOrDefault(stated.text("datum"), stated.text("datum"));
    // The frame of every site is on WGS 84, which needs no catalogue.
    Optional<Catalogue.Entry> base =
        named.isEmpty() || named.equals("WGS84")
            ? Optional.empty()
            : Optional.of(Catalogue.find(named).orElseThrow(() -> unchecked(code)));
    Ellipsoid earth = Ellipsoid.of(base.map(Catalogue.Entry::parameters).orElse(stated));
    Parameters given = stated.has("a") ? stated : stated.with("a", earth.a()).with("b", earth.b());
    Datum datum =
        given.has("towgs84")
            ? new Datum(
                Ellipsoid.of(given), List.of(DatumShift.helmert(given.text("towgs84"))), false)
            : base.map(Catalogue.Entry::datum)
                .orElse(new Datum(Ellipsoid.of(given), List.of(), false));
    return new Crs(
        code,
        "the file's own system",
        Projection.of(given).orElseThrow(() -> unchecked(code)),
        datum,
        base.map(Catalogue.Entry::area).orElse(AreaOfUse.WORLD));
  }

  private static InputException unchecked(String system) {
    return new InputException(
        "FieldPlan has no checked way to convert " + system + ", so it will not guess." + WAY_ON);
  }

  /** From well-known text, as in a .prj file, in OGC's or Esri's spelling. */
  public static Crs ofWkt(String wkt) {
    return WktSystem.identify(wkt);
  }

  /** What {@link #of} turns back into this system. */
  public String code() {
    return code;
  }

  public boolean isDegrees() {
    return projection.isDegrees();
  }

  /** The metres in one unit of a projected system. */
  @Internal
  public double metresPerUnit() {
    return projection.unit();
  }

  /** Whether positions can be brought to WGS 84 to within a few metres. */
  public boolean hasDatumShift() {
    return datumCaveat(area.centre()).isEmpty();
  }

  /** Why GPS positions near a place, given in degrees, may be off by more than a few metres. */
  @Internal
  public Optional<String> datumCaveat(Point degrees) {
    Optional<DatumShift> shift = shiftAt(degrees);
    if (shift.isEmpty() && !datum.isModern()) {
      return Optional.of(
          "No shift from "
              + this
              + " to WGS 84 is known here, so GPS positions may be off by 100 m or more. Convert the file to WGS 84 first.");
    }
    return shift
        .filter(found -> found.accuracy() > ROUGH_METRES)
        .map(
            found ->
                "The shift from "
                    + this
                    + " to WGS 84 is only good to about "
                    + Figures.plain(found.accuracy())
                    + " m, and so are GPS positions.");
  }

  /** How far a place, given in degrees, lies outside the area that this system is for. */
  @Internal
  public double kilometresOutside(Point degrees) {
    // Satellite images keep to the northern UTM zones south of the equator too.
    double latitude = area.south() == 0 ? Math.abs(degrees.y()) : degrees.y();
    return 111 * area.degreesTo(new Point(degrees.x(), latitude));
  }

  /**
   * Whether this system's X is officially the northing, and a place would fit it either way round.
   */
  @Internal
  public boolean couldBeNorthFirst(Point place) {
    try {
      return !code.startsWith("+")
          && !isDegrees()
          && Catalogue.find(code).filter(Catalogue.Entry::xIsNorth).isPresent()
          && kilometresOutside(toLongitudeLatitude(place.swapped())) == 0;
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * This system with the one datum shift that suits a place, given in degrees, so that a field on
   * the edge of two regions is not torn.
   */
  @Internal
  public Crs near(Point degrees) {
    Datum fixed = new Datum(datum.ellipsoid(), shiftAt(degrees).stream().toList(), false);
    return datum.isUniform() ? this : new Crs(code, name, projection, fixed, area);
  }

  /** As in PROJ, a region counts as the box round it in this system's own numbers. */
  private Optional<DatumShift> shiftAt(Point degrees) {
    return datum.shiftAt(
        degrees,
        region ->
            region.equals(AreaOfUse.WORLD)
                || projection.tryForward(degrees).stream()
                    .anyMatch(
                        place ->
                            boxes.computeIfAbsent(region, projection::boxesRound).stream()
                                .anyMatch(box -> box.squaredDistance(place.x(), place.y()) == 0)));
  }

  public Point toLongitudeLatitude(Point place) {
    try {
      Point degrees = projection.inverse(place);
      InputException.require(
          degrees.x() >= -360 && degrees.x() <= 360 && Math.abs(degrees.y()) <= 90,
          "Off the Earth.");
      Point shifted = shiftAt(degrees).orElse(DatumShift.NONE).toWgs84(degrees, datum.ellipsoid());
      return new Point(Math.IEEEremainder(shifted.x(), 360), shifted.y());
    } catch (RuntimeException e) {
      throw outside(place, e);
    }
  }

  /** The inverse of {@link #toLongitudeLatitude}, to well within a millimetre. */
  public Point fromLongitudeLatitude(Point degrees) {
    try {
      return projection.forward(
          shiftAt(degrees).orElse(DatumShift.NONE).fromWgs84(degrees, datum.ellipsoid()));
    } catch (RuntimeException e) {
      throw outside(degrees, e);
    }
  }

  /** A coordinate to about a millimetre. */
  public String format(double coordinate) {
    return Figures.fixed(coordinate, isDegrees() ? 8 : 3);
  }

  @Override
  public String toString() {
    return code.startsWith("+") ? name : code + " (" + name + ")";
  }

  private InputException outside(Point place, RuntimeException cause) {
    return new InputException(
        "The coordinates "
            + Figures.plain(place.x())
            + ", "
            + Figures.plain(place.y())
            + " are not a place in "
            + this
            + ". Check the coordinate system, and that x and y are not swapped.",
        cause);
  }
}
