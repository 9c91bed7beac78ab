package org.fieldplan.core.engine.search;

import java.util.List;
import java.util.Random;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.field.Point;

/**
 * Spatial simulated annealing (van Groenigen and Stein, 1998), the method of R's spsann: one sample
 * at a time jumps within a shrinking radius, and a worse layout is kept with a chance that falls as
 * the search cools. It makes 440 trials for each sample, or fewer where those would take minutes.
 */
public final class Annealing {
  private static final int TRIALS_PER_SAMPLE = 440;
  private static final double MOST_WORK = 2e10;

  private Annealing() {}

  public static List<Point> of(DesignProblem problem, SearchContext context) {
    return from(problem, Placement.random(problem, context.progress().silent()), 0, context);
  }

  /** From a given layout, with a share of the cooling taken as done. */
  public static List<Point> from(
      DesignProblem problem, List<Point> start, double cooled, SearchContext context) {
    Progress progress = context.progress();
    List<Point> best = start;
    if (best.isEmpty()) {
      return best;
    }
    List<PowerMean> ladder = PowerMean.ladder(problem);
    Effort uncounted = new Effort(1, progress.silent());
    Exchange layout =
        new Exchange(problem, ladder.get(Math.min(2, ladder.size() - 1)), best, uncounted);
    Swaps rules = new Swaps(problem, List.of(), uncounted);
    int count = best.size();
    double trials =
        Math.min(
            TRIALS_PER_SAMPLE * Math.max(count, 10),
            MOST_WORK / problem.total() / (problem.points().size() + 3.0 * problem.total()));
    double gap = Math.sqrt(problem.ground().region().squareMetres() / count);
    Random random = new Random(1);
    double value = layout.value();
    double least = value;
    for (int trial = (int) (cooled * trials); trial < trials; trial++) {
      double done = trial / trials;
      progress.report(done);
      List<Point> places = layout.places();
      // A moved sample goes to the end, so drawing from the front gives each its turn.
      int sample = random.nextInt((count + 1) / 2);
      double radius =
          gap * (random.nextDouble() < 0.1 ? Math.sqrt(count) / 2 : Math.pow(0.04, done));
      Point place =
          problem
              .ground()
              .nearest(
                  places
                      .get(sample)
                      .plus(radius * random.nextGaussian(), radius * random.nextGaussian()));
      if (rules.hasRoom(place, places, sample)) {
        Exchange.Probe probe = layout.probe(place);
        double temperature = 0.03 / count * Math.pow(0.003, done);
        if (layout.valueSwapped(probe, sample)
            < value - temperature * Math.log(1 - random.nextDouble())) {
          layout.add(probe);
          layout.remove(sample);
          value = layout.value();
        }
      }
      if (value < least) {
        least = value;
        best = layout.places();
        context.show(best);
      }
    }
    return best;
  }
}
