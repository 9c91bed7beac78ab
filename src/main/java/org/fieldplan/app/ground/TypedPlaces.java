package org.fieldplan.app.ground;

import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Importer;

/** Places that the user types. */
public final class TypedPlaces {
  private TypedPlaces() {}

  /** In a site's metres, from its own system or from longitude and latitude. */
  public static Point locate(Site site, Point typed) {
    return Importer.locate(site, typed);
  }

  /** A project in local metres, with its middle at a longitude and a latitude, and north up. */
  public static Project onEarth(Project project, Point degrees) {
    Georeference reference = new Georeference(Crs.WGS84.code(), degrees.x(), degrees.y());
    Point middle = project.site().extent().map(Box::centre).orElse(new Point(0, 0));
    InputException.require(
        Math.hypot(middle.x(), middle.y()) < 20_000,
        "This field's coordinates are those of a map grid. Import it again, and give that grid's EPSG code.");
    Point origin = new Frame(reference).toLongitudeLatitude(new Point(-middle.x(), -middle.y()));
    return project.withSite(
        project
            .site()
            .withGeoreference(new Georeference(reference.system(), origin.x(), origin.y())));
  }
}
