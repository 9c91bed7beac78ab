package org.fieldplan.core.plan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fieldplan.core.Cache;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.engine.method.Option;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.planning.Advice;
import org.fieldplan.core.planning.AreaPlan;
import org.fieldplan.core.planning.AskedOptions;
import org.fieldplan.core.planning.BudgetCheck;
import org.fieldplan.core.planning.ErrorCurve;
import org.fieldplan.core.planning.GridMatch;
import org.fieldplan.core.planning.PlanFollower;
import org.fieldplan.core.planning.SamplingDesign;
import org.fieldplan.core.planning.StressTest;
import org.fieldplan.core.planning.TargetSearch;
import org.fieldplan.core.planning.Theorems;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.proof.Prover;
import org.fieldplan.core.proof.Tightening;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.jspecify.annotations.Nullable;

/** Makes and judges the plans of one project. Safe to use from several threads. */
public final class Planner {

  /** The share of the usual effort that one field of many gets. */
  private static final double QUICK_EFFORT = 0.2;

  /** Up to so many prediction points, a proof is prepared within a frame. */
  private static final int FEW_POINTS = 120;

  private final PreparedProject prepared;
  private final Project project;
  private final SamplingDesign design;
  private final boolean quick;
  private volatile @Nullable Prover prover;

  /** Checks the project, and throws {@link InputException} if it cannot be planned. */
  public Planner(Project project, Progress progress) {
    this(project, false, new Cache(), progress);
  }

  /** A quick one is for one field of many, which gets a shorter search and a looser proof. */
  @Internal
  public Planner(Project project, boolean quick, Cache cache, Progress progress) {
    this(new PreparedProject(project, cache, progress), quick);
  }

  private Planner(PreparedProject prepared, boolean quick) {
    this.quick = quick;
    this.prepared = prepared;
    project = prepared.project();
    design = SamplingDesign.of(prepared);
  }

  /** A planner for another project, which reuses this one's preparation where it can. */
  public Planner with(Project other, Progress progress) {
    if (!other.asksTheSameAs(project)) {
      return new Planner(other, quick, prepared.cache(), progress);
    }
    Planner planner = new Planner(new PreparedProject(other, prepared), quick);
    planner.prover = prover;
    return planner;
  }

  /** The plan that the project holds, or else a new one. */
  public Plan plan(Progress progress) {
    return plan(progress, samples -> {});
  }

  /** As {@link #plan(Progress)}, passing on the layouts that a new plan goes through. */
  public Plan plan(Progress progress, Consumer<List<Sample>> drafts) {
    return checked(unrouted(progress, drafts).routed(progress), progress);
  }

  /** For plans that start from the samples that the project still holds. */
  @Internal
  public PlanFollower follower() {
    return new PlanFollower(prepared);
  }

  /**
   * Warns of the safeguards' limits that a plan breaks, or refuses a new plan that was to keep to
   * them.
   */
  public Plan checked(Plan plan, Progress progress) {
    List<StressTest.Breach> breaches =
        project.isGuarded() ? new StressTest(prepared, progress).breaches(plan) : List.of();
    Set<Option> ignored = AskedOptions.ignored(project, project.request().method());
    boolean moneyHelps = breaches.stream().anyMatch(breach -> breach.limit() != Option.WALK_LIMIT);
    InputException.require(
        project.layout().state() != Layout.State.OPEN
            || breaches.stream().allMatch(breach -> ignored.contains(breach.limit())),
        "No plan was found that keeps to every limit. The nearest: "
            + breaches.stream().map(StressTest.Breach::words).collect(Collectors.joining("; "))
            + ". Ease the limit"
            + (moneyHelps ? ", or raise the budget." : "."));
    return plan.withWarnings(
        breaches.stream().map(breach -> "A limit is not met: " + breach.words() + ".").toList());
  }

  private Plan unrouted(Progress progress, Consumer<List<Sample>> drafts) {
    Layout layout = project.layout();
    if (layout.state() != Layout.State.OPEN) {
      return evaluate(layout.samples(), layout.state() == Layout.State.PLANNED, progress);
    }
    if (project.sampling().squareMetres() > 0) {
      return AreaPlan.of(prepared, design, progress);
    }
    if (project.request().aim() != Aim.BALANCED) {
      return fresh(progress, drafts);
    }
    Plan average = fresh(progress.stage("Planning", 0, 0.6), drafts);
    drafts.accept(average.samples());
    return design.balanced(
        average, quick ? QUICK_EFFORT : 0.6, progress.stage("Evening out the errors", 0.6, 1));
  }

  private Plan fresh(Progress progress, Consumer<List<Sample>> drafts) {
    Request request = project.request();
    if (request.spending() instanceof Spending.TargetError) {
      return new TargetSearch(this, prepared).cheapest(progress, drafts);
    }
    BudgetCheck.check(project);
    prepared
        .processes(progress)
        .checkTrend(project.stopsBought() + project.site().existing().size(), "samples");
    boolean plain = request.goal() == Goal.AVERAGE && !project.isGuarded();
    return plan(
        request.method(), request.budget(), quick && plain ? QUICK_EFFORT : 1, progress, drafts);
  }

  /**
   * A plan by any method, for the price of the given number of stops with every target, the pinned
   * samples included.
   */
  public Plan plan(Method method, int stops, Progress progress) {
    return plan(method, project.costOf(stops), 1, progress, drafts -> {}).routed(progress);
  }

  @Internal
  public Plan plan(
      Method method,
      double money,
      double thoroughness,
      Progress progress,
      Consumer<List<Sample>> drafts) {
    return design.plan(method, money, thoroughness, progress, drafts);
  }

  /** Another method's plan for the same number of samples or, where prices vary, the same money. */
  public Plan rival(Method method, Plan plan, Progress progress) {
    return plan(method, money(plan), 1, progress, drafts -> {}).routed(progress);
  }

  private double money(Plan plan) {
    if (!project.pricesVary()) {
      return project.costOf(Math.max(1, plan.size()));
    }
    // Small change that the plan could not use is still its rivals' to spend.
    double given = project.request().spending().moneyOr(plan.cost());
    double change = given - plan.cost();
    return Math.max(
        change > 0 && change < project.costOf(1) ? given : plan.cost(), project.costOf(1));
  }

  /**
   * What a plan's money does if all of it goes on the targets; empty if the plan measures no
   * helper.
   */
  private Optional<Plan> withoutHelpers(Plan plan, Progress progress) {
    if (!hasHelpers(plan)) {
      return Optional.empty();
    }
    PreparedProject unpinned = new PreparedProject(project.withLayout(Layout.NONE), prepared);
    try {
      return Optional.of(SamplingDesign.of(unpinned).withoutHelpers(money(plan), progress))
          .filter(plain -> new StressTest(unpinned, progress).breaches(plain).isEmpty());
    } catch (InputException refused) {
      // The safeguards cannot be had for this money without helpers, so there is nothing to
      // compare.
      return Optional.empty();
    }
  }

  /** The papers' theorems are about single cores. */
  private boolean hasBags(Plan plan) {
    return project.sampling().dividesField()
        || project.takenWith(plan.samples()).stream().anyMatch(each -> each.bag().count() > 1);
  }

  private boolean hasHelpers(Plan plan) {
    Suite suite = project.suite();
    return suite.spots(plan.samples()).stream()
        .anyMatch(spot -> !suite.get(spot.output()).isTarget());
  }

  /** All the slower findings about a plan. */
  public Verdict judge(Plan plan, Progress progress) {
    Progress stage = progress.stage("Checking against the best possible", 0, 0.5);
    Verdict first = findings(plan, () -> prove(plan, stage), stage);
    return first.withProof(
        first
            .proof()
            .map(
                proof ->
                    tighten(
                        plan,
                        proof,
                        progress.stage("Checking against the best possible", 0.5, 1))));
  }

  /** The same, with whatever proof is supplied. */
  @Internal
  public Verdict findings(Plan plan, Supplier<Optional<Proof>> proving, Progress progress) {
    // The stress test has no use for a second core, so it runs beside the proof.
    AtomicReference<Optional<Proof>> proof = new AtomicReference<>();
    AtomicReference<Stress> stress = new AtomicReference<>();
    Parallel.forEach(
        2,
        Double.MAX_VALUE,
        task -> {
          if (task == 0) {
            proof.set(proving.get());
          } else {
            stress.set(new StressTest(prepared, progress.silent()).of(plan));
          }
        });
    Method method = project.request().method();
    boolean saturate =
        (method == Method.SATURATE || (method == Method.AUTO && project.isGuarded()))
            && project.layout().state() != Layout.State.EDITED
            && !plan.samples().isEmpty()
            && !hasBags(plan)
            && !hasHelpers(plan);
    return new Verdict(
        Objects.requireNonNull(proof.get()),
        saturate
            ? OptionalDouble.of(Theorems.alpha(prepared, plan, progress))
            : OptionalDouble.empty(),
        hasBags(plan) ? Optional.empty() : Theorems.guarantee(prepared, plan, progress),
        withoutHelpers(plan, progress),
        Objects.requireNonNull(stress.get()),
        prepared.processes(progress).helpfulLayers());
  }

  /**
   * Plans from the best on average to the best worst case, each with the project that asks for it.
   * They have the project's budget or, under a target error, the given plan's cost.
   */
  public List<Plan> tradeOff(Plan plan, Progress progress) {
    InputException.require(
        !project.sampling().dividesField(),
        "The trade-off between typical and worst error is for points. Cells and zones leave no such choice.");
    Request request = project.request();
    Request priced = request.withBudget(request.spending().moneyOr(money(plan)));
    return TradeOff.of(this, prepared.cache(), project.withRequest(priced), progress);
  }

  /** The greedy plan for this project, step by step. */
  public Playback playback(Progress progress) {
    return new Playback(prepared, progress);
  }

  /** Scores samples from anywhere, and warns of any rule that they break. */
  public Plan evaluate(List<Sample> samples, Progress progress) {
    return evaluate(samples, false, progress);
  }

  private Plan evaluate(List<Sample> samples, boolean planned, Progress progress) {
    Limits.check(samples.size() + project.taken().size(), Limits.SAMPLES, "samples");
    Plan plan = prepared.plan(samples, progress);
    return plan.withWarnings(Advice.onRules(plan, prepared))
        .withWarnings(design.warnings(plan, planned))
        .withWarnings(Advice.onScore(plan));
  }

  /** The nearest place where a sample may go. */
  public Point allowedNear(Point place) {
    List<Point> candidates = prepared.candidates();
    return candidates.isEmpty()
        ? prepared.searched().snap(place)
        : candidates.get(place.indexOfNearest(candidates));
  }

  /** What can be proven about a plan; nothing if it has no samples or is too large. */
  public Optional<Proof> prove(Plan plan, Progress progress) {
    return plan.samples().isEmpty()
        ? Optional.empty()
        : prover(plan, progress).prove(plan, progress);
  }

  /**
   * The proof of a plan if that is quick: for few points, or once the slow part has been done for
   * another plan.
   */
  @Internal
  public Optional<Proof> proveAtOnce(Plan plan, Progress progress) {
    Prover last = prover;
    boolean ready =
        (last != null && last.suits(plan))
            || prepared.scoring().size() + project.taken().size() <= FEW_POINTS;
    return ready && project.request().goal() != Goal.WORST
        ? prove(plan, progress)
        : Optional.empty();
  }

  /**
   * A proof by a second bound, if that is tighter. It can take some seconds, and one field of many
   * does without.
   */
  @Internal
  public Proof tighten(Plan plan, Proof proof, Progress progress) {
    return quick ? proof : Tightening.of(prepared, plan, proof, progress);
  }

  /** The prover is slow to prepare, so the last one is kept. */
  @Internal
  public Prover prover(Plan plan, Progress progress) {
    Prover last = prover;
    if (last == null || !last.suits(plan)) {
      last = new Prover(prepared, plan, quick, progress);
      prover = last;
    }
    return last;
  }

  /**
   * How many stops on a regular grid, with every target at each, do as well as a plan; empty if
   * five times as many do not. Where models are averaged, the grid is mapped without the layers.
   */
  public OptionalInt gridSamplesToMatch(Plan plan, Progress progress) {
    return GridMatch.of(prepared, plan, progress);
  }

  /** Quick plans for a range of budgets around a plan's, passed on one by one from the smallest. */
  public void errorCurve(Plan plan, Progress progress, Consumer<CurvePoint> points) {
    ErrorCurve.around(this, prepared, plan, progress, points);
  }

  /**
   * Does the slow part of the proof before there is a plan, where the plan's size is plain. It may
   * run beside {@link #plan}.
   */
  @Internal
  public void prepareProof(Progress progress) {
    double count = project.stopsBoughtOr(0);
    if (project.layout().state() == Layout.State.OPEN
        && !project.pricesVary()
        && project.sampling().equals(Sampling.POINTS)
        && count >= 1
        && count <= Limits.SAMPLES) {
      prover = new Prover(prepared, (int) count, 1, 0, quick, progress);
    }
  }
}
