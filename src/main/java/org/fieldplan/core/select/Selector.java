package org.fieldplan.core.select;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.method.Auto;
import org.fieldplan.core.engine.method.CentroidGreedy;
import org.fieldplan.core.engine.method.PlacingStrategy;
import org.fieldplan.core.engine.method.SaturateCover;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;

/**
 * Runs any method on a problem.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class Selector {
  private final DesignProblem problem;
  private final SearchContext context;

  /**
   * The drafts are layouts on the way to the result, for showing; they may come in quick bursts.
   */
  public Selector(Problem problem, Consumer<String> warnings, Consumer<List<Point>> drafts) {
    context =
        SearchContext.of(Progress.NONE, 1)
            .withWarnings(warnings)
            .withDrafts(draft -> drafts.accept(Measurement.places(draft)));
    this.problem = PlacingStrategy.thinned(problem.design(), context);
  }

  /**
   * The places for the new samples. {@code auto} gives several layouts, the first being the paper's
   * method's; the caller scores them and takes the best.
   *
   * @param gridSide for grid-greedy, or 0 for about two nodes to each prediction point
   * @param thoroughness the share of its usual effort that {@code auto} makes
   */
  public List<List<Point>> select(
      Method method, int gridSide, double thoroughness, Progress progress) {
    if (method.usesEntropy() && problem.count() > 0) {
      throw new IllegalArgumentException(method + " chooses outputs as well as places");
    }
    SearchContext run =
        new SearchContext(
            progress,
            thoroughness,
            gridSide,
            context.inducing(),
            context.warnings(),
            context.drafts());
    return method == Method.AUTO
        ? Auto.layouts(problem, run)
        : List.of(Measurement.places(method.strategy().plan(problem, run)));
  }

  /**
   * How much a sample at each of some places would lower the mean variance after the given ones.
   */
  public double[] gains(List<Point> chosen, List<Point> places, Progress progress) {
    return CentroidGreedy.gains(problem, chosen, places, progress);
  }

  /** The α of Krause et al.'s Theorem 5. */
  public double saturateAlpha(Progress progress) {
    return SaturateCover.alpha(problem, progress);
  }
}
