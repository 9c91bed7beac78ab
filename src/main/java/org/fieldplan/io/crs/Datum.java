package org.fieldplan.io.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fieldplan.core.field.Point;

/**
 * An ellipsoid and the shifts that tie it to WGS 84. An old datum has different ones for different
 * regions, and they are chosen as PROJ chooses them.
 *
 * @param partial whether the shifts leave some of the system's area out
 */
record Datum(Ellipsoid ellipsoid, List<DatumShift> shifts, boolean partial) {
  /** The most accurate of the shifts that cover a place; empty if none is known there. */
  Optional<DatumShift> shiftAt(Point degrees, Predicate<AreaOfUse> covers) {
    if (isUniform()) {
      return shifts.stream().findFirst();
    }
    return shifts.stream()
        .filter(shift -> covers.test(shift.area()))
        .reduce(
            (best, next) ->
                next.accuracy() >= 0 && next.accuracy() < best.accuracy() && !next.offshore()
                    ? next
                    : best)
        .or(
            () ->
                shifts.stream()
                    .filter(shift -> !partial)
                    .min(Comparator.comparingDouble(shift -> shift.area().degreesTo(degrees))));
  }

  /** Whether one shift, or none, holds everywhere. */
  boolean isUniform() {
    return shifts.isEmpty() || (shifts.size() == 1 && !partial);
  }

  /** Datums on the satellites' ellipsoid that list no shift, such as China's, need next to none. */
  boolean isModern() {
    return ellipsoid.isLike(Ellipsoid.WGS84);
  }
}
