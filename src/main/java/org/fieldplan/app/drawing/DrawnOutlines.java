package org.fieldplan.app.drawing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Dissolve;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Importer;

/**
 * Outlines that the user draws or types. Each is added to the project, and none replaces anything.
 */
public final class DrawnOutlines {
  /** An outline with more corners is measured without a check, which would hold up a drag. */
  private static final int MOST_CHECKED = 1_000;

  /** What lies further from a field is no part of it. */
  static final double NEAR_METRES = 20_000;

  private DrawnOutlines() {}

  /** Empty if the sides cross, or enclose no ground. */
  public static OptionalDouble squareMetres(List<Point> corners) {
    try {
      return OptionalDouble.of(
          (corners.size() > MOST_CHECKED ? Area.of(corners) : closed(corners))
              .squareMetresInOutline());
    } catch (InputException e) {
      return OptionalDouble.empty();
    }
  }

  /** Refuses corners that make no outline. */
  public static Area closed(List<Point> corners) {
    Area area = Area.of(corners);
    try {
      Region.check(List.of(area), "The outline");
    } catch (InputException e) {
      throw new InputException(
          (Region.hasInside(area)
                  ? "The sides of this outline cross."
                  : "These corners lie on one line.")
              + " Undo takes back the last corner.",
          e);
    }
    return area;
  }

  /** With a first boundary, or a further part, which joins any part that it touches. */
  public static Project withPart(Project project, Area area) {
    Site site = project.site();
    List<Area> parts = site.field().boundary();
    if (parts.isEmpty()) {
      return first(project, area);
    }
    List<Area> all = plus(parts, area);
    InputException.require(
        Region.of(all).squareMetres() > Region.of(parts).squareMetres() + 0.01,
        "This outline lies inside the field, so it adds nothing. Escape gives it up. To keep samples out of an area, choose Draw, No-go.");
    return withBoundary(project, Dissolve.touching(all));
  }

  public static Project withNoGo(Project project, Area area) {
    Field field = project.site().field();
    return project.withSite(project.site().withField(field.withNoGo(plus(field.noGo(), area))));
  }

  public static Project withPriority(Project project, Area area) {
    Site site = project.site();
    return project.withSite(
        site.withZones(plus(site.zones(), new PriorityZone(area, Importer.ZONE_WEIGHT))));
  }

  /** The patch size comes to suit the field, unless the user has set it. */
  private static Project first(Project project, Area area) {
    Project drawn =
        drawnFarOut(project, area)
            ? centredOn(project, area)
            : withBoundary(project, List.of(area));
    return Stream.of(Project.blank(), Project.typical())
            .anyMatch(fresh -> project.model().lengthScale() == fresh.model().lengthScale())
        ? drawn.withAssumedLengthScale()
        : drawn;
  }

  private static boolean drawnFarOut(Project project, Area area) {
    return project.site().georeference() != null
        && isBare(project)
        && area.outline().get(0).distance(new Point(0, 0)) > NEAR_METRES;
  }

  /**
   * A site's metres are true only near its centre, and the map may have been panned far from there.
   */
  private static Project centredOn(Project project, Area area) {
    Frame before = Frame.of(project.site()).orElseThrow();
    Project moved =
        TypedPlaces.onEarth(
            project, before.toLongitudeLatitude(Box.around(area.outline()).centre()));
    Frame after = Frame.of(moved.site()).orElseThrow();
    return withBoundary(
        moved,
        List.of(
            Area.of(
                area.outline().stream()
                    .map(before::toLongitudeLatitude)
                    .map(after::fromLongitudeLatitude)
                    .map(Point::rounded)
                    .toList())));
  }

  /** Whether nothing lies on a project's ground, so that it can be put anywhere on the Earth. */
  static boolean isBare(Project project) {
    return project.site().withGeoreference(null).withWholeField(true).equals(Site.EMPTY)
        && project.backdrop() == null
        && project.outing().gate() == null
        && project.layout().samples().isEmpty();
  }

  private static Project withBoundary(Project project, List<Area> parts) {
    return project.withSite(project.site().withField(project.site().field().withBoundary(parts)));
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
