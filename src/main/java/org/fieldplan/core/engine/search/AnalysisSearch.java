package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.engine.loss.PointVariances;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.engine.loss.VarianceGradient;
import org.fieldplan.core.engine.loss.VarianceReduction;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * Chooses what to measure as well as where. It selects by the fall in the targets' variance per
 * unit of cost, under a few outlooks on the prices, since greed undervalues a dear analysis or a
 * stop that others will share. The stops then descend, and the design breathes: the measurements
 * that are worth least for their price go, and their money is spent again.
 */
public final class AnalysisSearch {
  private static final double PASS_WORK = 1.2e9;
  private static final double MOST_ENTRIES = 5e6;
  private static final int MOST_ROWS = 4_000;
  private static final int MOST_PASSES = 24;

  private final DesignProblem problem;
  private final List<Point> places;
  private final SearchContext context;
  private final Progress progress;
  private final Random random = new Random(1);
  private final int passes;
  private int passed;

  private record Settled(List<Measurement> design, double value) {}

  public AnalysisSearch(DesignProblem given, SearchContext context) {
    this.context = context;
    progress = context.progress();
    int outputs = given.process().outputs();
    int targets = given.loss().targets().length;
    int steps = Math.max(1, given.count() + given.fixed().size());
    double entries = Math.min(MOST_ENTRIES, PASS_WORK / steps);
    PredictionPoints points =
        given
            .points()
            .thinned(
                (int)
                    Math.min(
                        (double) MOST_ROWS / targets,
                        Math.max(steps, Math.sqrt(entries / targets))));
    problem = given.withPoints(points);
    places =
        Candidates.thinned(
            given,
            Candidates.centroids(given, progress),
            (int)
                Math.max(
                    Math.min(steps, 1.5 * given.count() / outputs + 300),
                    entries / targets / points.size() / outputs),
            context.warnings());
    double work =
        (double) targets * points.size() * (outputs * places.size() + given.fixed().size()) * steps;
    passes =
        (int) Math.max(1, context.thoroughness() * Math.min(MOST_PASSES, 3 * PASS_WORK / work));
  }

  /** Several designs, from plain greedy's to the most refined. */
  public List<List<Measurement>> finalists() {
    List<PowerMean> ladder = PowerMean.ladder(problem);
    List<List<Measurement>> starts = new ArrayList<>();
    for (Budget.Outlook outlook : outlooks().limit(Math.max(1, (passes + 1) / 2)).toList()) {
      starts.add(greedy(List.of(), outlook));
      if (starts.size() == 1) {
        context.drafts().accept(starts.get(0));
      }
    }
    if (problem.loss().goal() == Goal.WORST && passes > 3) {
      starts.add(saturate());
    }
    Settled best =
        starts.stream()
            .distinct()
            .map(start -> settle(start, ladder.get(0), 15))
            .min(Comparator.comparingDouble(Settled::value))
            .orElseThrow();
    while (passed < passes && !best.design.isEmpty()) {
      List<Measurement> kept = weeded(best.design, ladder.get(0));
      Budget.Outlook shaken =
          outlook(Math.exp(0.5 * random.nextGaussian()), 0.2 + random.nextDouble());
      Settled trial = settle(greedy(kept, shaken), ladder.get(0), 10);
      if (trial.value < best.value) {
        best = trial;
        context.drafts().accept(best.design);
      }
    }
    for (PowerMean mean : ladder) {
      best = settle(best.design, mean, 4 * passes + 10);
    }
    Stops stops = movable(best.design);
    starts.add(stops.at(stops.places().stream().map(problem.ground().region()::snap).toList()));
    return starts;
  }

  private Stream<Budget.Outlook> outlooks() {
    return Stream.concat(
        DoubleStream.of(1, 2, 0.5).mapToObj(helpers -> outlook(helpers, 1)),
        DoubleStream.of(1, 3)
            .filter(helpers -> problem.costs().stop() > 0)
            .mapToObj(helpers -> outlook(helpers, 0.2)));
  }

  private static Budget.Outlook outlook(double helpers, double stop) {
    return new Budget.Outlook(helpers, stop, 1, false);
  }

  /** The kept measurements, and what greedy adds to them with the money that they leave. */
  private List<Measurement> greedy(List<Measurement> kept, Budget.Outlook outlook) {
    progress.report((double) passed++ / (passes + 2));
    DesignProblem rest = problem.withPinned(kept);
    List<Measurement> candidates = rest.offeredAt(places);
    Objective fall = VarianceReduction.of(rest, candidates, progress);
    return Stream.concat(
            kept.stream(),
            Greedy.select(fall, rest, candidates, outlook, progress.silent()).stream())
        .toList();
  }

  private List<Measurement> saturate() {
    List<Measurement> candidates = problem.offeredAt(places);
    passed += 2;
    return greedy(
        Saturate.select(
            new PointVariances(
                problem.process(),
                problem.loss(),
                problem.points(),
                problem.fixed(),
                candidates,
                progress),
            candidates,
            () -> new Budget(problem, candidates, Budget.Outlook.PLAIN, progress),
            progress.silent()),
        Budget.Outlook.PLAIN);
  }

  private Stops movable(List<Measurement> design) {
    return problem.ground().isContinuous()
        ? Stops.of(problem, design)
        : new Stops(design, List.of());
  }

  private Settled settle(List<Measurement> design, PowerMean mean, int steps) {
    Stops stops = movable(design);
    List<Point> start = stops.places();
    Descent.Result settled =
        new Descent(
                problem,
                stops,
                mean,
                start,
                Math.max(1, start.size()),
                new Effort(steps * 1.2e8, progress.silent()))
            .from(start, steps, 1e-5, 1, draft -> {});
    return new Settled(
        stops.at(settled.places()), settled.value() + 100 * Finalists.unmeasured(problem, design));
  }

  /** Without some of the measurements that are worth least for their price. */
  private List<Measurement> weeded(List<Measurement> design, PowerMean mean) {
    List<Point> at = Measurement.places(design);
    double[] worth =
        new VarianceGradient(problem, new Stops(design, List.of()), mean, List.of(), progress)
            .worth(progress);
    for (int i = 0; i < worth.length; i++) {
      double price =
          problem.costs().price(design.get(i))
              + problem.costs().stop() / Collections.frequency(at, at.get(i));
      worth[i] = Math.log(1e-15 + worth[i] / price) + 0.4 * random.nextGaussian();
    }
    int dropped = 1 + (int) (design.size() * (0.05 + 0.25 * random.nextDouble()));
    return Arrays.stream(Vectors.order(worth)).skip(dropped).mapToObj(design::get).toList();
  }
}
