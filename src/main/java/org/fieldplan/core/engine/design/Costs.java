package org.fieldplan.core.engine.design;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.CostZones;

/**
 * What measurements cost. Sums are decimal, so that 0.3 buys three at 0.1.
 *
 * @param prices for each output; the zones multiply them
 * @param stop the price of going to a place
 */
public record Costs(double[] prices, double stop, CostZones zones) {
  public static Costs of(double[] prices, double stop) {
    return new Costs(prices, stop, new CostZones(List.of()));
  }

  public boolean varyWithPlace() {
    return !zones.zones().isEmpty();
  }

  /** Without its stop. */
  public double price(Measurement measurement) {
    return prices[measurement.output()] * zones.factor(measurement.place());
  }

  BigDecimal total(List<Measurement> measurements, int stops) {
    return measurements.stream()
        .map(
            each ->
                BigDecimal.valueOf(prices[each.output()])
                    .multiply(BigDecimal.valueOf(zones.factor(each.place()))))
        .reduce(BigDecimal.valueOf(stop).multiply(BigDecimal.valueOf(stops)), BigDecimal::add);
  }

  /** Of one stop on ordinary ground, at which the given outputs are measured. */
  BigDecimal ofStop(int[] outputs) {
    return Arrays.stream(outputs)
        .mapToObj(output -> BigDecimal.valueOf(prices[output]))
        .reduce(BigDecimal.valueOf(stop), BigDecimal::add);
  }
}
