package org.fieldplan.core.engine.gp;

import java.util.List;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Spot;

/**
 * One output, by its index, measured on the mean of some cores. A point sample has one core.
 *
 * @param noiseFactor what the output's noise is multiplied by
 */
public record Measurement(int output, List<Point> cores, double noiseFactor) {
  public static Measurement at(Point place, int output) {
    return new Measurement(output, List.of(place), 1);
  }

  public static List<Measurement> at(List<Point> places, int output) {
    return places.stream().map(place -> at(place, output)).toList();
  }

  public static List<Measurement> of(List<Spot> spots) {
    return spots.stream().map(spot -> at(spot.place(), spot.output())).toList();
  }

  public static List<Point> places(List<Measurement> measurements) {
    return measurements.stream().map(Measurement::place).toList();
  }

  /** Where the first core is taken. */
  public Point place() {
    return cores.get(0);
  }
}
