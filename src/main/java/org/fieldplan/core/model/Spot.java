package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/** One output, by its index, at one place. */
public record Spot(Point place, int output, @Internal Composite bag) {
  @Internal
  public Spot {}

  public Spot(Point place, int output) {
    this(place, output, Composite.NONE);
  }

  public static List<Spot> of(List<Point> places, int output) {
    return places.stream().map(place -> new Spot(place, output)).toList();
  }

  public static List<Point> places(List<Spot> spots) {
    return spots.stream().map(Spot::place).toList();
  }
}
