package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.field.Point;

/**
 * One output measured at one place. A pinned sample stays where it is when the rest are planned.
 */
public record Sample(Point place, String output, double cost, boolean pinned) {
  public static Sample of(Point place, Output output, boolean pinned) {
    return new Sample(place, output.name(), output.price(), pinned);
  }

  public static List<Point> places(List<Sample> samples) {
    return samples.stream().map(Sample::place).toList();
  }

  public Sample withPinned(boolean value) {
    return new Sample(place, output, cost, value);
  }
}
