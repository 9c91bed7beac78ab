package org.fieldplan.core.select;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Tiles;
import org.fieldplan.core.route.Route;

/**
 * Moves a layout under its guards, a round at a time, by the method of multipliers. Each round
 * sharpens the smooth stand-ins, measures how far each limit really is from being met, and watches
 * the lost samples and required places that are then worst.
 */
final class GuardedDescent {
  /** Each limit is aimed at from this far inside, as a logarithm. */
  private static final double MARGIN = 0.002;

  private static final int WATCHED_PLACES = 300;

  private final Problem problem;
  private final Guards guards;
  private final Progress progress;
  private final double[] shifts = new double[3];
  private final Map<Double, Region> grounds = new HashMap<>();
  private List<Point> places;
  private int round;

  /** A limit's smooth stand-in, and the logarithm of its true measure over the limit. */
  private record Limit(int kind, Slope slope, double excess) {}

  GuardedDescent(Problem problem, Guards guards, List<Point> start, Progress progress) {
    this.problem = problem;
    this.guards = guards;
    this.progress = progress;
    places = start;
  }

  List<Point> places() {
    return places;
  }

  /** Makes one round within an allowance of multiply-adds, from the given layout. */
  void advance(List<Point> from, double allowance) {
    places =
        round < 2
            ? from
            : guards.required().map(required -> reinforced(from, required)).orElse(from);
    int squarings = Math.min(8, 3 + round);
    Criterion criterion =
        new Criterion(problem.points(), problem.goal() == Goal.AVERAGE ? 0 : squarings);
    double stiffness = 8 * Math.pow(2, Math.min(round, 7));
    Slope loss =
        loss(criterion, problem.goal() == Goal.AVERAGE ? 8 << squarings : criterion.power());
    List<Limit> limits = limits(squarings);
    double[] offsets = new double[limits.size()];
    for (int i = 0; i < offsets.length; i++) {
      Limit limit = limits.get(i);
      // The shift is the multiplier over the stiffness, which doubles each round.
      shifts[limit.kind] =
          round == 0
              ? 0
              : Math.max(
                  0,
                  Math.min(
                      0.3, (shifts[limit.kind] + limit.excess + MARGIN) / (round > 7 ? 1 : 2)));
      offsets[i] =
          limit.excess
              + MARGIN
              + shifts[limit.kind]
              - limit.slope.evaluate(places, new double[2 * places.size()], progress);
    }
    List<Region> allowed =
        places.stream()
            .map(
                place ->
                    grounds.computeIfAbsent(
                        guards.costs().factor(place),
                        factor -> guards.costs().upTo(factor, problem.ground())))
            .toList();
    List<Point> moved =
        new Descent(
                problem,
                new Penalised(loss, limits, offsets, stiffness),
                criterion.power(),
                allowed::get,
                new Effort(allowance, progress))
            .from(places, 80, 2e-6, 1, draft -> {})
            .places();
    // Safeguards often want two samples at one place, which the descent only nears.
    double scale =
        Math.min(
            problem.kernel().metric().meanLengthScale(),
            Math.sqrt(problem.ground().squareMetres() / problem.total()));
    places = Placement.tidied(problem, moved, allowed::get, round < 3 ? 0 : 0.04 * scale);
    round++;
  }

  /** Whether the required places all have their error. */
  boolean meetsRequirements() {
    return guards
        .required()
        .map(required -> Vectors.max(ratios(required, places)) <= 1)
        .orElse(true);
  }

  /**
   * A far sample feels no pull from a required place. So while those fall well short, the least
   * useful of the samples that do nothing for them move there.
   */
  private List<Point> reinforced(List<Point> from, PredictionPoints required) {
    double[] ratios = ratios(required, from);
    double excess = Math.log(Vectors.max(ratios));
    if (excess < 0.02) {
      return from;
    }
    int first = 1 + problem.fixed().size();
    KrigingWeights there =
        new Adjoint(
                problem.kernel(),
                problem.withFixed(from),
                watched(required, ratios).places(),
                0,
                progress)
            .weights();
    Casualties casualties =
        new Casualties(
            new Adjoint(
                    problem.kernel(),
                    problem.withFixed(from),
                    problem.points().places(),
                    0,
                    progress)
                .weights(),
            problem.points(),
            Goal.AVERAGE);
    Deque<Point> spare =
        IntStream.range(0, from.size())
            .filter(i -> !Vectors.exceeds(there.rows()[first + i], 0.25))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> casualties.loss(new int[] {first + i})))
            .map(from::get)
            .collect(Collectors.toCollection(ArrayDeque::new));
    shifts[0] = -excess;
    List<Point> moved = new ArrayList<>(from);
    for (double moves = Math.ceil(0.7 * excess * (from.size() - spare.size() + 1));
        moves > 0 && !spare.isEmpty();
        moves--) {
      Point needy =
          Placement.allowed(
              problem, required.places().get(Vectors.indexOfMax(ratios(required, moved))));
      List<Point> trial = new ArrayList<>(moved);
      trial.add(needy);
      while (!spare.isEmpty()
          && (trial.size() > problem.count()
              || trial.stream().mapToDouble(guards::priceAt).sum()
                  > guards.money() * (1 + 1e-13))) {
        trial.remove(spare.remove());
      }
      if (problem.hasRoom(needy, moved)
          && trial.stream().mapToDouble(guards::priceAt).sum() <= guards.money() * (1 + 1e-13)) {
        moved = trial;
      }
    }
    return moved;
  }

  /** Each required place's variance over the most allowed. */
  private double[] ratios(PredictionPoints required, List<Point> free) {
    double[] ratios = variances(required, free);
    Vectors.multiply(ratios, ratios, required.priorities());
    return ratios;
  }

  /** The loss, and a steep price on any limit that is broken: for choosing among starts. */
  double merit() {
    Criterion criterion = new Criterion(problem.points(), problem.goal() == Goal.AVERAGE ? 0 : 6);
    return loss(criterion, 500).evaluate(places, new double[2 * places.size()], progress)
        + 2 * limits(6).stream().mapToDouble(limit -> Math.max(0, limit.excess)).sum();
  }

  private Slope loss(Criterion criterion, double sharpness) {
    List<int[]> sets =
        guards.lost() == 0
            ? List.of(new int[0])
            : new Casualties(
                    new Adjoint(
                            problem.kernel(),
                            problem.withFixed(places),
                            problem.points().places(),
                            0,
                            progress)
                        .weights(),
                    problem.points(),
                    problem.goal())
                .likely(1 + guards.safe(), guards.lost());
    return new ScenarioSlope(
        problem.fixed(), guards.models(), criterion, sharpness, sets, places.size());
  }

  private List<Limit> limits(int squarings) {
    List<Limit> limits = new ArrayList<>();
    guards
        .required()
        .ifPresent(
            all -> {
              double[] ratios = ratios(all, places);
              limits.add(
                  new Limit(
                      0,
                      ScenarioSlope.plain(
                          problem, new Criterion(watched(all, ratios), squarings), places.size()),
                      Math.log(Vectors.max(ratios))));
            });
    if (guards.meanLimit() > 0) {
      limits.add(
          new Limit(
              1,
              ScenarioSlope.plain(problem, new Criterion(problem.points(), 0), places.size()),
              Math.log(
                  Vectors.dot(guards.scoring().weights(), variances(guards.scoring(), places))
                      / guards.meanLimit())));
    }
    guards
        .walk()
        .ifPresent(
            walk -> {
              Route route = walk.through(places, progress);
              limits.add(
                  new Limit(
                      2,
                      new WalkSlope(walk, route, places),
                      Math.log(Math.max(1e-9, route.metres() / walk.metres()))));
            });
    return limits;
  }

  private double[] variances(PredictionPoints points, List<Point> free) {
    return Arrays.stream(
            new Posterior(problem.kernel(), problem.withFixed(free), progress)
                .variances(new Tiles(problem.kernel(), points.places()), progress))
        .map(variance -> Math.max(variance, 1e-12))
        .toArray();
  }

  /**
   * Constraint generation: of each small group of required places, the one that is nearest to its
   * limit.
   */
  private static PredictionPoints watched(PredictionPoints all, double[] ratios) {
    int[] worst =
        Partition.of(all.places(), Math.min(all.size(), 2 * WATCHED_PLACES)).stream()
            .mapToInt(
                group ->
                    Arrays.stream(group)
                        .reduce((a, b) -> ratios[a] >= ratios[b] ? a : b)
                        .orElseThrow())
            .toArray();
    double[] priorities = all.priorities();
    return PredictionPoints.of(Arrays.stream(worst).mapToObj(all.places()::get).toList(), List.of())
        .prioritised(Arrays.stream(worst).mapToDouble(j -> priorities[j]).toArray());
  }

  /** The loss, plus the stiffness times the square of each limit's excess. */
  private record Penalised(Slope loss, List<Limit> limits, double[] offsets, double stiffness)
      implements Slope {
    @Override
    public double work() {
      return loss.work() + limits.stream().mapToDouble(limit -> limit.slope.work()).sum();
    }

    @Override
    public double evaluate(List<Point> free, double[] slopes, Progress progress) {
      double value = loss.evaluate(free, slopes, progress);
      double[] part = new double[slopes.length];
      for (int i = 0; i < offsets.length; i++) {
        double excess =
            Math.max(0, limits.get(i).slope.evaluate(free, part, progress) + offsets[i]);
        value += stiffness * excess * excess;
        Vectors.add(slopes, 2 * stiffness * excess, part);
      }
      return value;
    }
  }
}
