package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Names;

/** What Garmin's handheld units can hold. They cut or drop the rest without a word. */
@Internal
public final class GpsLimits {
  static final int ROUTE_POINTS = 250;

  private static final int NAME = 10;
  private static final int WAYPOINTS = 500;
  private static final int ROUTES = 50;
  private static final int TRACKS = 100;
  private static final int TRACK_POINTS = 10_000;

  private GpsLimits() {}

  /** How many routes a plan's walk takes. Each starts where the last one ends. */
  static int legs(Plan plan) {
    return 1 + Math.max(0, plan.route().path().size() - 2) / (ROUTE_POINTS - 1);
  }

  /** What older units would lose of a GPX file. */
  public static List<String> warnings(RoundExport dispatch) {
    List<String> names =
        dispatch.plans().stream()
            .flatMap(plan -> Stop.waypoints(plan).stream())
            .map(Stop::id)
            .toList();
    int routes = dispatch.plans().stream().mapToInt(GpsLimits::legs).sum();
    List<String> warnings = new ArrayList<>();
    if (names.size() > WAYPOINTS || routes > ROUTES) {
      warnings.add(
          "The GPX file has "
              + Names.count(names.size(), "waypoint")
              + " and "
              + Names.count(routes, "route")
              + ". Older Garmin units hold only "
              + WAYPOINTS
              + " and "
              + ROUTES
              + ": check yours, or export fewer fields at once.");
    }
    if (names.stream().anyMatch(name -> name.length() > NAME)) {
      warnings.add(
          "Older Garmin units cut names after "
              + NAME
              + " characters, which would spoil these ids. Check yours, or use a shorter prefix.");
    }
    List<List<Point>> tracks =
        GroundShape.of(dispatch).stream().flatMap(shape -> shape.rings().stream()).toList();
    if (tracks.size() > TRACKS) {
      warnings.add(
          "The GPX file draws its outlines and zones as "
              + tracks.size()
              + " tracks. Some Garmin units hold only "
              + TRACKS
              + ": check yours, or export fewer fields at once.");
    }
    if (tracks.stream().anyMatch(track -> track.size() > TRACK_POINTS)) {
      warnings.add(
          "An outline has more than 10,000 corners, so a Garmin unit may draw only a part of it.");
    }
    return warnings;
  }
}
