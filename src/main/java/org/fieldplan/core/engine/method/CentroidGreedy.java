package org.fieldplan.core.engine.method;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.VarianceReduction;
import org.fieldplan.core.engine.search.Candidates;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.engine.search.Selection;
import org.fieldplan.core.field.Point;

/** Greedy among the clique centroids and the prediction points (Dutta, Wilde and Smith). */
public final class CentroidGreedy extends PlacingStrategy {
  public CentroidGreedy() {
    super(
        "Centroid greedy",
        Option.PREDICTION_POINTS,
        Option.PRIORITIES,
        Option.SAMPLES_THERE,
        Option.LAYERS);
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    return new Selection(problem, context.warnings())
        .greedy(Candidates.centroids(problem, context.progress()), context.progress());
  }

  /**
   * For a problem of places only: how much a sample at each of some places would lower the mean
   * variance after the chosen ones, on thinned points. The first sample under an unknown mean gains
   * without bound, so its figures only rank the places.
   */
  public static double[] gains(
      DesignProblem problem, List<Point> chosen, List<Point> places, Progress progress) {
    DesignProblem after =
        problem.withPoints(problem.points().thinned(1_500)).withPinned(Measurement.at(chosen, 0));
    return VarianceReduction.of(after, Measurement.at(places, 0), progress).gains();
  }
}
