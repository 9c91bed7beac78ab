package org.fieldplan.io.crs;

import org.fieldplan.core.field.Point;

/**
 * The figure of the Earth that a datum uses, by its two half axes in metres. Angles are radians.
 */
record Ellipsoid(double a, double b) {
  static final Ellipsoid WGS84 = new Ellipsoid(6_378_137, 6_356_752.314245);

  static Ellipsoid of(Parameters parameters) {
    double a = parameters.number("a", WGS84.a);
    return new Ellipsoid(a, parameters.number("b", parameters.has("a") ? a : WGS84.b));
  }

  boolean isLike(Ellipsoid other) {
    return Math.abs(a - other.a) < 1.5 && Math.abs(b - other.b) < 1.5;
  }

  double squaredEccentricity() {
    return 1 - b * b / (a * a);
  }

  /** The radius of curvature across the meridian. */
  double normalRadius(double latitude) {
    return a / Math.sqrt(1 - squaredEccentricity() * Math.pow(Math.sin(latitude), 2));
  }

  /** The radius of curvature along the meridian. */
  double meridianRadius(double latitude) {
    return Math.pow(normalRadius(latitude), 3) * (1 - squaredEccentricity()) / (a * a);
  }

  double isometricLatitude(double latitude) {
    double e = Math.sqrt(squaredEccentricity());
    double sine = e * Math.sin(latitude);
    return Math.log(Math.tan(Math.PI / 4 + latitude / 2))
        - e / 2 * Math.log((1 + sine) / (1 - sine));
  }

  /** X, Y and Z from the centre, of a place on the surface that is given in degrees. */
  double[] toGeocentric(Point degrees) {
    double longitude = Math.toRadians(degrees.x());
    double latitude = Math.toRadians(degrees.y());
    double radius = normalRadius(latitude);
    return new double[] {
      radius * Math.cos(latitude) * Math.cos(longitude),
      radius * Math.cos(latitude) * Math.sin(longitude),
      radius * (1 - squaredEccentricity()) * Math.sin(latitude)
    };
  }

  /** By Bowring's formula, which is good to a micrometre near the surface. */
  Point toDegrees(double x, double y, double z) {
    double fromAxis = Math.hypot(x, y);
    double reduced = Math.atan2(z * a, fromAxis * b);
    double excess = a * a - b * b;
    return new Point(
        Math.toDegrees(Math.atan2(y, x)),
        Math.toDegrees(
            Math.atan2(
                z + excess / b * Math.pow(Math.sin(reduced), 3),
                fromAxis - excess / a * Math.pow(Math.cos(reduced), 3))));
  }
}
