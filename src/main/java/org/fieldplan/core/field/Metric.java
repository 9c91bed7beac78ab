package org.fieldplan.core.field;

import java.util.List;
import org.fieldplan.core.Internal;

/**
 * Measures distance in length scales: L along the azimuth and L × ratio across it. In the
 * coordinates (u, v) that it gives, every direction is alike.
 */
public final class Metric {
  private final double ux;
  private final double uy;
  private final double vx;
  private final double vy;

  private Metric(double ux, double uy, double vx, double vy) {
    this.ux = ux;
    this.uy = uy;
    this.vx = vx;
    this.vy = vy;
  }

  /** The azimuth is in degrees clockwise from north. */
  public Metric(double lengthScale, double azimuth, double ratio) {
    double sin = Math.sin(Math.toRadians(azimuth));
    double cos = Math.cos(Math.toRadians(azimuth));
    ux = cos / (lengthScale * ratio);
    uy = -sin / (lengthScale * ratio);
    vx = sin / lengthScale;
    vy = cos / lengthScale;
  }

  public double u(Point place) {
    return ux * place.x() + uy * place.y();
  }

  public double v(Point place) {
    return vx * place.x() + vy * place.y();
  }

  public double[] u(List<Point> places) {
    return places.stream().mapToDouble(this::u).toArray();
  }

  public double[] v(List<Point> places) {
    return places.stream().mapToDouble(this::v).toArray();
  }

  /** The slope eastwards, per metre, of something with the given slopes along u and v. */
  public double slopeEast(double alongU, double alongV) {
    return ux * alongU + vx * alongV;
  }

  /** The slope northwards, per metre, of something with the given slopes along u and v. */
  public double slopeNorth(double alongU, double alongV) {
    return uy * alongU + vy * alongV;
  }

  /** The length scale in metres, as the geometric mean over both directions. */
  public double meanLengthScale() {
    return 1 / Math.sqrt(Math.abs(ux * vy - uy * vx));
  }

  /** The length scale in metres, in the direction where it is longest. */
  public double longestLengthScale() {
    return 1 / Math.min(Math.hypot(ux, uy), Math.hypot(vx, vy));
  }

  /** With every length scale multiplied. */
  @Internal
  public Metric stretched(double factor) {
    return new Metric(ux / factor, uy / factor, vx / factor, vy / factor);
  }
}
