package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.field.Point;

/** One output, by its index, at one place. */
public record Spot(Point place, int output) {
  public static List<Spot> of(List<Point> places, int output) {
    return places.stream().map(place -> new Spot(place, output)).toList();
  }

  public static List<Point> places(List<Spot> spots) {
    return spots.stream().map(Spot::place).toList();
  }
}
