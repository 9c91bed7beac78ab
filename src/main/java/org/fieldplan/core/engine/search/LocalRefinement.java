package org.fieldplan.core.engine.search;

import java.util.Comparator;
import java.util.List;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.loss.LocalGradient;
import org.fieldplan.core.field.Point;

/**
 * Improves a layout of hundreds of samples, where many cheap steps do more than a few exact ones.
 * The neighbours are found anew between rounds.
 */
final class LocalRefinement {
  private static final int STEPS = 80;
  private static final int FIRST_STEPS = 4;
  private static final int MOST_SWEEPS = 3;

  private final DesignProblem problem;
  private final LocalGradient gradient;
  private final SearchContext context;

  LocalRefinement(DesignProblem problem, LocalGradient gradient, SearchContext context) {
    this.problem = problem;
    this.gradient = gradient;
    this.context = context;
  }

  List<Point> improve(List<List<Point>> starts) {
    Effort effort =
        new Effort(
            STEPS * gradient.work() * Math.max(0.3, context.thoroughness()), context.progress());
    Descent.Result best =
        starts.stream()
            .map(start -> round(start, FIRST_STEPS, effort))
            .min(Comparator.comparingDouble(Descent.Result::value))
            .orElseThrow();
    for (double gain = 1; gain > 5e-4 && effort.share() < 1; ) {
      Descent.Result next = round(best.places(), 25, effort);
      gain = best.value() - next.value();
      best = next;
    }
    // A whole field's points stand for their cells, and so make no dips.
    return problem.points().cell() > 0 ? best.places() : swept(best);
  }

  private List<Point> swept(Descent.Result start) {
    Effort free = new Effort(Double.POSITIVE_INFINITY, context.progress().silent());
    Descent.Result best = start;
    double gain = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && gain > 0.01; sweep++) {
      Descent.Result next = round(new Patches(problem, free).sweep(best.places()), 8, free);
      gain = best.value() - next.value();
      best = gain > 0 ? next : best;
    }
    return best.places();
  }

  private Descent.Result round(List<Point> start, int steps, Effort effort) {
    return new Descent(
            problem,
            gradient.around(start),
            1,
            sample -> problem.ground().region(),
            problem.count(),
            effort)
        .from(start, steps, 4e-5, 1, steps > FIRST_STEPS ? context::show : draft -> {});
  }
}
