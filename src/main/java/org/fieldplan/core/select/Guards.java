package org.fieldplan.core.select;

import java.util.List;
import java.util.Optional;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.route.WalkLimit;

/**
 * What a plan must withstand and keep to, besides a {@link Problem}. Variances are shares of the
 * sill. The limits are on the problem's own model, with no sample lost.
 *
 * @param models the plan's loss is the largest over these, each divided by its norm
 * @param lost how many samples may be lost
 * @param safe how many of the fixed samples, from the first, cannot be
 * @param required places whose priority is one over the most variance allowed there
 * @param meanLimit the most mean variance over {@code scoring}, or 0 for no limit
 * @param price of the analysis, which the zones multiply
 * @param stop the price of going to a place
 */
public record Guards(
    List<Guess> models,
    int lost,
    int safe,
    Optional<PredictionPoints> required,
    double meanLimit,
    PredictionPoints scoring,
    Optional<WalkLimit> walk,
    CostZones costs,
    double price,
    double stop,
    double money) {
  /** One model that may be the true one, and the loss that a plan made for it alone reaches. */
  public record Guess(Kernel kernel, double norm) {}

  double priceAt(Point place) {
    return price * costs.factor(place) + stop;
  }
}
