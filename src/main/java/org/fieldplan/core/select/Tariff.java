package org.fieldplan.core.select;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Spot;

/**
 * What analyses cost, and how many may be bought.
 *
 * @param prices for each output
 * @param stop the price of going to a place, shared by all analyses there
 * @param caps for each output, the most samples
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public record Tariff(double budget, double[] prices, double stop, int[] caps) {
  /** The cost of some samples, besides the stops that are paid for already. */
  double cost(List<Spot> samples, List<Point> paid) {
    Set<Point> stops = new HashSet<>(Spot.places(samples));
    paid.forEach(stops::remove);
    return stop * stops.size() + samples.stream().mapToDouble(spot -> prices[spot.output()]).sum();
  }

  /** What is left after buying some samples. */
  public Tariff after(List<Spot> samples, List<Point> paid) {
    int[] left = caps.clone();
    samples.forEach(spot -> left[spot.output()] = Math.max(0, left[spot.output()] - 1));
    // Binary rounding must not lose the last sample that decimal prices would buy.
    return new Tariff(budget * (1 + 1e-14) - cost(samples, paid), prices, stop, left);
  }

  /** The most samples of one output that the money could buy. */
  public int most(int output) {
    return (int)
        Math.max(
            0, Math.min(Math.min(Limits.SAMPLES, caps[output]), budget / prices[output] + 1e-9));
  }

  /** The most samples of all outputs together. */
  public int most() {
    return (int)
        Math.max(
            0,
            Math.min(
                Math.min(Limits.SAMPLES, IntStream.range(0, prices.length).map(this::most).sum()),
                budget
                        / IntStream.range(0, prices.length)
                            .filter(output -> caps[output] > 0)
                            .mapToDouble(output -> prices[output])
                            .min()
                            .orElse(1)
                    + 1e-9));
  }
}
