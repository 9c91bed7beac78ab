package org.fieldplan.core.engine.method;

import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.loss.CandidateFactor;
import org.fieldplan.core.engine.loss.Objective;

/** m-Var: the largest entropy among all outputs. */
public final class MultiVariance extends EntropyStrategy {
  public MultiVariance() {
    super("m-Var", true);
  }

  @Override
  Objective rule(Entropies entropies, Progress progress) {
    CandidateFactor chosen = entropies.joint();
    return entropies.rule(c -> entropies.entropy(chosen, c), chosen::add);
  }
}
