package org.fieldplan.core.engine.method;

import java.util.List;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.search.Annealing;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;

/** Spatial simulated annealing from a random start. */
public final class SpatialAnnealing extends PlacingStrategy {
  public SpatialAnnealing() {
    super(
        "Simulated annealing",
        Option.PREDICTION_POINTS,
        Option.PRIORITIES,
        Option.SAMPLES_THERE,
        Option.LAYERS,
        Option.WORST_CASE);
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    return Annealing.of(problem, context);
  }
}
