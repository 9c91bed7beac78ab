package org.fieldplan.core.proof;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.assess.Relaxation;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.assess.WeightedFloor;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/**
 * Tries a {@link Relaxation} on a plan whose proof is loose. Its rivals may use the candidates or,
 * with none, a grid.
 */
public final class RelaxationBound {
  private static final int MOST_CANDIDATES = 3_300;
  private static final int GRID = 900;
  private static final int MOST_SAMPLES = 300;

  /** More samples than this spread over more candidates than a working set can hold. */
  private static final int FEW = 100;

  private static final double MOST_WORK = 3e10;
  private static final int PILOT = 200;

  /** A grid covers less than the first proof does, so it must add this much to the ratio. */
  private static final double WORTHWHILE = 0.05;

  private final PreparedProject prepared;
  private final Plan plan;
  private final Suite suite;
  private final Progress progress;
  private final List<Integer> outputs;

  public RelaxationBound(PreparedProject prepared, Plan plan, Progress progress) {
    this.prepared = prepared;
    this.plan = plan;
    this.progress = progress;
    suite = prepared.project().suite();
    outputs =
        IntStream.range(0, suite.size())
            .filter(i -> suite.get(i).cap() > 0 || plan.count(i) > 0)
            .boxed()
            .toList();
  }

  /** The better of the two proofs. */
  public Proof tighten(Proof first) {
    boolean gridded = prepared.candidates().isEmpty();
    double gain = before() - knownLoss(plan, plan.scores());
    double known = toBeat(first, gain);
    if (known == 0 || hasBags()) {
      return first;
    }
    PredictionPoints grid =
        FieldGrid.of(
            prepared.ground(), gridded ? GRID / outputs.size() : 1, 0, false, List.of(), progress);
    List<Point> places = gridded ? grid.places() : prepared.candidates();
    Relaxation.Offer offer = offer(places);

    Posterior posterior =
        new Posterior(prepared.process(), Measurement.of(prepared.project().taken()), progress);
    if (!isAffordable(offer.size(), prepared.scoring().size() * suite.targets().size())
        || !promises(posterior, places, known)) {
      return first;
    }
    Relaxation relaxation =
        new Relaxation(posterior, offer, prepared.scoring(), suite.weights(), progress);
    double most = mostGain(relaxation, known);
    if (!(most < known)) {
      return first;
    }
    Proof.Unbeaten unbeaten =
        gridded ? first.unbeaten() : amongCandidates(first.unbeaten(), gain, most);
    if (most < gain * (1 - 1e-6)) {
      return new Proof(
          first.ratio(),
          first.meanVarianceFloor(),
          first.maxVarianceFloor(),
          first.reach(),
          unbeaten);
    }
    double floor = Math.max(first.meanVarianceFloor(), meanFloor(most));
    return new Proof(
        Math.min(1, gain / most),
        floor,
        Math.max(floor, first.maxVarianceFloor()),
        new Proof.Reach(
            gridded ? Proof.Places.GRID : Proof.Places.CANDIDATES,
            gridded ? grid.cell() : 0,
            first.ratio()),
        unbeaten);
  }

  /**
   * What the bound on the gain must get below to be worth having; zero if it is not worth trying.
   */
  private double toBeat(Proof first, double gain) {
    boolean gridded = prepared.candidates().isEmpty();
    // The worst case's floor must not depend on the plan, or a worse plan could be rated higher.
    boolean always = !gridded && prepared.project().request().goal() == Goal.WORST;
    double wanted = gridded ? first.ratio() + WORTHWHILE : first.ratio() * 1.002;
    if (gain <= 1e-12) {
      return always ? before() : 0;
    }
    return wanted > (gridded ? 0.9 : always ? 1 : 0.985) ? 0 : gain / wanted;
  }

  /** The most that the rivals gain, or what is known already if that is less. */
  private double mostGain(Relaxation relaxation, double known) {
    double once = relaxation.mostGain(known, Integer.MAX_VALUE - 1);
    return Rivals.mayRepeat(plan) ? Math.min(known, relaxation.mostGainWithRepeats()) : once;
  }

  /** A floor under a mix's sum among the candidates; zero where this bound cannot give one. */
  double floorUnder(WeightedFloor.Mix mix, Posterior posterior) {
    if (prepared.candidates().isEmpty()
        || hasBags()
        || buysMore()
        || !isAffordable(offer(prepared.candidates()).size(), mix.values().size())) {
      return 0;
    }
    Relaxation relaxation =
        new Relaxation(
            posterior, offer(prepared.candidates()), mix.values(), mix.weights(), progress);
    return mix.before() - mostGain(relaxation, mix.before() - mix.floor());
  }

  private boolean buysMore() {
    return suite.size() == 1 && Prover.rivalSamples(plan) > plan.samples().size();
  }

  /** With several targets the bound is on their weighted sum, and gives the first no floor. */
  private double meanFloor(double most) {
    return suite.targets().size() > 1
        ? 0
        : plan.before().knownMeanVariance() - most * prepared.project().model().sill();
  }

  private double before() {
    return knownLoss(plan, plan.befores());
  }

  private Proof.Unbeaten amongCandidates(Proof.Unbeaten first, double gain, double most) {
    // The largest of the targets' weighted variances is at least their mean.
    double each = (before() - most) / suite.targets().size();
    double worst =
        each
            * prepared.scoring().meanPriority()
            * prepared.project().model().sill()
            / suite.weights()[suite.primary()];
    double share = Math.min(1, gain / (most + 1e-15));
    return buysMore() || !(share > first.gainShare() || worst > first.worstFloor())
        ? first
        : new Proof.Unbeaten(
            Math.max(first.gainShare(), share),
            Math.max(first.meanFloor(), meanFloor(most)),
            Math.max(first.worstFloor(), worst),
            true);
  }

  private boolean hasBags() {
    return prepared.project().sampling().cores() > 1
        || plan.samples().stream().anyMatch(each -> each.bag().count() > 1);
  }

  private boolean isAffordable(double size, int values) {
    return plan.samples().size() <= MOST_SAMPLES
        && size <= (plan.samples().size() > FEW ? Relaxation.MOST_WHOLE : MOST_CANDIDATES)
        && size * values * (size / 2 + prepared.project().taken().size()) <= MOST_WORK;
  }

  /** The targets' mean variances with known means, by their weights, as shares of their sills. */
  static double knownLoss(Plan plan, List<Score> scores) {
    Suite suite = plan.project().suite();
    List<Integer> targets = suite.targets();
    return IntStream.range(0, targets.size())
        .mapToDouble(
            t ->
                suite.weights()[targets.get(t)]
                    * scores.get(t).knownMeanVariance()
                    / suite.get(targets.get(t)).model().sill())
        .sum();
  }

  /**
   * Whether a small copy of the problem leaves the bound any hope. Under a rough covariance it does
   * not.
   */
  private boolean promises(Posterior posterior, List<Point> places, double known) {
    if (places.size() * outputs.size() <= 2 * PILOT) {
      return true;
    }
    Relaxation pilot =
        new Relaxation(
            posterior,
            offer(Partition.thinned(places, PILOT / outputs.size())),
            prepared.scoring().thinned(3 * PILOT),
            suite.weights(),
            progress.silent());
    pilot.mostGain(known, 3);
    return pilot.reached() < known;
  }

  /** With one output the rivals have as many samples. With several they cost no more. */
  private Relaxation.Offer offer(List<Point> places) {
    List<Point> all =
        Stream.concat(places.stream(), Sample.places(plan.samples()).stream()).distinct().toList();
    List<List<Measurement>> clusters =
        clusters(all).stream()
            .map(
                cluster ->
                    cluster.stream()
                        .flatMap(
                            place -> outputs.stream().map(output -> Measurement.at(place, output)))
                        .toList())
            .toList();
    return suite.size() == 1
        ? new Relaxation.Offer(
            clusters, new double[] {1}, 0, plan.samples().size(), plan.samples().size())
        : new Relaxation.Offer(
            clusters, suite.prices(), suite.stopPrice(), plan.cost(), plan.samples().size());
  }

  /**
   * Joins the nearest places first, while they are within half the usual spacing and a cluster has
   * room.
   */
  private List<List<Point>> clusters(List<Point> places) {
    double near = 0.5 * Math.sqrt(plan.squareMetres() / places.size());
    int room =
        places.size() * outputs.size() > Relaxation.MOST_WHOLE
            ? 1
            : Math.min(6, Relaxation.CLUSTER / outputs.size());
    Map<Point, List<Point>> clusterOf =
        places.stream().collect(Collectors.toMap(place -> place, List::of));
    IntStream.range(0, room > 1 ? places.size() : 0)
        .boxed()
        .flatMap(
            i ->
                places.subList(0, i).stream()
                    .filter(other -> other.distance(places.get(i)) < near)
                    .map(other -> List.of(other, places.get(i))))
        .sorted(Comparator.comparingDouble(pair -> pair.get(0).distance(pair.get(1))))
        .forEachOrdered(
            pair -> {
              List<Point> joined =
                  pair.stream()
                      .flatMap(place -> clusterOf.getOrDefault(place, List.of()).stream())
                      .distinct()
                      .toList();
              if (joined.size() <= room) {
                joined.forEach(place -> clusterOf.put(place, joined));
              }
            });
    return places.stream()
        .map(place -> clusterOf.getOrDefault(place, List.of()))
        .distinct()
        .toList();
  }
}
