package org.fieldplan.io.crs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * A coordinate system. In every one, x is the easting or longitude and y the northing or latitude.
 */
public final class Crs {
  public static final Crs WGS84 = new Crs("EPSG:4326", "WGS 84", "+proj=longlat +datum=WGS84");

  private final String code;
  private final String name;
  private final String parameters;
  private final CoordinateReferenceSystem system;
  private final CoordinateTransform toDegrees;
  private final CoordinateTransform fromDegrees;

  Crs(String code, String name, String parameters) {
    this.code = code;
    this.name = name;
    this.parameters = parameters;
    try {
      CRSFactory factory = new CRSFactory();
      system = factory.createFromParameters(name, parameters);
      CoordinateReferenceSystem degrees =
          factory.createFromParameters("WGS 84", "+proj=longlat +datum=WGS84");
      toDegrees = new BasicCoordinateTransform(system, degrees);
      fromDegrees = new BasicCoordinateTransform(degrees, system);
    } catch (RuntimeException e) {
      throw new InputException(
          "The coordinate system " + code + " is not supported. Save the file in WGS 84 or UTM.",
          e);
    }
    InputException.require(!parameters.contains("geocent"), code + " is not a system for maps.");
  }

  /** From {@code EPSG:N}, the number alone, an OGC name for it, or the code of another Crs. */
  public static Crs of(String text) {
    String code = text.strip();
    // Only plain parameters: others can name files for Proj4J to open.
    if (code.matches("\\+proj=\\w+( \\+(?!init|nadgrids)\\w+(=[-\\w.,]+)?){1,30}")) {
      checkSizes(code);
      return new Crs(code, "the file's own system", code);
    }
    if (code.matches("(?i)(.*[:/])?(CRS:?84|WGS ?84|4326|4979)")) {
      return WGS84;
    }
    Matcher number = Pattern.compile("(?i)(?:.*EPSG(?:.*[:/ ])?)?(\\d{4,6})").matcher(code);
    if (!number.matches()) {
      throw new InputException(
          "\"" + text + "\" is not a coordinate system. Give an EPSG code, such as EPSG:4326.");
    }
    return Epsg.find(Integer.parseInt(number.group(1)))
        .orElseThrow(
            () ->
                new InputException(
                    "EPSG:"
                        + number.group(1)
                        + " is not a coordinate system that FieldPlan knows."))
        .crs();
  }

  /**
   * Proj4J brings an angle into range one turn at a time, so a wild figure would keep it busy for
   * hours.
   */
  private static void checkSizes(String parameters) {
    Matcher each = Pattern.compile("\\+(\\w+)=(\\S+)").matcher(parameters);
    while (each.find()) {
      double size =
          each.group(2).matches("-?\\d+(\\.\\d+)?")
              ? Math.abs(Double.parseDouble(each.group(2)))
              : Double.NaN;
      boolean sound =
          switch (each.group(1)) {
            case "proj", "datum", "towgs84" -> true;
            case "a", "b" -> size > 6e6 && size < 7e6;
            case "k" -> size > 0.5 && size < 2;
            case "to_meter" -> size > 1e-3 && size < 1e4;
            case "x_0", "y_0" -> size <= Limits.METRES;
            default -> size <= 360;
          };
      InputException.require(
          sound,
          "The coordinate system is damaged: its "
              + each.group(1)
              + " cannot be "
              + Figures.shortened(each.group(2))
              + ".");
    }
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
    return system.isGeographic();
  }

  /** Whether positions can be brought to WGS 84 to within a few metres. */
  public boolean hasDatumShift() {
    return !parameters.contains("NAD27")
        && parameters.matches(".*(datum=|towgs84=|GRS80|WGS84|a=6378137).*");
  }

  public Point toLongitudeLatitude(Point place) {
    if (isDegrees()) {
      return onEarth(apply(toDegrees, onEarth(place, place)), place);
    }
    return onEarth(apply(toDegrees, place), place);
  }

  /**
   * The exact inverse of {@link #toLongitudeLatitude}, which Proj4J's own misses by millimetres.
   */
  public Point fromLongitudeLatitude(Point degrees) {
    Point first = apply(fromDegrees, degrees);
    Point second = apply(fromDegrees, apply(toDegrees, first));
    return first.plus(first.x() - second.x(), first.y() - second.y());
  }

  /** A coordinate to about a millimetre. */
  public String format(double coordinate) {
    return Figures.fixed(coordinate, isDegrees() ? 8 : 3);
  }

  @Override
  public String toString() {
    return code.startsWith("EPSG") ? code + " (" + name + ")" : name;
  }

  CoordinateReferenceSystem system() {
    return system;
  }

  private Point onEarth(Point degrees, Point given) {
    if (degrees.x() < -180 || degrees.x() > 360 || Math.abs(degrees.y()) > 90) {
      throw outside(given);
    }
    return degrees.x() > 180 ? degrees.plus(-360, 0) : degrees;
  }

  /** Proj4J's transforms keep scratch state, hence the lock. */
  private synchronized Point apply(CoordinateTransform transform, Point place) {
    if (code.equals("EPSG:4326")) {
      return place;
    }
    try {
      ProjCoordinate result =
          transform.transform(new ProjCoordinate(place.x(), place.y()), new ProjCoordinate());
      return new Point(result.x, result.y);
    } catch (RuntimeException e) {
      throw outside(place);
    }
  }

  private InputException outside(Point place) {
    return new InputException(
        "The coordinates "
            + Figures.plain(place.x())
            + ", "
            + Figures.plain(place.y())
            + " are not a place in "
            + this
            + ". Check the coordinate system, and that x and y are not swapped.");
  }
}
