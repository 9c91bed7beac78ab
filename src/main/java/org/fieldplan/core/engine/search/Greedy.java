package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.Objective;

/**
 * Forward selection by gain per unit of cost, until the objective is satisfied or nothing more is
 * allowed. The lowest index wins a tie. Every gain is looked at in every step: variance reduction
 * is not submodular, so a stale gain is no upper bound.
 */
public final class Greedy {
  private Greedy() {}

  /** What a selection may still take. */
  public interface Purse {
    /** What a candidate's gain is divided by. */
    double weight(int candidate);

    boolean allows(int candidate);

    boolean allowsAny();

    void spend(int candidate);

    /** The share that is gone, from 0 to 1. */
    double used();
  }

  /** The candidates in the order taken. One may be taken more than once. */
  public static List<Integer> select(Objective objective, Purse budget, Progress progress) {
    List<Integer> taken = new ArrayList<>();

    while (budget.allowsAny() && !objective.isSatisfied()) {
      progress.report(budget.used());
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

  /** The measurements that greedy takes. */
  public static List<Measurement> select(
      Objective objective,
      DesignProblem problem,
      List<Measurement> candidates,
      Budget.Outlook outlook,
      Progress progress) {
    return select(objective, new Budget(problem, candidates, outlook, progress), progress).stream()
        .map(candidates::get)
        .toList();
  }

  private static int best(double[] gains, Purse budget) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < gains.length; i++) {
      double rate = gains[i] / budget.weight(i);
      if (rate > most && budget.allows(i)) {
        most = rate;
        best = i;
      }
    }
    return best;
  }
}
