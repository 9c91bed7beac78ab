package org.fieldplan.core.select;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.search.AnalysisSearch;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.model.Spot;

/**
 * {@code auto} for several outputs.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class MixedSelector {
  private final AnalysisSearch search;

  /**
   * The drafts are layouts on the way to the result. A {@code thoroughness} of 1 is the full
   * effort.
   */
  public MixedSelector(
      MixedProblem problem,
      double thoroughness,
      Progress progress,
      Consumer<String> warnings,
      Consumer<List<Spot>> drafts) {
    search =
        new AnalysisSearch(
            problem.design(),
            SearchContext.of(progress, thoroughness)
                .withWarnings(warnings)
                .withDrafts(draft -> drafts.accept(MixedProblem.spots(draft))));
  }

  /** Several layouts, the first being plain greedy's; the caller scores them and takes the best. */
  public List<List<Spot>> select() {
    return search.finalists().stream().map(MixedProblem::spots).toList();
  }
}
