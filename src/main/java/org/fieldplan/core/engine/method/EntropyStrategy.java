package org.fieldplan.core.engine.method;

import java.util.List;
import java.util.Set;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.engine.search.Budget;
import org.fieldplan.core.engine.search.Greedy;
import org.fieldplan.core.engine.search.SearchContext;

/**
 * Greedy on {@link Entropies}. It takes each candidate at most once, and knows neither prices nor
 * prediction points: the budget only says when to stop.
 */
public abstract class EntropyStrategy implements Strategy {
  private final String title;
  private final boolean joint;

  EntropyStrategy(String title, boolean joint) {
    this.title = title;
    this.joint = joint;
  }

  abstract Objective rule(Entropies entropies, Progress progress);

  @Override
  public String title() {
    return title;
  }

  @Override
  public Set<Option> heeds(Set<Option> asked) {
    return joint
        ? Set.of(Option.SAMPLES_THERE, Option.OTHER_TARGETS, Option.HELPERS)
        : Set.of(Option.SAMPLES_THERE, Option.OTHER_TARGETS);
  }

  @Override
  public List<Measurement> plan(DesignProblem problem, SearchContext context) {
    return Strategy.affordable(
        problem,
        fewer -> {
          DesignProblem plain = problem.withoutSafeguards().lessStops(fewer);
          Entropies entropies = new Entropies(plain, context);
          return entropies.candidates().isEmpty()
              ? List.of()
              : Greedy.select(
                  rule(entropies, context.progress()),
                  plain,
                  entropies.candidates(),
                  Budget.Outlook.BLIND,
                  context.progress());
        });
  }
}
