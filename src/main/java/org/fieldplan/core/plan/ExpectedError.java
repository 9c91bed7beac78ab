package org.fieldplan.core.plan;

import java.util.Optional;
import org.fieldplan.core.Internal;
import org.fieldplan.core.model.Model;

/**
 * By how much the first target's map is likely to miss new lab results, while its model is still
 * assumed. On four in five of the real fields that were tried, it did so by an amount in this
 * range: see docs/benchmarks.md.
 */
@Internal
public record ExpectedError(double low, double high) {
  /**
   * Empty if the plan has no sample, or its model is given or fitted. The range was measured for
   * points, so bags from cells or zones have none.
   */
  public static Optional<ExpectedError> of(Plan plan) {
    Model model = plan.project().model();
    if (!model.averaged()
        || model.fitted()
        || plan.samples().isEmpty()
        || plan.samples().stream().anyMatch(each -> each.bag().spread())) {
      return Optional.empty();
    }
    double promised = Math.sqrt(plan.score().meanVariance() + model.noise());
    // Real fields spread more widely as samples are added: some follow the model, some are noise.
    double share = Math.min(1, promised / Math.sqrt(model.sill() + model.noise()));
    return Optional.of(
        new ExpectedError(
            0.98 * Math.pow(share, 0.4) * promised, 1.19 * Math.pow(share, -0.65) * promised));
  }
}
