package org.fieldplan.core.engine.method;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.search.SearchContext;

/** A way to choose samples: a problem in, a design out. It holds no state. */
public interface Strategy {
  /** As people read it. */
  String title();

  /** Which of the options that are asked for it heeds. The user is told of all the others. */
  Set<Option> heeds(Set<Option> asked);

  /**
   * The measurements to add. They are affordable, on the ground and at the least spacing, but fewer
   * than the money buys if that leaves no room or no error is left.
   */
  List<Measurement> plan(DesignProblem problem, SearchContext context);

  /**
   * For a method that knows nothing of dear ground: its design for as many stops as can be paid
   * for.
   *
   * @param designs gives one for the money of so many stops fewer
   */
  static List<Measurement> affordable(
      DesignProblem problem, IntFunction<List<Measurement>> designs) {
    int most = problem.constraints().stops();
    double pinned = problem.pinned().stream().mapToDouble(problem.costs()::price).sum();
    for (int stops = most; ; ) {
      List<Measurement> design = designs.apply(most - stops);
      double share = (problem.constraints().money() + pinned) / (problem.cost(design) + pinned);
      if (problem.affords(design) || stops == 0) {
        return problem.affords(design) ? design : List.of();
      }
      stops = (int) Math.max(0, Math.min(stops - 1, Math.ceil(stops * share)));
    }
  }
}
