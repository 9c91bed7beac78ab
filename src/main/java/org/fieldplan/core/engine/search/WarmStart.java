package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * Fits a layout to a problem that has changed a little, and moves as few samples as it can. Samples
 * are tried one at a time, from those beside the change outwards, and one moves only if that gains
 * enough. No slope is needed, so it serves with layers and among candidates too.
 */
public final class WarmStart {
  /** How many samples around a change are tried. */
  private static final int NEIGHBOURS = 6;

  /** How many of the least useful samples are tried at far places. */
  private static final int WEAKEST = 3;

  /** The worst case is stood in for by the power mean of 2 to this. */
  private static final int SQUARINGS = 5;

  private final DesignProblem problem;
  private final Effort effort;
  private final Exchange layout;
  private final Swaps rules;
  private final double leastGain;
  private final double firstStep;

  /** The places of the samples that are still to be tried, in turn. */
  private final Set<Point> unsettled = new LinkedHashSet<>();

  /**
   * How hard a search tries.
   *
   * @param work its allowance of multiply-adds
   * @param friction the least share of the loss that a move must gain, times the number of samples
   */
  public record Zeal(double work, double friction) {
    /** For a plan that is to show at once. */
    public static final Zeal QUICK = new Zeal(1.5e8, 0.004);

    /** For a plan that would otherwise be replaced. */
    public static final Zeal THOROUGH = new Zeal(3e9, 0.0002);
  }

  /** A place for a sample, and the logarithm of the loss with the sample there. */
  private record Trial(Exchange.Probe probe, double value) {}

  private WarmStart(
      DesignProblem problem, List<Point> start, double evenness, Zeal zeal, Progress progress) {
    this.problem = problem;
    // Taking in the start costs this much before anything is tried.
    double setUp = 2.0 * problem.points().size() * problem.total() * (problem.total() + 40);
    effort = new Effort(zeal.work + setUp, progress);
    PowerMean mean = new PowerMean(problem.loss(), problem.points(), 0);
    PowerMean worst = new PowerMean(problem.loss(), problem.points(), SQUARINGS);
    layout = new Exchange(problem, evenness < 1 ? mean : worst, start, effort);
    if (evenness > 0 && evenness < 1) {
      layout.judgeBy(blend(mean.weights(), worst, evenness));
    }
    rules = new Swaps(problem, List.of(), effort);
    leastGain = zeal.friction * (1 + 20 * evenness) / problem.count();
    firstStep =
        0.3 * Math.min(problem.process().metric().meanLengthScale(), problem.gap(problem.count()));
  }

  /**
   * As many places as the problem has room for, or none if the start is of no use.
   *
   * @param problem one of places only
   * @param changes where the problem is not as it was
   * @param evenness how much the worst variance counts beside the mean, from 0 to 1
   */
  public static List<Point> from(
      DesignProblem problem,
      List<Point> start,
      List<Point> changes,
      double evenness,
      Zeal zeal,
      Progress progress) {
    List<Point> allowed = new ArrayList<>();
    List<Point> disturbed = new ArrayList<>(changes);
    for (Point place : start) {
      Point near = problem.ground().nearest(place);
      boolean fits = problem.hasRoom(near, allowed);
      if (fits) {
        allowed.add(near);
      }
      if (!fits || !near.equals(place)) {
        disturbed.add(near);
      }
    }
    return allowed.isEmpty() || problem.count() == 0
        ? List.of()
        : new WarmStart(problem, allowed, evenness, zeal, progress).fit(disturbed);
  }

  private static ToDoubleFunction<double[]> blend(
      double[] weights, PowerMean worst, double evenness) {
    double[] priorities = worst.factors();
    return variances -> {
      double mean = Math.max(1e-12, Vectors.dot(variances, weights));
      Vectors.multiply(variances, variances, priorities);
      Vectors.scale(variances, 1 / mean);
      worst.raise(variances);
      return Math.log(mean) + evenness * Math.log(Vectors.sum(variances)) / worst.power();
    };
  }

  private List<Point> fit(List<Point> disturbed) {
    while (layout.places().size() > problem.count()) {
      int weakest = Swaps.leastUsefulFirst(layout)[0];
      disturbed.add(0, layout.places().get(weakest));
      layout.remove(weakest);
    }
    while (layout.places().size() < problem.count()) {
      Optional<Exchange.Probe> best =
          needy().stream()
              .filter(place -> problem.hasRoom(place, layout.places()))
              .map(layout::probe)
              .map(probe -> new Trial(probe, layout.valueWith(probe)))
              .min(Comparator.comparingDouble(Trial::value))
              .map(Trial::probe);
      if (best.isEmpty()) {
        return List.of();
      }
      layout.add(best.get());
      disturbed.add(0, best.get().place());
    }
    disturbed.forEach(this::disturb);
    boolean moving = !disturbed.isEmpty();
    while (moving) {
      settle();
      moving = effort.share() < 1 && leap();
    }
    return layout.places();
  }

  private void disturb(Point place) {
    unsettled.addAll(nearest(layout.places(), place, NEIGHBOURS));
  }

  private static List<Point> nearest(List<Point> places, Point to, int count) {
    return Arrays.stream(Vectors.order(places.stream().mapToDouble(to::distance).toArray()))
        .limit(count)
        .mapToObj(places::get)
        .toList();
  }

  /** Allowed places for one more sample: where the loss is highest, and not side by side. */
  private List<Point> needy() {
    List<Point> points = problem.points().places();
    double[] losses = layout.losses();
    if (problem.loss().goal() == Goal.AVERAGE) {
      Vectors.multiply(losses, losses, problem.points().weights());
    }
    Vectors.scale(losses, -1);
    boolean few = points.size() <= 200;
    double apart = few ? 0 : 2 * firstStep;
    List<Point> chosen = new ArrayList<>();
    for (int point : Vectors.order(losses)) {
      Point place = points.get(point);
      if (chosen.size() < (few ? 200 : 6e4 / points.size() + 10)
          && chosen.stream().allMatch(other -> other.distance(place) >= apart)) {
        chosen.add(place);
      }
    }
    return chosen.stream().map(problem.ground()::nearest).distinct().toList();
  }

  /** Takes one of the least useful samples to a far place, and says whether that gained enough. */
  private boolean leap() {
    int[] weakest = Arrays.stream(Swaps.leastUsefulFirst(layout)).limit(WEAKEST).toArray();
    Trial best = null;
    int leaper = 0;
    for (Point place : needy()) {
      Exchange.Probe probe = layout.probe(place);
      for (int sample : weakest) {
        Trial trial = trial(probe, sample);
        if (best == null || trial.value < best.value) {
          best = trial;
          leaper = sample;
        }
      }
    }
    // A sample that is seen to jump must be worth more than one that shifts.
    return best != null && move(leaper, best, 3 * leastGain);
  }

  private void settle() {
    while (!unsettled.isEmpty() && effort.share() < 1) {
      Point place = unsettled.iterator().next();
      unsettled.remove(place);
      int sample = layout.places().indexOf(place);
      if (sample >= 0) {
        move(sample, bestNear(sample, place), leastGain);
      }
    }
  }

  private boolean move(int sample, Trial to, double least) {
    if (!(layout.value() - to.value > least)) {
      return false;
    }
    Point from = layout.places().get(sample);
    layout.add(to.probe);
    layout.remove(sample);
    disturb(to.probe.place());
    disturb(from);
    return true;
  }

  private Trial bestNear(int sample, Point place) {
    double value = layout.value();
    if (!problem.ground().isContinuous()) {
      return best(
          nearest(problem.ground().candidates(), place, 2 * NEIGHBOURS).stream()
              .map(each -> trial(each, sample)));
    }
    Trial best = around(sample, place, value, firstStep);
    if (problem.points().cell() == 0) {
      // A rough covariance has a cusp at each of the user's points, which steps would miss.
      best =
          best(
              Stream.concat(
                  Stream.of(best),
                  nearest(problem.points().places(), place, 3).stream()
                      .map(each -> trial(each, sample))));
    }
    for (double step = firstStep / 3;
        step > firstStep / 10 && (step > firstStep / 4 || value - best.value > leastGain);
        step /= 3) {
      Trial finer =
          best.value < value
              ? around(sample, best.probe.place(), best.value, step)
              : around(sample, place, value, step);
      best = best(Stream.of(best, finer));
    }
    return best;
  }

  /** The best of a step each way, and of the lowest point of the parabolas through those. */
  private Trial around(int sample, Point centre, double value, double step) {
    Trial east = trial(centre.plus(step, 0), sample);
    Trial west = trial(centre.plus(-step, 0), sample);
    Trial north = trial(centre.plus(0, step), sample);
    Trial south = trial(centre.plus(0, -step), sample);
    Point lowest =
        centre.plus(
            step * vertex(west.value, value, east.value),
            step * vertex(south.value, value, north.value));
    return best(Stream.of(east, west, north, south, trial(lowest, sample)));
  }

  /** In steps from the middle one of three values, and at most two. */
  private static double vertex(double before, double middle, double after) {
    double steps = (before - after) / (2 * Math.max(1e-300, before - 2 * middle + after));
    return Double.isNaN(steps) ? 0 : Math.max(-2, Math.min(2, steps));
  }

  private static Trial best(Stream<Trial> trials) {
    return trials.min(Comparator.comparingDouble(Trial::value)).orElseThrow();
  }

  private Trial trial(Point place, int sample) {
    return trial(
        layout.probe(problem.ground().isContinuous() ? problem.ground().nearest(place) : place),
        sample);
  }

  private Trial trial(Exchange.Probe probe, int sample) {
    return new Trial(
        probe,
        rules.hasRoom(probe.place(), layout.places(), sample)
            ? layout.valueSwapped(probe, sample)
            : Double.POSITIVE_INFINITY);
  }
}
