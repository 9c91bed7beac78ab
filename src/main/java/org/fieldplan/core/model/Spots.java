package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.field.Point;

/** Spots as arrays, in a kernel's coordinates. */
public record Spots(double[] us, double[] vs, int[] outputs) {
  public static Spots of(Kernel kernel, List<Spot> spots) {
    List<Point> places = Spot.places(spots);
    return new Spots(
        kernel.metric().u(places),
        kernel.metric().v(places),
        spots.stream().mapToInt(Spot::output).toArray());
  }

  /** The places, each with the kernel's own output. */
  public static Spots at(Kernel kernel, List<Point> places) {
    return of(kernel, Spot.of(places, kernel.output()));
  }

  public int size() {
    return us.length;
  }
}
