package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/**
 * Scores every one of some {@link Rivals}, if a fixed amount of work is enough. Losses are those of
 * {@link Plan#loss}.
 */
final class ExactSearch implements PlanTree.Visitor {
  /** Enough for about ten million plans. */
  private static final long MOST_WORK = 120_000_000;

  private static final long MOST_CHECKS = 100_000_000;

  private static final int MOST_OFFERS = 400;
  private static final int MOST_SAMPLES = 60;

  /** The most entries in the points' sides, and multiply-adds to prepare them. */
  private static final double MOST_ENTRIES = 6e6;

  private static final double MOST_PREPARATION = 2e9;

  /** The proof of a plan asks what its planner did. */
  private static final Cache.Kind<Optional<Found>> FOUND = new Cache.Kind<>();

  private final Elimination steps;
  private final RunningLoss loss;
  private final Progress progress;

  /** Outputs as bits: each offer's, and the targets whose unknown mean still needs a sample. */
  private final int[] bits;

  private final int unmeasured;
  private int[] best = {};
  private double bestLoss = Double.POSITIVE_INFINITY;
  private double least = Double.POSITIVE_INFINITY;
  private double leastIfKnown = Double.POSITIVE_INFINITY;
  private int judged;

  /**
   * What a search found.
   *
   * @param best the best plan that samples every target whose mean is unknown
   * @param least the least loss, which may be that of a plan that does not
   * @param leastIfKnown for the average, the least loss if the means were known
   */
  record Found(Plan best, double least, double leastIfKnown) {}

  private ExactSearch(
      PreparedProject prepared,
      List<Measurement> fixed,
      List<Measurement> offers,
      int count,
      Progress progress) {
    this.progress = progress;
    GaussianProcess process = prepared.process();
    Project project = prepared.project();
    Loss asked = Loss.of(project.request().goal(), project.suite().weights(), prepared.scoring());
    steps = new Elimination(process, fixed, offers, count, progress);
    Elimination.Sides sides = steps.sides(asked.batch(process, prepared.scoring(), 0), progress);
    double[] factors = asked.factors(prepared.scoring());
    loss =
        asked.goal() == Goal.AVERAGE
            ? new RunningLoss.Mean(steps, sides, factors, progress)
            : new RunningLoss.Worst(steps, sides, factors);
    bits = offers.stream().mapToInt(each -> 1 << each.output()).toArray();
    unmeasured =
        Arrays.stream(asked.targets())
            .filter(
                target ->
                    !process.trend().known()
                        && fixed.stream().noneMatch(each -> each.output() == target))
            .map(target -> 1 << target)
            .sum();
  }

  /** Empty if there are too many plans, or too little noise for the arithmetic to be trusted. */
  static Optional<Found> of(PreparedProject prepared, Rivals rivals, Progress progress) {
    Project project = prepared.project();
    return isHopeless(prepared, rivals)
        ? Optional.empty()
        : prepared
            .cache()
            .get(
                FOUND,
                List.of(
                    project.site(),
                    project.suite(),
                    project.request().tactics(),
                    project.request().goal(),
                    rivals),
                () -> search(prepared, rivals, progress),
                progress);
  }

  /** What can be seen without counting the plans. */
  private static boolean isHopeless(PreparedProject prepared, Rivals rivals) {
    Suite suite = prepared.project().suite();
    int places = rivals.places().size();
    double offers = (double) places * suite.size();
    double taken = prepared.project().taken().size() + rivals.pinned().size();
    double values = (double) prepared.scoring().size() * suite.targets().size();
    int stops = (int) Math.min(rivals.count(), rivals.money() / suite.unitPrice());
    double choices =
        IntStream.range(0, Math.min(stops, rivals.once() ? places - stops : stops))
            .mapToDouble(i -> Math.max(1, (places - i) / (i + 1.0)))
            .reduce(1, (a, b) -> a * b);
    return rivals.count() < 1
        || rivals.count() > MOST_SAMPLES
        || offers > MOST_OFFERS
        || values * (offers + taken + rivals.count()) > MOST_ENTRIES
        || (values + taken) * Math.pow(offers + taken, 2) > MOST_PREPARATION
        || choices > MOST_WORK * (rivals.spacing() > 0 ? 100 : 0.2);
  }

  private static Optional<Found> search(
      PreparedProject prepared, Rivals rivals, Progress progress) {
    Project project = prepared.project();
    Suite suite = project.suite();
    List<Measurement> fixed = Measurement.of(project.takenWith(rivals.pinned()));
    // With no noise, a second measurement of the same tells nothing.
    Predicate<Sample> exact =
        offer ->
            prepared.process().prior().noise(suite.indexOf(offer.output())) <= Elimination.NO_NOISE;
    List<Sample> offers =
        rivals.offers(project).stream()
            .filter(
                offer ->
                    !exact.test(offer)
                        || !fixed.containsAll(Measurement.of(suite.spots(List.of(offer)))))
            .toList();
    boolean[] useless = new boolean[offers.size()];
    IntStream.range(0, useless.length).forEach(j -> useless[j] = exact.test(offers.get(j)));
    PlanTree tree = new PlanTree(rivals, offers, useless, suite);
    if (offers.isEmpty() || !tree.walk(PlanTree.IDLE, MOST_WORK)) {
      return Optional.empty();
    }
    ExactSearch search =
        new ExactSearch(
            prepared, fixed, Measurement.of(suite.spots(offers)), rivals.count(), progress);
    if (!tree.walk(search, MOST_WORK) || search.best.length == 0) {
      return Optional.empty();
    }
    Plan best =
        prepared.plan(
            Stream.concat(
                    rivals.pinned().stream(), Arrays.stream(search.best).mapToObj(offers::get))
                .toList(),
            progress);
    // The winner is scored again as any plan is, and the two must agree.
    double scored = best.loss(project.request().goal());
    return Math.abs(scored - search.bestLoss) <= 1e-8 * scored + 5 * Elimination.NO_NOISE
        ? Optional.of(
            new Found(
                best,
                search.least < search.bestLoss ? Math.max(0, search.least) : scored,
                Math.max(0, search.leastIfKnown)))
        : Optional.empty();
  }

  @Override
  public void take(int depth, int offer, boolean last) {
    step(depth, offer, last ? steps.offers : offer);
  }

  private void step(int depth, int index, int from) {
    steps.eliminate(depth, index, from);
    loss.follow(depth, from);
  }

  @Override
  public boolean judge(int[] chosen, int size) {
    if (++judged % 4_096 == 0) {
      progress.check();
    }
    double ifKnown = loss instanceof RunningLoss.Mean ? loss.after(size, bestLoss) : 0;
    leastIfKnown = Math.min(leastIfKnown, ifKnown);
    if (ifKnown < bestLoss) {
      int depth = size;
      for (int term = steps.offers; term < steps.size; term++) {
        step(depth++, term, term + 1);
      }
      double found = loss.after(depth, bestLoss);
      if (found < bestLoss) {
        keep(Arrays.copyOf(chosen, size), found);
      }
    }
    return steps.isSound() && loss.checks() < MOST_CHECKS;
  }

  private void keep(int[] plan, double found) {
    least = Math.min(least, found);
    if (Arrays.stream(plan).reduce(unmeasured, (left, offer) -> left & ~bits[offer]) == 0) {
      best = plan;
      bestLoss = found;
    }
  }
}
