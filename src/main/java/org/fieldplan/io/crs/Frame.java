package org.fieldplan.io.crs;

import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;

/**
 * Converts between a site's metres and the Earth, by a transverse Mercator projection centred on
 * the site. Within {@link #REACH} of the centre its lengths are ground lengths to 0.05%.
 */
public final class Frame {
  /** In metres. */
  public static final double REACH = 200_000;

  private final Crs user;
  private final double longitude;
  private final Crs local;

  public Frame(Georeference reference) {
    user = Crs.of(reference.system()).near(new Point(reference.longitude(), reference.latitude()));
    longitude = reference.longitude();
    // Longitudes are taken from the centre here, so that a field may straddle the date line.
    local =
        Crs.of(
            "+proj=etmerc +lon_0=0 +lat_0="
                + Figures.plain(reference.latitude())
                + " +k=1 +datum=WGS84");
  }

  /** The frame of a site, unless it is in local metres. */
  public static Optional<Frame> of(Site site) {
    return Optional.ofNullable(site.georeference()).map(Frame::new);
  }

  /** The system that the user's coordinates are in. */
  public Crs user() {
    return user;
  }

  public Point toLongitudeLatitude(Point metres) {
    Point degrees = local.toLongitudeLatitude(metres);
    return new Point(Math.IEEEremainder(degrees.x() + longitude, 360), degrees.y());
  }

  public Point toUser(Point metres) {
    return user.fromLongitudeLatitude(toLongitudeLatitude(metres));
  }

  public Point fromLongitudeLatitude(Point degrees) {
    return local.fromLongitudeLatitude(
        new Point(Math.IEEEremainder(degrees.x() - longitude, 360), degrees.y()));
  }

  /** The great-circle distance between two places given as longitude and latitude, to 0.5%. */
  public static double metresBetween(Point a, Point b) {
    double north = Math.sin(Math.toRadians(a.y() - b.y()) / 2);
    double east = Math.sin(Math.toRadians(a.x() - b.x()) / 2);
    return 2
        * 6_371_000
        * Math.asin(
            Math.min(
                1,
                Math.sqrt(
                    north * north
                        + Math.cos(Math.toRadians(a.y()))
                            * Math.cos(Math.toRadians(b.y()))
                            * east
                            * east)));
  }
}
