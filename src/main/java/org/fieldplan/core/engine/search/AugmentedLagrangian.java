package org.fieldplan.core.engine.search;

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
import org.fieldplan.core.engine.design.Constraints;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.ExactLoss;
import org.fieldplan.core.engine.loss.LostStops;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.engine.loss.ScenarioGradient;
import org.fieldplan.core.engine.loss.SmoothLoss;
import org.fieldplan.core.engine.loss.WalkGradient;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.select.Goal;

/**
 * Moves a design's stops under its safeguards, a round at a time, by the method of multipliers.
 * Each round sharpens the smooth stand-ins, measures how far each limit really is from being met,
 * and watches the lost stops and required places that are then worst.
 */
final class AugmentedLagrangian {
  /** Each limit is aimed at from this far inside, as a logarithm. */
  private static final double MARGIN = 0.002;

  private static final int WATCHED_PLACES = 300;

  private final DesignProblem problem;
  private final List<Constraints.ErrorLimit> errors;
  private final List<ExactLoss> measures;
  private final Progress progress;

  /** For each error limit and then the walk, its multiplier over the stiffness. */
  private final double[] shifts;

  private final Map<Double, Region> grounds = new HashMap<>();
  private Stops stops;
  private int round;

  /** A limit's smooth stand-in, and the logarithm of its true measure over the limit. */
  private record Limit(SmoothLoss smooth, double excess) {}

  AugmentedLagrangian(DesignProblem problem, List<Measurement> start, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    errors = problem.constraints().errors();
    measures =
        errors.stream().map(limit -> new ExactLoss(problem.process(), limit.loss())).toList();
    shifts = new double[errors.size() + 1];
    stops = Stops.of(problem, start);
  }

  List<Measurement> design() {
    return stops.design();
  }

  /** Makes one round from the given design, within an allowance of multiply-adds. */
  void advance(List<Measurement> from, double allowance) {
    stops = Stops.of(problem, from);
    required().filter(limit -> round >= 2).forEach(this::reinforce);
    int squarings = Math.min(8, 3 + round);
    PowerMean mean = mean(squarings);
    SmoothLoss loss = loss(mean, mean.power() == 1 ? 8 << squarings : mean.power());
    List<Limit> limits = limits(squarings);
    double[] offsets = new double[limits.size()];
    for (int i = 0; i < offsets.length; i++) {
      double excess = limits.get(i).excess;
      // The stiffness doubles each round.
      shifts[i] =
          round == 0
              ? 0
              : Math.max(0, Math.min(0.3, (shifts[i] + excess + MARGIN) / (round > 7 ? 1 : 2)));
      offsets[i] = excess + MARGIN + shifts[i] - valueOf(limits.get(i).smooth);
    }
    CostZones zones = problem.costs().zones();
    List<Region> allowed =
        stops.places().stream()
            .map(
                place ->
                    grounds.computeIfAbsent(
                        zones.factor(place),
                        factor -> zones.upTo(factor, problem.ground().region())))
            .toList();
    int count = Math.max(problem.constraints().stops(), allowed.size());
    Penalised whole = new Penalised(loss, limits, offsets, 8 * Math.pow(2, Math.min(round, 7)));
    List<Point> moved =
        new Descent(
                problem, whole, mean.power(), allowed::get, count, new Effort(allowance, progress))
            .from(stops.places(), 80, 2e-6, 1, draft -> {})
            .places();
    // Safeguards often want two samples at one place, which the descent only nears. Two stops that
    // became one would be lost together.
    boolean merges = round >= 3 && !(problem.sharesStops() && problem.loss().lost() > 0);
    double scale = Math.min(problem.process().metric().meanLengthScale(), problem.gap(count));
    stops =
        stops.movedTo(Placement.tidied(problem, moved, allowed::get, merges ? 0.04 * scale : 0));
    round++;
  }

  /** The indices of the limits that hold at each place. */
  private IntStream required() {
    return IntStream.range(0, errors.size()).filter(i -> errors.get(i).loss().goal() == Goal.WORST);
  }

  boolean meetsRequirements() {
    return required().allMatch(limit -> Vectors.max(shares(limit, stops)) <= 1);
  }

  /**
   * A far sample feels no pull from a required place. So while those fall well short, the least
   * useful of the stops that do nothing for them move there.
   */
  private void reinforce(int limit) {
    double[] shares = shares(limit, stops);
    double excess = Math.log(Vectors.max(shares));
    if (excess < 0.02) {
      return;
    }
    Loss required = errors.get(limit).loss();
    Deque<Stops.Stop> spare = spare(required, watched(required.scoring(), shares));
    shifts[limit] = -excess;
    for (double moves = Math.ceil(0.7 * excess * (stops.free().size() - spare.size() + 1));
        moves > 0 && !spare.isEmpty();
        moves--) {
      Point needy =
          problem
              .ground()
              .nearest(required.scoring().places().get(Vectors.indexOfMax(shares(limit, stops))));
      List<Stops.Stop> trial = new ArrayList<>(stops.free());
      trial.add(new Stops.Stop(needy, List.of(required.targets()[0])));
      while (!spare.isEmpty() && !problem.affords(new Stops(stops.still(), trial).design())) {
        trial.remove(spare.remove());
      }
      Stops moved = new Stops(stops.still(), trial);
      stops =
          problem.hasRoom(needy, stops.places()) && problem.affords(moved.design()) ? moved : stops;
    }
  }

  /** The free stops with little weight at some places, the least useful first. */
  private Deque<Stops.Stop> spare(Loss required, PredictionPoints places) {
    List<Measurement> all = problem.withFixed(design());
    int safe = problem.fixed().size() + stops.still().size();
    double[][] there =
        new LostStops(problem.process(), required, places, all, safe, progress).weights().rows();
    Loss average = Loss.of(Goal.AVERAGE, problem.loss().weights(), problem.points());
    LostStops lost =
        new LostStops(problem.process(), average, problem.points(), all, safe, progress);
    return IntStream.range(0, lost.stops().size())
        .filter(
            i ->
                Arrays.stream(lost.stops().get(i))
                    .noneMatch(row -> Vectors.exceeds(there[row], 0.25)))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> lost.without(lost.stops().get(i))))
        .map(stops.free()::get)
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Each point's weighted variance as a share of a limit. */
  private double[] shares(int limit, Stops of) {
    Loss loss = errors.get(limit).loss();
    double[] factors = loss.factors(loss.scoring());
    double[] variances = measures.get(limit).variances(problem.withFixed(of.design()), progress);
    Arrays.setAll(
        variances, j -> Math.max(variances[j], 1e-12) * factors[j] / errors.get(limit).most());
    return variances;
  }

  /** The loss, and a steep price on any limit that is broken: for choosing among starts. */
  double merit() {
    return valueOf(loss(mean(6), 500))
        + 2 * limits(6).stream().mapToDouble(limit -> Math.max(0, limit.excess)).sum()
        + 100 * Finalists.unmeasured(problem, design());
  }

  private double valueOf(SmoothLoss smooth) {
    return smooth.evaluate(stops.places(), new double[2 * stops.free().size()], progress);
  }

  private PowerMean mean(int squarings) {
    return new PowerMean(
        problem.loss(), problem.points(), problem.loss().goal() == Goal.AVERAGE ? 0 : squarings);
  }

  private SmoothLoss loss(PowerMean mean, double sharpness) {
    int lost = problem.loss().lost();
    List<int[]> sets =
        lost == 0
            ? List.of(new int[0])
            : new LostStops(
                    problem.process(),
                    problem.loss(),
                    problem.points(),
                    problem.withFixed(design()),
                    problem.existing().size(),
                    progress)
                .likely(lost);
    return new ScenarioGradient(problem.fixed(), stops, problem.scenarios(), mean, sharpness, sets);
  }

  private List<Limit> limits(int squarings) {
    List<Limit> limits = new ArrayList<>();
    for (int i = 0; i < errors.size(); i++) {
      Loss loss = errors.get(i).loss();
      double[] shares = shares(i, stops);
      boolean average = loss.goal() == Goal.AVERAGE;
      PowerMean mean =
          average
              ? new PowerMean(loss, problem.points(), 0)
              : new PowerMean(loss, watched(loss.scoring(), shares), squarings);
      limits.add(
          new Limit(
              ScenarioGradient.plain(problem, stops, mean),
              Math.log(average ? Vectors.sum(shares) : Vectors.max(shares))));
    }
    problem
        .constraints()
        .walk()
        .ifPresent(
            walk -> {
              Route route = walk.through(stops.places(), progress);
              limits.add(
                  new Limit(
                      new WalkGradient(walk, route, stops.places()),
                      Math.log(Math.max(1e-9, route.metres() / walk.metres()))));
            });
    return limits;
  }

  /** Constraint generation: of each small group of places, the one that is nearest to its limit. */
  private static PredictionPoints watched(PredictionPoints all, double[] shares) {
    int[] worst =
        Partition.of(all.places(), Math.min(all.size(), 2 * WATCHED_PLACES)).stream()
            .mapToInt(
                group ->
                    Arrays.stream(group)
                        .reduce((a, b) -> shares[a] >= shares[b] ? a : b)
                        .orElseThrow())
            .toArray();
    double[] priorities = all.priorities();
    return PredictionPoints.of(Arrays.stream(worst).mapToObj(all.places()::get).toList(), List.of())
        .prioritised(Arrays.stream(worst).mapToDouble(j -> priorities[j]).toArray());
  }

  /** The loss, plus the stiffness times the square of each limit's excess. */
  private record Penalised(SmoothLoss loss, List<Limit> limits, double[] offsets, double stiffness)
      implements SmoothLoss {
    @Override
    public double work() {
      return loss.work() + limits.stream().mapToDouble(limit -> limit.smooth.work()).sum();
    }

    @Override
    public double evaluate(List<Point> free, double[] slopes, Progress progress) {
      double value = loss.evaluate(free, slopes, progress);
      double[] part = new double[slopes.length];
      for (int i = 0; i < offsets.length; i++) {
        double excess =
            Math.max(0, limits.get(i).smooth.evaluate(free, part, progress) + offsets[i]);
        value += stiffness * excess * excess;
        Vectors.add(slopes, 2 * stiffness * excess, part);
      }
      return value;
    }
  }
}
