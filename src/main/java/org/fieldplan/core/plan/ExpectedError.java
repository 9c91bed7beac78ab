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
  /** As multiples of what the typical model foretells. */
  private static final ExpectedError PLAIN = new ExpectedError(0.93, 1.36);

  /** Layers may tell much or nothing. */
  private static final ExpectedError LAYERED = new ExpectedError(0.85, 1.52);

  /** Empty if the plan has no sample, or its model is given or fitted. */
  public static Optional<ExpectedError> of(Plan plan) {
    Model model = plan.project().model();
    if (!model.averaged() || model.fitted() || plan.samples().isEmpty()) {
      return Optional.empty();
    }
    double promised = Math.sqrt(plan.score().meanVariance() + model.noise());
    ExpectedError factors = plan.project().site().usesLayers() ? LAYERED : PLAIN;
    return Optional.of(new ExpectedError(factors.low * promised, factors.high * promised));
  }
}
