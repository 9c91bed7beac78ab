package org.fieldplan.io.crs;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * Corrects a project that does not say that its system was checked. Its places were converted by
 * Proj4J's own definitions, some of which are wrong. Undoing that conversion gives the user's
 * numbers back, and converting those again puts them in the right place on Earth.
 *
 * @param reference the frame to use
 * @param places from the saved metres to those of that frame
 */
@Internal
public record UncheckedFrame(Georeference reference, UnaryOperator<Point> places) {
  private static final double SAME_METRES = 0.02;

  public static UncheckedFrame corrected(Georeference saved) {
    UncheckedFrame same = new UncheckedFrame(saved, place -> place);
    if (saved.system().matches("EPSG:(4326|32[67](?!00)[0-5]\\d)")) {
      return same;
    }
    Georeference inDegrees =
        new Georeference(Crs.WGS84.code(), saved.longitude(), saved.latitude());
    Crs crs;
    try {
      // The two Belgian codes stand for the same numbers.
      crs = Crs.of(saved.system().replace("EPSG:31300", "EPSG:31370"));
    } catch (InputException e) {
      // The system is refused today, so the project goes on in longitude and latitude.
      return new UncheckedFrame(inDegrees, place -> place);
    }
    try {
      UnaryOperator<Point> given = usersNumbers(saved.system(), new Frame(inDegrees));
      Point origin = crs.toLongitudeLatitude(given.apply(new Point(0, 0)));
      Georeference moved = new Georeference(crs.code(), origin.x(), origin.y());
      return Stream.of(new Point(0, 0), new Point(1_000, 1_000))
              .allMatch(place -> into(saved, crs, given).apply(place).distance(place) < SAME_METRES)
          ? same
          : new UncheckedFrame(moved, into(moved, crs, given));
    } catch (RuntimeException e) {
      // Proj4J does not know the system, so it cannot have converted the places.
      return same;
    }
  }

  private static UnaryOperator<Point> into(
      Georeference reference, Crs crs, UnaryOperator<Point> given) {
    Frame frame =
        new Frame(new Georeference(crs.code(), reference.longitude(), reference.latitude()));
    return place ->
        frame.fromLongitudeLatitude(frame.user().toLongitudeLatitude(given.apply(place)));
  }

  /** Proj4J's two directions do not always agree, so the one that was used is inverted. */
  private static UnaryOperator<Point> usersNumbers(String code, Frame saved) {
    CRSFactory factory = new CRSFactory();
    CoordinateReferenceSystem system =
        code.startsWith("+")
            ? factory.createFromParameters("", code)
            : factory.createFromName(code);
    CoordinateReferenceSystem degrees =
        factory.createFromParameters("", "+proj=longlat +datum=WGS84");
    CoordinateTransform used = new BasicCoordinateTransform(system, degrees);
    CoordinateTransform back = new BasicCoordinateTransform(degrees, system);
    return place -> {
      Point wanted = saved.toLongitudeLatitude(place);
      return Newton.solve(given -> apply(used, given), wanted, apply(back, wanted), 1, 1e-11)
          .orElseThrow();
    };
  }

  private static Point apply(CoordinateTransform transform, Point place) {
    ProjCoordinate result =
        transform.transform(new ProjCoordinate(place.x(), place.y()), new ProjCoordinate());
    return new Point(result.x, result.y);
  }
}
