package org.fieldplan.io.crs;

import org.fieldplan.core.field.Point;
import org.locationtech.proj4j.util.ProjectionMath;

/**
 * The projections that Proj4J lacks or gets wrong, by their EPSG method numbers. Each goes from
 * radians, with longitude counted from the central meridian, to metres from the origin.
 */
final class Formulas {
  private Formulas() {}

  /** A projection in its forward direction. */
  interface Formula {
    Point at(double longitude, double latitude);
  }

  /** American Polyconic (9818). */
  static Formula polyconic(Parameters given, Ellipsoid earth) {
    double[] series = ProjectionMath.enfn(earth.squaredEccentricity());
    double origin = arc(given.radians("lat_0"), series);
    return (longitude, latitude) -> {
      double along = earth.a() * (arc(latitude, series) - origin);
      if (Math.abs(latitude) < 1e-12) {
        return new Point(earth.a() * longitude, along);
      }
      double cone = earth.normalRadius(latitude) / Math.tan(latitude);
      double angle = longitude * Math.sin(latitude);
      return new Point(cone * Math.sin(angle), along + 2 * cone * Math.pow(Math.sin(angle / 2), 2));
    };
  }

  private static double arc(double latitude, double[] series) {
    return ProjectionMath.mlfn(latitude, Math.sin(latitude), Math.cos(latitude), series);
  }

  /** Polar Stereographic, variants A (9810) and B (9829). */
  static Formula polarStereographic(Parameters given, Ellipsoid earth) {
    double pole = Math.signum(given.number("lat_0", 0));
    double e = Math.sqrt(earth.squaredEccentricity());
    double parallel = Math.abs(Math.toRadians(given.number("lat_ts", 90)));
    double scale =
        parallel < Math.PI / 2 - 1e-9
            ? earth.normalRadius(parallel)
                * Math.cos(parallel)
                * Math.exp(earth.isometricLatitude(parallel))
            : 2
                * earth.a()
                * given.number("k", 1)
                / Math.sqrt(Math.pow(1 + e, 1 + e) * Math.pow(1 - e, 1 - e));
    return (longitude, latitude) -> {
      double radius = scale * Math.exp(-earth.isometricLatitude(pole * latitude));
      return new Point(radius * Math.sin(longitude), -pole * radius * Math.cos(longitude));
    };
  }

  /** Colombia Urban (1052). */
  static Formula colombiaUrban(Parameters given, Ellipsoid earth) {
    double origin = given.radians("lat_0");
    double height = given.number("h_0", 0);
    double normal = earth.normalRadius(origin);
    double meridian = earth.meridianRadius(origin);
    double bend = Math.tan(origin) / (2 * meridian * normal);
    return (longitude, latitude) -> {
      double east = earth.normalRadius(latitude) * Math.cos(latitude) * longitude;
      double lift = 1 + height / earth.meridianRadius((latitude + origin) / 2);
      return new Point(
          (1 + height / normal) * east, lift * meridian * (latitude - origin + bend * east * east));
    };
  }

  /** Hotine Oblique Mercator, variants A (9812) and B (9815). */
  static Formula hotine(Parameters given, Ellipsoid earth) {
    double centre = given.radians("lat_0");
    double azimuth = given.radians("alpha");
    double skew = given.has("gamma") ? given.radians("gamma") : azimuth;
    double power = spherePower(centre, earth);
    double radius = given.number("k", 1) * sphereRadius(centre, earth);
    double d = power * sphereRadius(centre, earth) / earth.normalRadius(centre) / Math.cos(centre);
    double g = Math.copySign(Math.sqrt(Math.max(0, d * d - 1)), centre);
    double lift = Math.log(d + g) - power * earth.isometricLatitude(centre);
    double tilt = Math.asin(Math.sin(azimuth) / d);
    double node = Math.asin(Math.max(-1, Math.min(1, g * Math.tan(tilt))));
    double start =
        given.has("no_uoff") ? 0 : Math.copySign(Math.atan(g / Math.cos(azimuth)), centre);
    return (longitude, latitude) -> {
      double q = lift + power * earth.isometricLatitude(latitude);
      double turn = power * longitude + node;
      double off = (Math.sinh(q) * Math.sin(tilt) - Math.sin(turn) * Math.cos(tilt)) / Math.cosh(q);
      double v = radius * Math.log((1 - off) / (1 + off)) / 2;
      double along = Math.sinh(q) * Math.cos(tilt) + Math.sin(turn) * Math.sin(tilt);
      double u = radius * (Math.atan2(along, Math.cos(turn)) - start);
      return new Point(
          v * Math.cos(skew) + u * Math.sin(skew), u * Math.cos(skew) - v * Math.sin(skew));
    };
  }

  /** Laborde Oblique Mercator (9813): a transverse Mercator of the sphere, bent by a cubic. */
  static Formula laborde(Parameters given, Ellipsoid earth) {
    double centre = given.radians("lat_0");
    double power = spherePower(centre, earth);
    double radius = given.number("k", 1) * sphereRadius(centre, earth);
    double origin = Math.asin(Math.sin(centre) / power);
    double lift =
        Math.log(Math.tan(Math.PI / 4 + origin / 2)) - power * earth.isometricLatitude(centre);
    double real = (1 - Math.cos(2 * given.radians("azi"))) / 12;
    double imaginary = Math.sin(2 * given.radians("azi")) / 12;
    return (longitude, latitude) -> {
      double q = lift + power * earth.isometricLatitude(latitude);
      double side = Math.sin(power * longitude) / Math.cosh(q);
      double north = Math.atan2(Math.sinh(q), Math.cos(power * longitude)) - origin;
      double east = Math.log((1 + side) / (1 - side)) / 2;
      double cubeNorth = north * (north * north - 3 * east * east);
      double cubeEast = east * (3 * north * north - east * east);
      return new Point(
          radius * (east + real * cubeEast + imaginary * cubeNorth),
          radius * (north + real * cubeNorth - imaginary * cubeEast));
    };
  }

  /** What longitudes are multiplied by on the conformal sphere that fits best at a latitude. */
  private static double spherePower(double latitude, Ellipsoid earth) {
    double squared = earth.squaredEccentricity();
    return Math.sqrt(1 + squared * Math.pow(Math.cos(latitude), 4) / (1 - squared));
  }

  private static double sphereRadius(double latitude, Ellipsoid earth) {
    return Math.sqrt(earth.normalRadius(latitude) * earth.meridianRadius(latitude));
  }
}
