package org.fieldplan.app.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.core.planning.SmallEdit;
import org.fieldplan.core.proof.ProvenPlan;
import org.fieldplan.core.route.Route;

/** Makes plans, and says how good they are. Safe to use from several threads. */
public final class Plans {
  private static final int MOST_PLANNERS = 4;
  private static final int MOST_ROUTED_AT_ONCE = 80;

  private final Cache cache;
  private final Proofs proofs;
  private final boolean ofMany;

  /** The latest first. Preparing one is slow, and an edit often asks the same as the last did. */
  private final Deque<Prepared> planners = new ArrayDeque<>();

  private record Prepared(Project project, Planner planner) {}

  /** How far a plan is proven. */
  public enum Proving {
    NONE,
    /** The first bound alone, unless the tightest is known already. */
    FIRST_BOUND,
    TIGHTEST
  }

  public Plans(Cache cache, Proofs proofs) {
    this(cache, proofs, false);
  }

  private Plans(Cache cache, Proofs proofs, boolean ofMany) {
    this.cache = cache;
    this.proofs = proofs;
    this.ofMany = ofMany;
  }

  /**
   * For work on so many fields at once. One of several gets a shorter search and a looser proof.
   */
  public Plans forFields(int count) {
    return count > 1 ? new Plans(cache, proofs, true) : this;
  }

  /** Checks a project, and prepares it for planning. */
  public Planner planner(Project project, Progress progress) {
    Optional<Prepared> like;
    synchronized (planners) {
      like = planners.stream().filter(each -> each.project.asksTheSameAs(project)).findFirst();
    }
    Planner planner =
        like.map(found -> found.planner.with(project, progress))
            .orElseGet(() -> new Planner(project, ofMany, cache, progress));
    synchronized (planners) {
      like.ifPresent(found -> planners.removeIf(each -> each.planner.equals(found.planner)));
      planners.addFirst(new Prepared(project, planner));
      if (planners.size() > MOST_PLANNERS) {
        planners.removeLast();
      }
    }
    return planner;
  }

  /** The plan that a project holds, or else a new one. */
  public Plan plan(Project project, Progress progress) {
    return plan(project, progress, drafts -> {});
  }

  /** The same, passing on the layouts that a new plan goes through. */
  public Plan plan(Project project, Progress progress, Consumer<List<Sample>> drafts) {
    return planner(project, progress).plan(progress, drafts);
  }

  /**
   * The plan of a field. One that has gone out keeps its samples, and a new budget adds to them or
   * takes from them. The plan's project holds it, under the ids that it has in the field.
   */
  public Plan plan(FarmField given, Progress progress, Consumer<List<Sample>> drafts) {
    FarmField field =
        given.sent().isPresent() && !given.hasPlan() ? Amendment.of(given, this, progress) : given;
    Plan plan = plan(field.project(), progress, drafts).kept();
    Project held = field.withProject(plan.project()).project();
    // A new plan at the very places of a round that is out takes that round's order.
    return held.layout().equals(plan.project().layout())
        ? plan.withOuting(held.outing())
        : plan(held, progress).withWarnings(plan.warnings());
  }

  /**
   * Whether a field's next plan is to start from the samples that it had for an earlier project.
   */
  public static boolean canFollow(Project before, FarmField field) {
    return field.sent().isEmpty()
        && !before.outing().sent()
        && new SmallEdit(before, field.project()).canBeFollowed();
  }

  /**
   * The plan after an edit that {@link #canFollow can be followed}, in which only the samples near
   * the change have moved. It is empty if they leave no room for the rest.
   */
  public Optional<Plan> follow(Project before, Project edited, Progress progress) {
    return planner(edited, progress)
        .follower()
        .after(before, progress)
        .map(plan -> plan.routed(true, progress).kept());
  }

  /**
   * What should replace a plan that followed an edit; empty unless one made from nothing is clearly
   * better.
   */
  public Optional<Plan> settle(Plan shown, Progress progress) {
    Planner planner =
        planner(shown.project().withLayout(shown.project().layout().reopened()), progress);
    Plan fresh = planner.plan(progress.stage("Looking for a better plan", 0, 0.7));
    return planner
        .follower()
        .settled(shown, fresh, progress.stage("Looking for a better plan", 0.7, 1))
        .map(plan -> plan.routed(true, progress).kept());
  }

  /**
   * The same for a caller that will wait for the proof too. Parts of planning leave a core idle, so
   * the proof is prepared meanwhile. What goes wrong there goes wrong again in the proof itself.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public Plan planToProve(FarmField field, Progress progress) {
    if (!ofMany && field.sent().isEmpty()) {
      Planner planner = planner(field.project(), progress);
      CompletableFuture.runAsync(() -> planner.prepareProof(Progress.NONE));
    }
    return plan(field, progress, drafts -> {});
  }

  /** Scores samples from anywhere, as they are: in their order, and at their own prices. */
  public Plan score(Project project, List<Sample> samples, Progress progress) {
    return planner(project, progress).evaluate(samples, progress);
  }

  /**
   * Scores the samples that a project holds while something is dragged. A few get their route too,
   * in the order of their numbers.
   */
  public Plan sketch(Project project, Progress progress) {
    Plan plan = score(project, project.layout().samples(), progress);
    return plan.samples().size() > MOST_ROUTED_AT_ONCE
            || plan.samples().stream().anyMatch(each -> each.bag().spread())
        ? plan
        : new Plan(
            project,
            plan.samples(),
            plan.scores(),
            plan.befores(),
            plan.squareMetres(),
            plan.predictionPoints(),
            Route.along(
                Sample.places(plan.samples()),
                project.outing().gate(),
                project.site().field(),
                progress),
            plan.warnings());
  }

  /**
   * A plan's proof if that takes next to no work, as after a sample is moved. It takes over what
   * was proven against all plans for an earlier one, if the two answer the same question.
   */
  public Optional<Proof> proveAtOnce(Plan plan, Plan earlier, Progress progress) {
    return planner(plan.project(), progress)
        .proveAtOnce(plan, progress)
        .map(
            own ->
                known(earlier)
                    .filter(
                        any ->
                            plan.project().asksTheSameAs(earlier.project())
                                && plan.project().suite().equals(earlier.project().suite()))
                    .map(tightest -> GoalRatio.shared(plan, own, earlier, tightest.proof()))
                    .orElse(own));
  }

  /** The first bound alone, unless the tightest is known already. */
  public Optional<Proof> firstProof(Plan plan, Progress progress) {
    return known(plan)
        .map(ProvenPlan::proof)
        .or(() -> planner(plan.project(), progress).prove(plan, progress));
  }

  /** As {@link #score}, with a warning of each safeguard's limit that they break. */
  public Plan check(Project project, List<Sample> samples, Progress progress) {
    return planner(project, progress).checked(score(project, samples, progress), progress);
  }

  /** All the slower findings about a plan. */
  public Verdict judge(Plan plan, Proving proving, Progress progress) {
    Progress first =
        progress.stage(
            "Checking against the best possible", 0, proving == Proving.TIGHTEST ? 0.5 : 1);
    Verdict verdict =
        planner(plan.project(), progress)
            .findings(
                plan,
                () -> proving == Proving.NONE ? Optional.empty() : firstProof(plan, first),
                first);
    return proving != Proving.TIGHTEST
        ? verdict
        : verdict.withProof(
            verdict
                .proof()
                .map(
                    proof ->
                        tighten(
                            plan,
                            proof,
                            progress.stage("Checking against the best possible", 0.5, 1))));
  }

  /** The tightest proof alone; empty if the plan has no samples or is too large. */
  public Optional<Proof> prove(Plan plan, Progress progress) {
    return firstProof(plan, progress).map(proof -> tighten(plan, proof, progress));
  }

  /** The tightest proof of a plan, if that takes no work. */
  public Optional<ProvenPlan> known(Plan plan) {
    return proofs.of(plan.kept().project());
  }

  /** A proof by the second bound, if that is tighter. It can take some seconds. */
  public Proof tighten(Plan plan, Proof first, Progress progress) {
    return ofMany
        ? first
        : known(plan)
            .map(ProvenPlan::proof)
            .orElseGet(
                () -> {
                  Proof best = planner(plan.project(), progress).tighten(plan, first, progress);
                  proofs.add(new ProvenPlan(plan.kept().project(), best, Optional.empty()));
                  return best;
                });
  }

  /** How many stops on a regular grid do as well as a plan; empty if five times as many do not. */
  public OptionalInt gridSamples(Plan plan, Progress progress) {
    OptionalInt count =
        known(plan)
            .flatMap(ProvenPlan::gridSamples)
            .orElseGet(() -> planner(plan.project(), progress).gridSamplesToMatch(plan, progress));
    keepGridSamples(plan, count);
    return count;
  }

  /** Lets that figure travel with the plan's proof, once there is one. */
  public void keepGridSamples(Plan plan, OptionalInt count) {
    known(plan)
        .ifPresent(
            old -> proofs.add(new ProvenPlan(old.project(), old.proof(), Optional.of(count))));
  }

  /** The nearest place where a planner allows a sample. It takes no time. */
  public static Point allowedNear(Planner prepared, Point place) {
    return prepared.allowedNear(place);
  }
}
