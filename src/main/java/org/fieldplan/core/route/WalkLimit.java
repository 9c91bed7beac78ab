package org.fieldplan.core.route;

import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/**
 * The longest round trip that a plan may take.
 *
 * @param pinned places that the trip must visit in any case
 */
public record WalkLimit(double metres, @Nullable Point gate, Field field, List<Point> pinned) {
  /** The route that a plan with these further places would get. */
  public Route through(List<Point> places, Progress progress) {
    return Route.through(
        Stream.concat(pinned.stream(), places.stream()).toList(), gate, field, progress);
  }

  /** The gate, if there is one, and a route's stops: a ring without its detours. */
  public List<Point> ring(Route route) {
    return Stream.concat(Stream.ofNullable(gate), route.stops().stream()).toList();
  }

  /** How much longer a ring gets, in straight lines, if a place goes in after the given stop. */
  public static double detour(List<Point> ring, int after, Point place) {
    Point next = ring.get((after + 1) % ring.size());
    return ring.get(after).distance(place) + place.distance(next) - ring.get(after).distance(next);
  }
}
