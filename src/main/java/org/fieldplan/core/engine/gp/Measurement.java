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
    return spots.stream()
        .map(
            spot ->
                new Measurement(
                    spot.output(), spot.bag().coresAt(spot.place()), spot.bag().noiseFactor()))
        .toList();
  }

  /**
   * For searches that move single cores: a ring is taken as its centre, and a bag from wider
   * ground, which tells little of any one place, is left out.
   */
  public static List<Measurement> asPoints(List<Spot> spots) {
    return spots.stream()
        .filter(spot -> !spot.bag().spread())
        .map(spot -> at(spot.place(), spot.output()))
        .toList();
  }

  /** About as many point samples as would take as long to krige from. */
  public static int work(List<Measurement> measurements) {
    return Math.max(
        measurements.size(), measurements.stream().mapToInt(each -> each.cores.size()).sum() / 2);
  }

  public static List<Point> places(List<Measurement> measurements) {
    return measurements.stream().map(Measurement::place).toList();
  }

  /** Where the first core is taken. */
  public Point place() {
    return cores.get(0);
  }
}
