package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Spot;

/**
 * {@code auto} for several outputs. It selects by the fall in the targets' variance per unit of
 * cost, under a few views of the prices, since greed undervalues a dear analysis or a stop that
 * others will share. The stops then descend, and the layout breathes: the samples that are worth
 * least for their price go, and their money is spent again.
 */
public final class MixedSelector {
  private static final double PASS_WORK = 1.2e9;
  private static final double MOST_ENTRIES = 5e6;
  private static final int MOST_ROWS = 4_000;
  private static final int MOST_PASSES = 24;

  private final MixedProblem problem;
  private final Problem base;
  private final PredictionPoints points;
  private final List<Point> places;
  private final Consumer<List<Spot>> drafts;
  private final Random random = new Random(1);
  private final int passes;
  private final Progress progress;
  private int passed;

  private record Layout(List<Spot> spots, double value) {}

  /**
   * The drafts are layouts on the way to the result. A {@code thoroughness} of 1 is the full
   * effort.
   */
  public MixedSelector(
      MixedProblem problem,
      double thoroughness,
      Progress progress,
      Consumer<String> warnings,
      Consumer<List<Spot>> drafts) {
    this.problem = problem;
    this.progress = progress;
    this.drafts = drafts;
    base = problem.base();
    int outputs = problem.weights().length;
    int targets = new Mix(List.of(), List.of(), problem.weights()).targets().length;
    int steps = Math.max(1, problem.room() + problem.fixed().size());
    double entries = Math.min(MOST_ENTRIES, PASS_WORK / steps);
    List<Point> all = Candidates.centroids(base, progress);
    points =
        base.points()
            .thinned(
                (int)
                    Math.min(
                        (double) MOST_ROWS / targets,
                        Math.max(steps, Math.sqrt(entries / targets))));
    places =
        Candidates.thinned(
            base,
            all,
            (int)
                Math.max(
                    Math.min(steps, 1.5 * problem.room() / outputs + 300),
                    entries / targets / points.size() / outputs),
            warnings);
    double work =
        (double) targets
            * points.size()
            * (outputs * places.size() + problem.fixed().size())
            * steps;
    passes = (int) Math.max(1, thoroughness * Math.min(MOST_PASSES, 3 * PASS_WORK / work));
  }

  /** Several layouts, the first being plain greedy's; the caller scores them and takes the best. */
  public List<List<Spot>> select() {
    List<Criterion> ladder = Criterion.ladder(base.withPoints(points));
    List<List<Spot>> starts = new ArrayList<>();
    for (Tariff ranking : rankings().limit(Math.max(1, (passes + 1) / 2)).toList()) {
      starts.add(greedy(List.of(), ranking));
      if (starts.size() == 1) {
        drafts.accept(starts.get(0));
      }
    }
    if (base.goal() == Goal.WORST && passes > 3) {
      starts.add(saturate());
    }
    Layout best =
        starts.stream()
            .distinct()
            .map(start -> settle(start, ladder.get(0), 15))
            .min(Comparator.comparingDouble(Layout::value))
            .orElseThrow();
    while (passed < passes && !best.spots.isEmpty()) {
      Layout trial = settle(greedy(weeded(best.spots, ladder.get(0)), shaken()), ladder.get(0), 10);
      if (trial.value < best.value) {
        best = trial;
        drafts.accept(best.spots);
      }
    }
    for (Criterion criterion : ladder) {
      best = settle(best.spots, criterion, 4 * passes + 10);
    }
    starts.add(
        best.spots.stream()
            .map(
                spot ->
                    new Spot(
                        isFree(spot) ? base.ground().snap(spot.place()) : spot.place(),
                        spot.output()))
            .toList());
    return starts;
  }

  private Stream<Tariff> rankings() {
    return Stream.concat(
        DoubleStream.of(1, 2, 0.5).mapToObj(helpers -> ranking(helpers, 1)),
        DoubleStream.of(1, 3)
            .filter(helpers -> problem.tariff().stop() > 0)
            .mapToObj(helpers -> ranking(helpers, 0.2)));
  }

  private Tariff shaken() {
    return ranking(Math.exp(0.5 * random.nextGaussian()), 0.2 + random.nextDouble());
  }

  /** The tariff with the helpers' prices and the stop's multiplied. */
  private Tariff ranking(double helpers, double stop) {
    Tariff tariff = problem.tariff();
    double[] prices = tariff.prices().clone();
    Arrays.setAll(prices, output -> prices[output] * (problem.weights()[output] > 0 ? 1 : helpers));
    return new Tariff(tariff.budget(), prices, tariff.stop() * stop, tariff.caps());
  }

  /** The kept samples, and what greedy adds to them with the money that they leave. */
  private List<Spot> greedy(List<Spot> kept, Tariff ranking) {
    progress.report((double) passed++ / (passes + 2));
    MixedProblem rest = problem.withPinned(kept);
    List<Spot> candidates = candidates(rest);
    List<Spot> spots = new ArrayList<>(kept);
    Greedy.select(
            variances(rest, candidates).average(),
            new StopBudget(rest, candidates, ranking, false),
            progress.silent())
        .forEach(taken -> spots.add(candidates.get(taken)));
    return spots;
  }

  private List<Spot> saturate() {
    List<Spot> candidates = candidates(problem);
    passed += 2;
    return greedy(
        Saturate.select(
                variances(problem, candidates),
                () -> new StopBudget(problem, candidates, problem.tariff(), false),
                progress.silent())
            .stream()
            .map(candidates::get)
            .toList(),
        problem.tariff());
  }

  private List<Spot> candidates(MixedProblem rest) {
    return rest.spotsAt(Stream.concat(Spot.places(rest.pinned()).stream(), places.stream()));
  }

  private PointVariances variances(MixedProblem rest, List<Spot> candidates) {
    return new PointVariances(
        base.kernel(),
        points,
        new Mix(rest.fixed(), List.of(), problem.weights()),
        candidates,
        progress);
  }

  /**
   * Whether a sample's stop may move: not onto the user's candidates, nor away from a pinned one.
   */
  private boolean isFree(Spot spot) {
    return base.candidates().isEmpty()
        && problem.pinned().stream().noneMatch(pinned -> pinned.place().equals(spot.place()));
  }

  private Layout settle(List<Spot> spots, Criterion criterion, int steps) {
    Map<Point, List<Integer>> stops = new LinkedHashMap<>();
    spots.stream()
        .filter(this::isFree)
        .forEach(
            spot ->
                stops.computeIfAbsent(spot.place(), place -> new ArrayList<>()).add(spot.output()));
    List<Spot> still =
        Stream.concat(problem.fixed().stream(), spots.stream().filter(spot -> !isFree(spot)))
            .toList();
    Mix mix = new Mix(still, List.copyOf(stops.values()), problem.weights());
    List<Point> start = List.copyOf(stops.keySet());
    Descent.Result settled =
        new Descent(
                base.withPoints(points).withSamples(base.fixed(), Math.max(1, start.size())),
                mix,
                criterion,
                start,
                new Effort(steps * 1.2e8, progress.silent()))
            .from(start, steps, 1e-5, 1, draft -> {});
    List<Spot> all = mix.spots(settled.places());
    // A target with no sample is scored as if its mean were known, which must not look like a gain.
    long unsampled =
        Arrays.stream(mix.targets())
            .filter(target -> all.stream().noneMatch(spot -> spot.output() == target))
            .count();
    return new Layout(
        all.subList(problem.fixed().size(), all.size()),
        settled.value() + (base.kernel().unknownMean() ? 100 * unsampled : 0));
  }

  /** Without some of the samples that are worth least for their price. */
  private List<Spot> weeded(List<Spot> spots, Criterion criterion) {
    Mix mix =
        new Mix(
            problem.fixed(),
            spots.stream().map(spot -> List.of(spot.output())).toList(),
            problem.weights());
    List<Point> at = Spot.places(spots);
    double[] worth = new VarianceGradient(base, mix, criterion, at, progress).worth(at, progress);
    Tariff tariff = problem.tariff();
    for (int i = 0; i < worth.length; i++) {
      double price =
          tariff.prices()[spots.get(i).output()]
              + tariff.stop() / Collections.frequency(at, at.get(i));
      worth[i] = Math.log(1e-15 + worth[i] / price) + 0.4 * random.nextGaussian();
    }
    int dropped = 1 + (int) (spots.size() * (0.05 + 0.25 * random.nextDouble()));
    return Arrays.stream(Vectors.order(worth)).skip(dropped).mapToObj(spots::get).toList();
  }
}
