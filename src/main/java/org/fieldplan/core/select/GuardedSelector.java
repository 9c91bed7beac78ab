package org.fieldplan.core.select;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.search.SafeguardSearch;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;

/**
 * Chooses samples under guards.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class GuardedSelector {
  private final SafeguardSearch search;
  private final Progress progress;

  public GuardedSelector(Problem given, Guards guards, Progress progress) {
    this.progress = progress;
    search = new SafeguardSearch(guards.design(given), progress);
  }

  /** SATURATE's cover and, where errors have limits, a cover of those alone. */
  public List<List<Point>> saturate(Progress stage) {
    return search.saturate(stage).stream().map(Measurement::places).toList();
  }

  /** Layouts for the caller to score, from the given starts and this selector's own. */
  public List<List<Point>> refine(
      List<List<Point>> given, double thoroughness, Consumer<List<Point>> drafts) {
    return search
        .refine(
            given.stream().map(start -> Measurement.at(start, 0)).toList(),
            SearchContext.of(progress, thoroughness)
                .withDrafts(draft -> drafts.accept(Measurement.places(draft))))
        .stream()
        .map(Measurement::places)
        .toList();
  }
}
