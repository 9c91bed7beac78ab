package org.fieldplan.app.ground;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.read.FarmMap;
import org.fieldplan.io.read.Role;

/**
 * What an import would bring, on the ground that it would lie on.
 *
 * @param values one for each place, with NaN for a reading that was dropped; or none
 */
public record Drawing(Site site, List<Area> outlines, List<Point> places, List<Double> values) {
  public static final Drawing NONE = new Drawing(Site.EMPTY, List.of(), List.of(), List.of());

  /** Some fields in one set of metres, with what they have in a role. */
  static Drawing of(Fields all, Role role) {
    FarmMap map = new FarmMap(all.chosen());
    List<Area> outlines = new ArrayList<>();
    List<Point> places = new ArrayList<>();
    for (FarmField field : all.chosen()) {
      FieldShares.areas(field.project(), role)
          .forEach(area -> outlines.add(map.fromField(field.key(), area)));
      FieldShares.places(field.project(), role)
          .forEach(place -> places.add(map.fromField(field.key(), place)));
    }
    return new Drawing(map.whole().site(), outlines, places, List.of());
  }
}
