package org.fieldplan.core.engine.method;

import java.util.List;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.search.Candidates;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.engine.search.Selection;
import org.fieldplan.core.field.Point;

/** Greedy among the nodes of a square grid, with about two to each prediction point unless told. */
public final class GridGreedy extends PlacingStrategy {
  public GridGreedy() {
    super(
        "Grid greedy",
        Option.PREDICTION_POINTS,
        Option.PRIORITIES,
        Option.SAMPLES_THERE,
        Option.LAYERS);
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    int side =
        context.gridSide() > 0
            ? context.gridSide()
            : (int) Math.ceil(Math.sqrt(2.0 * problem.points().size()));
    return new Selection(problem, context.warnings())
        .greedy(Candidates.grid(problem, side, context.progress()), context.progress());
  }
}
