package org.fieldplan.core.engine.design;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.route.WalkLimit;

/**
 * What a design must keep to.
 *
 * @param samples the most measurements
 * @param stops the most stops at which every target is measured
 * @param caps for each output, the most measurements
 */
public record Constraints(
    double money,
    int samples,
    int stops,
    int[] caps,
    Optional<WalkLimit> walk,
    List<ErrorLimit> errors) {

  /** The most that a loss may be, under the model as set and with no sample lost. */
  public record ErrorLimit(Loss loss, double most) {}

  public static Constraints of(double money, int samples, int[] caps) {
    return new Constraints(money, samples, samples, caps, Optional.empty(), List.of());
  }

  public Constraints withLimits(Optional<WalkLimit> longest, List<ErrorLimit> largest) {
    return new Constraints(money, samples, stops, caps, longest, largest);
  }

  Constraints with(double moneyLeft, int samplesLeft, int stopsLeft, int[] capsLeft) {
    return new Constraints(moneyLeft, samplesLeft, stopsLeft, capsLeft, walk, errors);
  }

  /** With the counts lowered to what the money buys and the caps allow. */
  Constraints tightened(Costs costs, int[] targets) {
    double left = Math.max(0, money);
    int[] open = IntStream.range(0, caps.length).filter(output -> caps[output] > 0).toArray();
    double each =
        Arrays.stream(open)
            .mapToDouble(
                output -> Math.min(caps[output], Math.floor(left / costs.prices()[output] + 1e-9)))
            .sum();
    double cheapest =
        Arrays.stream(open).mapToDouble(output -> costs.prices()[output]).min().orElse(1);
    int most = (int) Math.max(0, Math.min(Math.min(samples, each), left / cheapest + 1e-9));
    double bought =
        BigDecimal.valueOf(left).divideToIntegralValue(costs.ofStop(targets)).doubleValue();
    int cap = Arrays.stream(targets).map(target -> caps[target]).max().orElseThrow();
    return with(money, most, (int) Math.max(0, Math.min(bought, Math.min(stops, cap))), caps);
  }
}
