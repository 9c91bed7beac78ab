package org.fieldplan.core.engine.method;

import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.loss.CandidateFactor;
import org.fieldplan.core.engine.loss.Objective;

/** s-Var: the largest entropy among the targets, each taken alone. */
public final class SingleVariance extends EntropyStrategy {
  public SingleVariance() {
    super("s-Var", false);
  }

  @Override
  Objective rule(Entropies entropies, Progress progress) {
    CandidateFactor chosen = entropies.separate();
    return entropies.rule(
        c -> entropies.isTarget(c) ? entropies.entropy(chosen, c) : Double.NEGATIVE_INFINITY,
        chosen::add);
  }
}
