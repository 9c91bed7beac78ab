package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.loss.LocalGradient;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.select.Goal;

/**
 * Improves a layout. Samples descend together; then, to leave a local minimum, the layout
 * "breathes" (Fritzke, Breathing K-Means, 2020): a few samples are added where the error is high,
 * all settle, the least useful go, and all settle again. The result is kept if it is better. Where
 * samples may only go on candidates, swaps take the place of descent.
 */
public final class Refinement {

  /** An allowance of fewer exact steps than this is not worth spending after the local ones. */
  private static final int FEWEST_EXACT_STEPS = 60;

  private final DesignProblem problem;
  private final Effort effort;
  private final boolean affordsBreath;
  private final Swaps swaps;
  private final SearchContext context;
  private final Consumer<List<Point>> drafts;

  public Refinement(DesignProblem problem, List<Point> candidates, SearchContext context) {
    this.problem = problem;
    drafts = context::show;
    // Small problems get a fixed number of steps. Beyond them, time grows far slower than size, and
    // the average of few samples stops where its gains no longer show.
    double step =
        (double) problem.points().size() * problem.total() * (1.6 * problem.total() + 60) + 1e6;
    double allowance =
        Math.min(
            2_000 * step,
            Math.min(9e9 * Math.pow(step / 1e7, 0.75), 4e10 * Math.pow(step / 8e7, 0.3)));
    double share = step > 3e6 ? Math.max(0.4, Math.min(1, problem.total() / 150.0)) : 1;
    allowance *= context.thoroughness();
    affordsBreath = allowance > FEWEST_EXACT_STEPS * step && 2 * problem.count() > problem.total();
    effort =
        new Effort(
            allowance * (problem.loss().goal() == Goal.WORST ? 1.2 : share), context.progress());
    swaps = new Swaps(problem, candidates, effort);
    this.context = context;
  }

  /** The best layout found from the starts, each of which must be allowed and not empty. */
  public List<Point> improve(List<List<Point>> starts) {
    List<PowerMean> ladder = PowerMean.ladder(problem);
    if (!problem.ground().isContinuous()) {
      return swapOnly(starts.get(0), ladder);
    }
    Optional<LocalGradient> local =
        LocalGradient.of(problem, ladder.get(0), starts.get(0), effort.inner());
    if (local.isPresent()) {
      return locally(local.get(), starts, ladder.get(0));
    }
    boolean worst = ladder.size() > 1;
    List<Descent.Result> settled = new ArrayList<>();
    for (List<Point> start : starts) {
      double until = effort.share() + (worst ? 0.2 : 0.45) / starts.size();
      settled.add(
          descent(ladder.get(0), start)
              .from(
                  start,
                  100,
                  worst ? 1e-3 : 2e-4,
                  until,
                  settled.isEmpty() ? drafts : Refinement::unseen));
    }
    Descent.Result leader =
        Collections.min(settled, Comparator.comparingDouble(Descent.Result::value));
    List<Point> best = breathe(leader, ladder.get(0), worst ? 0.35 : 0.92);
    if (!worst) {
      return descent(ladder.get(0), best).from(best, 200, 1e-6, 1, drafts).places();
    }
    best =
        breathe(
            descent(ladder.get(1), best).from(best, 150, 2e-4, 0.6, drafts), ladder.get(1), 0.6);
    return polish(best);
  }

  private List<Point> locally(LocalGradient gradient, List<List<Point>> starts, PowerMean mean) {
    if (!affordsBreath) {
      return new LocalRefinement(problem, gradient, context).improve(starts);
    }
    List<Point> settled = new LocalRefinement(problem, gradient, context.silent()).improve(starts);
    return breathe(descent(mean, settled).from(settled, 0, 0, 1, drafts), mean, 0.4);
  }

  /** Descends on the goal's criteria of the highest powers, with all the effort that is left. */
  public List<Point> polish(List<Point> start) {
    List<PowerMean> ladder = PowerMean.ladder(problem);
    List<Point> best = start;
    for (int i = 2; i < ladder.size(); i++) {
      double until = effort.share() + (1 - effort.share()) / (ladder.size() - i);
      best = descent(ladder.get(i), best).from(best, 300, 1e-5, until, drafts).places();
    }
    return best;
  }

  private Descent descent(PowerMean criterion, List<Point> typical) {
    return new Descent(problem, Stops.PLAIN, criterion, typical, problem.count(), effort);
  }

  private List<Point> breathe(Descent.Result start, PowerMean criterion, double untilShare) {
    Descent descent = descent(criterion, start.places());
    Descent.Result best = start;
    int count = start.places().size();
    int deepest = Math.max(2, Math.min(count / 30, 20));
    int depth = deepest;
    boolean sweeping = true;
    for (int failures = 0; failures < 25 && effort.share() < untilShare; ) {
      Exchange layout = new Exchange(problem, criterion, best.places(), effort);
      sweeping = sweeping && swaps.sweep(layout, Math.min(untilShare, effort.share() + 0.06));
      if (!sweeping) {
        swaps.addSome(layout, depth);
        if (failures % 2 == 0) {
          layout =
              new Exchange(
                  problem,
                  criterion,
                  descent.from(layout.places(), 5, 0, untilShare, Refinement::unseen).places(),
                  effort);
        }
        swaps.dropTo(
            layout, count, failures % 2 == 0 ? 0 : Math.min(depth, layout.places().size() - count));
      }
      Descent.Result trial =
          descent.from(layout.places(), 40, 0.005 / count, untilShare, Refinement::unseen);
      double gain = best.value() - trial.value();
      if (gain > 0) {
        best = trial;
        drafts.accept(best.places());
      }
      if (gain > 1e-4) {
        failures = 0;
      } else {
        failures++;
        sweeping = false;
        depth = depth == 1 ? Math.max(2, deepest / 2) : (depth * 2) / 3;
      }
    }
    return best.places();
  }

  private List<Point> swapOnly(List<Point> start, List<PowerMean> ladder) {
    List<Point> best = start;
    for (int i = 0; i < ladder.size(); i++) {
      double untilShare = (i + 1.0) / ladder.size();
      double least = Double.POSITIVE_INFINITY;
      for (int failures = 0; failures < 12 && effort.share() < untilShare; failures++) {
        Exchange layout = new Exchange(problem, ladder.get(i), best, effort);
        if (least < Double.POSITIVE_INFINITY) {
          swaps.addSome(layout, 1 + failures % 3);
          swaps.dropTo(
              layout, start.size(), Math.min(start.size(), layout.places().size() - start.size()));
        }
        while (swaps.sweep(layout, untilShare)) {
          effort.inner().check();
        }
        if (layout.value() < least - 1e-9) {
          least = layout.value();
          best = layout.places();
          failures = 0;
          drafts.accept(best);
        }
      }
    }
    return best;
  }

  private static void unseen(List<Point> draft) {}
}
