package org.fieldplan.core.select;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.method.MultiGreedy;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.model.Spot;

/**
 * The selectors of Zhang, Hoang, Low and Kankanhalli.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class EntropySelector {
  private final DesignProblem problem;
  private final SearchContext context;

  public EntropySelector(
      MixedProblem problem, int inducing, Progress progress, Consumer<String> warnings) {
    this.problem = problem.design();
    context = new SearchContext(progress, 1, 0, inducing, warnings, draft -> {});
  }

  /** The samples in the order taken. */
  public List<Spot> select(Method method) {
    return MixedProblem.spots(method.strategy().plan(problem, context));
  }

  /**
   * What is proven of samples that m-Greedy chose for this problem; nothing if they are not its
   * candidates.
   */
  public Optional<Guarantee> guarantee(List<Spot> samples) {
    return new MultiGreedy().guarantee(problem, Measurement.of(samples), context);
  }
}
