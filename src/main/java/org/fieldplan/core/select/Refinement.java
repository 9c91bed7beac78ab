package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.List;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.Progress;

/**
 * Improves a layout. Samples descend together; then, to leave a local minimum, the layout
 * "breathes" (Fritzke, Breathing K-Means, 2020): a few samples are added where the error is high,
 * all settle, the least useful go, and all settle again. The result is kept if it is better. Where
 * samples may only go on candidates, swaps take the place of descent.
 */
final class Refinement {
  private static final Consumer<List<Point>> UNSEEN = places -> {};

  private final Problem problem;
  private final Effort effort;
  private final Swaps swaps;
  private final Consumer<List<Point>> drafts;

  /** A {@code thoroughness} of 1 is the full effort. */
  Refinement(Problem problem, List<Point> candidates, double thoroughness, Progress progress, Consumer<List<Point>> drafts) {
    this.problem = problem;
    this.drafts = drafts;
    // Small problems get a fixed number of steps. Beyond them, time grows far slower than size.
    double step = (double) problem.points().size() * problem.total() * (1.6 * problem.total() + 60) + 1e6;
    double allowance = Math.min(900 * step, 7.5e9 * Math.pow(step / 1e7, 0.45));
    effort = new Effort(allowance * thoroughness * (problem.goal() == Goal.WORST ? 1.5 : 1), progress);
    swaps = new Swaps(problem, candidates, effort);
  }

  /** The best layout found from the starts, each of which must be allowed and not empty. */
  List<Point> improve(List<List<Point>> starts) {
    List<Criterion> ladder = Criterion.ladder(problem);
    if (!problem.candidates().isEmpty()) { return swapOnly(starts.get(0), ladder); }
    boolean worst = ladder.size() > 1;
    double searchEnd = worst ? 0.65 : 0.9;
    Criterion searched = ladder.get(worst ? 1 : 0);
    List<Descent.Result> settled = new ArrayList<>();
    for (List<Point> start : starts) {
      double until = effort.share() + searchEnd * 0.6 / starts.size();
      Consumer<List<Point>> shown = settled.isEmpty() ? drafts : UNSEEN;
      List<Point> places = worst ? descent(ladder.get(0), start).from(start, 40, 1e-3, (effort.share() + until) / 2, shown).places() : start;
      settled.add(descent(searched, places).from(places, 100, 2e-4, until, shown));
    }
    List<Point> best = breathe(Collections.min(settled, Comparator.comparingDouble(Descent.Result::value)), searched, searchEnd);
    List<Criterion> last = ladder.subList(worst ? 2 : 0, ladder.size());
    for (int i = 0; i < last.size(); i++) {
      best = descent(last.get(i), best).from(best, 200, 1e-6, effort.share() + (1 - searchEnd) / last.size(), drafts).places();
    }
    return best;
  }

  private Descent descent(Criterion criterion, List<Point> typical) { return new Descent(problem, criterion, typical, effort); }

  private List<Point> breathe(Descent.Result start, Criterion criterion, double untilShare) {
    Descent descent = descent(criterion, start.places());
    Descent.Result best = start;
    int count = start.places().size();
    int deepest = Math.max(2, Math.min(count / 12, 20));
    int depth = deepest;
    boolean sweeping = true;
    for (int failures = 0; failures < 25 && effort.share() < untilShare; ) {
      Exchange layout = new Exchange(problem, criterion, best.places(), effort);
      sweeping = sweeping && swaps.sweep(layout, Math.min(untilShare, effort.share() + 0.06));
      if (!sweeping) {
        swaps.addSome(layout, depth);
        if (failures % 2 == 0) {
          layout = new Exchange(problem, criterion, descent.from(layout.places(), 5, 0, untilShare, UNSEEN).places(), effort);
        }
        swaps.dropTo(layout, count, failures % 2 == 0 ? 0 : Math.min(depth, layout.places().size() - count));
      }
      Descent.Result trial = descent.from(layout.places(), 40, 0.02 / count / 10, untilShare, UNSEEN);
      double gain = best.value() - trial.value();
      if (gain > 0) {
        best = trial;
        drafts.accept(best.places());
      }
      if (gain > 1e-4) { failures = 0; } else {
        failures++;
        sweeping = false;
        depth = depth == 1 ? Math.max(2, deepest / 2) : (depth * 2) / 3;
      }
    }
    return best.places();
  }

  private List<Point> swapOnly(List<Point> start, List<Criterion> ladder) {
    List<Point> best = start;
    for (int i = 0; i < ladder.size(); i++) {
      double untilShare = (i + 1.0) / ladder.size();
      double least = Double.POSITIVE_INFINITY;
      for (int failures = 0; failures < 12 && effort.share() < untilShare; failures++) {
        Exchange layout = new Exchange(problem, ladder.get(i), best, effort);
        if (least < Double.POSITIVE_INFINITY) {
          swaps.addSome(layout, 1 + failures % 3);
          swaps.dropTo(layout, start.size(), Math.min(start.size(), layout.places().size() - start.size()));
        }
        while (swaps.sweep(layout, untilShare)) { effort.inner().check(); }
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
}
