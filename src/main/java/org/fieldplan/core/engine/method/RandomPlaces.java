package org.fieldplan.core.engine.method;

import java.util.List;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.search.Placement;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;

/** Uniformly random places, the same on every run. */
public final class RandomPlaces extends PlacingStrategy {
  public RandomPlaces() {
    super("Random");
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    return Placement.random(problem, context.progress());
  }
}
