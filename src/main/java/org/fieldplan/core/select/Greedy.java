package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Progress;

/**
 * Forward selection by gain per unit of cost, until the objective is satisfied or nothing more is
 * allowed. The lowest index wins a tie. Every gain is looked at in every step: variance reduction
 * is not submodular, so a stale gain is no upper bound.
 */
final class Greedy {
  private Greedy() {}

  /** The candidates in the order taken. One may be taken more than once. */
  static List<Integer> select(Objective objective, Allowance budget, Progress progress) {
    List<Integer> taken = new ArrayList<>();
    double total = budget.left();
    while (budget.left() > 0 && !objective.isSatisfied()) {
      progress.report(1 - budget.left() / total);
      int best = best(objective.gains(), budget);
      if (best < 0) {
        break;
      }
      objective.add(best);
      budget.spend(best);
      taken.add(best);
    }
    return taken;
  }

  private static int best(double[] gains, Allowance budget) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < gains.length; i++) {
      double rate = gains[i] / budget.cost(i);
      if (rate > most && budget.allows(i)) {
        most = rate;
        best = i;
      }
    }
    return best;
  }
}
