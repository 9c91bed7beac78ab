package org.fieldplan.core.plan;

import org.fieldplan.core.InputException;

/**
 * What a plan is for, besides a good map.
 *
 * @param focus whether places count by how much the threshold is in doubt there
 * @param pairShare the share of the samples that go close beside others, for a sound fit later
 * @param revisit whether the plan picks among the existing sites, as if they were not yet sampled
 */
public record Tactics(boolean focus, double pairShare, boolean revisit) {
  public static final Tactics NONE = new Tactics(false, 0, false);

  public Tactics {
    InputException.require(
        pairShare >= 0 && pairShare <= 0.5, "The share for close pairs must be between 0 and 0.5.");
  }

  public Tactics withFocus(boolean value) {
    return new Tactics(value, pairShare, revisit);
  }

  public Tactics withPairShare(double value) {
    return new Tactics(focus, value, revisit);
  }

  public Tactics withRevisit(boolean value) {
    return new Tactics(focus, pairShare, value);
  }
}
