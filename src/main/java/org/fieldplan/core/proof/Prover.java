package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Bound;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.engine.gp.CoregionalPrior;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/**
 * Bounds what any plan could do for a project. With one output the rivals are the plans of as many
 * samples, and with several the plans that cost no more. Each target then gets the higher of two
 * floors:
 *
 * <ul>
 *   <li>that for the most samples which the money buys, as if all had the least noise;
 *   <li>that for the part of the target which the other outputs know nothing of. It is a process of
 *       its own, seen only by the target's samples.
 * </ul>
 */
public final class Prover {
  /** With more samples than this the first floor is too low to be worth long preparation. */
  private static final int MANY = 150;

  /** The most levels of priority that are tried for the worst case. */
  private static final int LEVELS = 4;

  /**
   * The goal, the method, the pins and the safeguards change no bound, and an undo comes back to
   * one.
   */
  private static final Cache.Kind<List<Target>> PREPARED = new Cache.Kind<>();

  private final PreparedProject prepared;
  private final Suite suite;
  private final int size;

  /**
   * The least share of a core's noise that a bag has. A bag's variance is at most a core's, so the
   * bounds hold with that.
   */
  private final double quietest;

  private final List<Target> targets;

  private record Target(int output, Bound all, double ownShare, Optional<Bound> own) {}

  /** Prepares for plans about as large as the given one, which is slow. */
  public Prover(PreparedProject prepared, Plan plan, boolean quick, Progress progress) {
    this(
        prepared,
        mostSamples(prepared.project().suite(), plan),
        quietest(plan),
        plan.cost(),
        quick,
        progress);
  }

  public Prover(
      PreparedProject prepared,
      int size,
      double quietest,
      double cost,
      boolean quick,
      Progress progress) {
    this.prepared = prepared;
    suite = prepared.project().suite();
    this.size = size;
    this.quietest = quietest;
    Project project = prepared.project();
    targets =
        prepared
            .cache()
            .get(
                PREPARED,
                List.of(
                    project.site(),
                    suite,
                    project.request().tactics(),
                    size,
                    quietest,
                    quick,
                    suite.size() == 1 ? 0 : cost),
                () -> targets(cost, quick, progress),
                progress);
  }

  private List<Target> targets(double cost, boolean quick, Progress progress) {
    double noise =
        IntStream.range(0, suite.size())
                .mapToDouble(prepared.process().prior()::noise)
                .min()
                .orElseThrow()
            * quietest;
    List<Spot> taken = prepared.project().taken();
    return suite.targets().stream()
        .map(
            output -> {
              Bound all =
                  new Bound(
                      new Posterior(prepared.process(), Measurement.of(taken), progress),
                      output,
                      noise,
                      prepared.scoring(),
                      suite.size() > 1 && size > MANY ? 1 : size,
                      quick,
                      progress);
              double share = suite.size() == 1 ? 0 : suite.correlations().unexplained(output);

              return new Target(
                  output,
                  all,
                  share,
                  Optional.of(output)
                      .filter(any -> share > 0)
                      .map(any -> alone(prepared, output, progress))
                      .map(
                          alone ->
                              new Bound(
                                  alone,
                                  0,
                                  alone.process().prior().noise(0) * quietest,
                                  prepared.scoring(),
                                  Math.max(1, suite.most(output, cost)),
                                  quick,
                                  progress)));
            })
        .toList();
  }

  /**
   * The part of an output that the others know nothing of, scaled up to the whole, after its own
   * existing samples.
   */
  static Posterior alone(PreparedProject prepared, int output, Progress progress) {
    // A process with a share of the variance is the whole with more noise.
    GaussianProcess whole = prepared.process().marginal(output);
    double share = prepared.project().suite().correlations().unexplained(output);
    return new Posterior(
        new GaussianProcess(
            new CoregionalPrior(
                whole.prior(), new double[][] {{1}}, new double[] {whole.prior().noise(0) / share}),
            whole.trend()),
        Measurement.of(
            prepared.project().taken().stream()
                .filter(each -> each.output() == output)
                .map(each -> new Spot(each.place(), 0, each.bag()))
                .toList()),
        progress);
  }

  private static int mostSamples(Suite suite, Plan plan) {
    return Math.max(
        1,
        suite.size() == 1
            ? plan.samples().size()
            : Math.max(plan.samples().size(), suite.most(plan.cost() - suite.stopPrice())));
  }

  public boolean suits(Plan plan) {
    return size == mostSamples(suite, plan) && quietest == quietest(plan);
  }

  static double quietest(Plan plan) {
    Sampling sampling = plan.project().sampling();
    return plan.samples().stream()
        .mapToDouble(each -> each.bag().noiseFactor())
        .reduce(
            Composite.ring(new Point(0, 0), sampling.cores(), 0, sampling.labShare()).noiseFactor(),
            Math::min);
  }

  /**
   * The first target's floor for the limit on samples, in its unit squared; zero where none is
   * proven.
   */
  public double floorAtLimit() {
    return prepared.project().model().sill()
        * targets.get(0).all.floor(prepared.mostSamples()).orElse(0);
  }

  /**
   * The first target's floor for plans like this one, in its unit squared; zero where none is
   * proven.
   */
  public double floor(Plan plan) {
    return prepared.project().model().sill() * floor(targets.get(0), plan).orElse(0);
  }

  private OptionalDouble floor(Target target, Plan plan) {
    return floor(target, plan, mostSamples(suite, plan));
  }

  private OptionalDouble floor(Target target, Plan plan, int samples) {
    return DoubleStream.concat(
            target.all.floor(samples).stream(),
            target.own.stream()
                .flatMapToDouble(bound -> bound.floor(mostOf(target.output, plan)).stream())
                .map(floor -> target.ownShare * floor))
        .max();
  }

  /** A plan made by hand may break a cap, and is still its own rival. */
  static int mostOf(int output, Plan plan) {
    Suite suite = plan.project().suite();
    return Math.max(plan.count(output), suite.most(output, plan.cost() - suite.stopPrice()));
  }

  /**
   * Whether the ratio for the goal is against plans of the same money, while the released one is
   * against as many samples.
   */
  static boolean countsDifferFromMoney(Project project) {
    return project.suite().size() == 1 && project.pricesVary();
  }

  /**
   * The most samples that a rival has. Money that a plan spends on dear ground buys more elsewhere.
   */
  static int rivalSamples(Plan plan) {
    Suite suite = plan.project().suite();
    return countsDifferFromMoney(plan.project())
        ? Math.max(mostSamples(suite, plan), suite.most(plan.cost() - suite.stopPrice()))
        : mostSamples(suite, plan);
  }

  public Optional<Proof> prove(Plan plan, Progress progress) {
    if (targets.stream().anyMatch(target -> floor(target, plan).isEmpty())) {
      return Optional.empty();
    }
    int samples = mostSamples(suite, plan);
    int rivals = rivalSamples(plan);
    boolean worstCase = prepared.project().request().goal() == Goal.WORST;
    double sill = prepared.project().model().sill();
    double ratio = gainShare(plan, samples);
    double apart =
        worstCase || (suite.size() == 1 && quietest >= 1)
            ? apartFloor(targets.get(0), plan, samples, prepared.scoring().places(), progress)
            : 0;
    double worst = 0;
    for (Target target : worstCase ? targets : List.<Target>of()) {
      OptionalDouble known =
          target.output == suite.primary() && rivals == samples
              ? OptionalDouble.of(apart)
              : OptionalDouble.empty();
      worst =
          Math.max(
              worst,
              suite.weights()[target.output]
                  / suite.weights()[suite.primary()]
                  * worstFloor(target, plan, known, progress));
    }
    return Optional.of(
        new Proof(
            ratio,
            floor(plan),
            Math.max(floor(plan), sill * apart),
            new Proof.Reach(Proof.Places.ANYWHERE, 0, ratio),
            new Proof.Unbeaten(
                gainShare(plan, rivals),
                sill * floor(targets.get(0), plan, rivals).orElse(0),
                sill * worst,
                false)));
  }

  private double gainShare(Plan plan, int samples) {
    double gain = 1e-15;
    double most = 1e-15;
    for (int t = 0; t < targets.size(); t++) {
      Target target = targets.get(t);
      double weight = suite.weights()[target.output];
      gain +=
          weight
              * (target.all.before()
                  - plan.scores().get(t).knownMeanVariance()
                      / suite.get(target.output).model().sill());
      most += weight * (target.all.before() - floor(target, plan, samples).orElse(0));
    }
    return Math.max(0, Math.min(1, gain / most));
  }

  /**
   * A floor under a target's largest variance × priority, as a share of its sill. The points whose
   * priority is at least some level give that level times their own floor.
   *
   * @param ofAll the floor that all the points give, if that is known
   */
  private double worstFloor(Target target, Plan plan, OptionalDouble ofAll, Progress progress) {
    PredictionPoints points = prepared.scoring();
    int rivals = rivalSamples(plan);
    double[] priorities = points.priorities();
    double[] distinct = Arrays.stream(priorities).distinct().sorted().toArray();
    double floor = points.meanPriority() * floor(target, plan, rivals).orElse(0);
    int levels = Math.min(LEVELS, distinct.length);
    for (int i = 0; i < levels; i++) {
      double level = distinct[i * distinct.length / levels];
      List<Point> places =
          IntStream.range(0, priorities.length)
              .filter(j -> priorities[j] >= level)
              .mapToObj(points.places()::get)
              .toList();
      floor =
          Math.max(
              floor,
              level
                  * (i == 0 && ofAll.isPresent()
                      ? ofAll.getAsDouble()
                      : apartFloor(target, plan, rivals, places, progress)));
    }
    return floor;
  }

  /** The floor that far-apart ones of some places give under the largest variance among them. */
  private double apartFloor(
      Target target, Plan plan, int samples, List<Point> places, Progress progress) {
    List<Point> taken = Spot.places(prepared.project().taken());
    return Math.max(
        suite.size() > 1 && samples > MANY
            ? 0
            : target.all.worstFloor(places, taken, samples, progress),
        target
            .own
            .map(
                bound ->
                    target.ownShare
                        * bound.worstFloor(
                            places, taken, Math.max(1, mostOf(target.output, plan)), progress))
            .orElse(0.0));
  }
}
