package org.fieldplan.ui.state;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.fieldplan.app.App;
import org.fieldplan.app.plan.NextPlans;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.app.results.Models;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.ui.state.PlanningState.Arriving;
import org.fieldplan.ui.state.PlanningState.Drafting;
import org.fieldplan.ui.state.PlanningState.Failed;
import org.fieldplan.ui.state.PlanningState.Following;
import org.fieldplan.ui.state.PlanningState.Idle;
import org.fieldplan.ui.state.PlanningState.Resting;
import org.fieldplan.ui.state.PlanningState.Unscored;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a plan up with the project. After a small edit the plan on show is fitted to it at once,
 * and checked against one made from nothing when the hand rests. Any other edit cancels the plan
 * under way and starts another.
 */
public final class Planning {
  /** How long the hand must rest before a better plan is looked for. */
  private static final int SETTLE_MILLIS = 300;

  private final Plans plans;
  private final Models models;
  private final Session session;
  private final BooleanProperty live = new SimpleBooleanProperty(true);
  private final ObjectProperty<Optional<Result>> result =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<PlanningState> state = new SimpleObjectProperty<>(new Idle());
  private final Job planning = new Job("planning", message -> state.set(new Failed(message)));
  private final Judging judging;

  /**
   * The newest plan of the drag under way, from which its next one starts. Each drag has its own.
   */
  private AtomicReference<@Nullable Plan> lead = new AtomicReference<>();

  /** What is left to do if the drag ends where it is now. */
  private Runnable onRelease = () -> {};

  /** A plan, and the planner that can say more about it. */
  public record Result(Planner planner, Plan plan) {}

  /** A result that keeps up with the hand, and its proof if that took no time. */
  private record Quick(Result result, Optional<Proof> proof) {}

  /**
   * The slower figures about the current plan. The grid's size is empty if no grid was found to
   * match.
   */
  public record Judgement(Verdict verdict, OptionalInt gridSamples) {}

  public Planning(Session session) {
    this(new App(), session);
  }

  Planning(App app, Session session) {
    plans = app.plans();
    models = app.models();
    this.session = session;
    judging = new Judging(plans, planning, message -> state.set(new Failed(message)));
    session
        .projectProperty()
        .addListener(
            (property, old, now) -> {
              if (!(state.get() instanceof Arriving)) {
                update(live.get());
              }
            });
    session
        .dragging()
        .addListener(
            (property, old, now) -> {
              lead = new AtomicReference<>();
              release();
            });
    session
        .openings()
        .addListener(
            (property, old, now) -> {
              result.set(Optional.empty());
              update(true);
            });
    live.addListener((property, old, now) -> update(now));
    update(true);
  }

  /** While results are on show, nothing is planned or scored. */
  void rest(boolean value) {
    if (state.get() instanceof Resting != value) {
      state.set(value ? new Resting() : new Idle());
      update(live.get() || result.get().isEmpty());
    }
  }

  /** Plans anew around the pinned samples. */
  public void replan() {
    session.planAfresh();
    update(true, false);
  }

  private void update(boolean mayPlan) {
    update(mayPlan, true);
  }

  private void update(boolean mayPlan, boolean mayFollow) {
    FarmField field = session.field();
    boolean resting = state.get() instanceof Resting;
    Optional<Plan> start =
        last()
            .map(Result::plan)
            .filter(
                plan -> mayPlan && mayFollow && !resting && Plans.canFollow(plan.project(), field));
    onRelease = () -> {};
    judging.forget();
    if (start.isPresent()) {
      state.set(state.get() instanceof Following same ? same : new Following(List.of()));
      follow(field, start.get());
    } else if (resting) {
      planning.cancel();
    } else {
      state.set(new Idle());
      plan(field, mayPlan);
    }
  }

  private void plan(FarmField field, boolean mayPlan) {
    boolean open = field.project().layout().state() == Layout.State.OPEN;
    if (!open && session.dragging().get()) {
      sketch(field.project());
    } else if (!open || mayPlan) {
      lead = new AtomicReference<>();
      planning.start(
          open ? "Planning" : "Scoring", run -> result(fresh(field, run), run), this::finish);
    } else {
      planning.cancel();
    }
  }

  private Plan fresh(FarmField field, Job.Run run) {
    return plans.plan(
        field.sent().isPresent() ? field : NextPlans.weighingLayers(field, models, run.progress()),
        run.progress(),
        samples -> run.deliverLatest(() -> state.set(new Drafting(samples))));
  }

  /** Keeps the figures up with a sample or the gate that is dragged. */
  private void sketch(Project project) {
    last().ifPresent(found -> lead.compareAndSet(null, found.plan));
    Plan before = lead.get();
    onRelease = () -> update(false);
    planning.follow(
        run -> {
          Plan plan = plans.sketch(project, run.progress());
          return quick(plan, before == null ? plan : before, run);
        },
        found -> show(found, project.equals(session.project())));
  }

  private Quick quick(Plan plan, Plan before, Job.Run run) {
    return new Quick(result(plan, run), plans.proveAtOnce(plan, before, run.progress().silent()));
  }

  private void show(Quick found, boolean newest) {
    judging.rate(found.result.plan, found.proof);
    result.set(Optional.of(found.result));
    if (newest && found.proof.isEmpty()) {
      judging.glance(found.result.plan);
    }
  }

  private void follow(FarmField field, Plan shown) {
    AtomicReference<@Nullable Plan> newest =
        session.dragging().get() ? lead : new AtomicReference<>();
    Function<Job.Run, Quick> work =
        run -> {
          Progress quiet = run.progress().silent();
          Project edited = NextPlans.weighingLayers(field, models, quiet).project();
          Plan ahead = newest.get();
          Plan plan =
              (ahead == null
                      ? plans.follow(shown.project(), edited, quiet)
                      : plans.follow(
                          ahead.project(),
                          edited.withLayout(ahead.project().layout().reopened()),
                          quiet))
                  .orElseGet(() -> fresh(field, run));
          newest.set(plan);
          return quick(plan, shown, run);
        };
    if (session.dragging().get()) {
      planning.follow(work, found -> followed(field.project(), found));
    } else {
      planning.start("", work, found -> followed(field.project(), found));
    }
  }

  /** Until a drag ends, its plans are only shown, and stay out of the project. */
  private void followed(Project asked, Quick found) {
    boolean newest = asked.equals(session.project());
    state.set(new Following(found.result.plan.samples()));
    show(found, newest);
    if (newest) {
      onRelease = () -> finish(found.result, () -> settle(found.result.plan));
      release();
    }
  }

  private void release() {
    if (!session.dragging().get()) {
      Runnable left = onRelease;
      onRelease = () -> {};
      left.run();
    }
  }

  /** A plan that has been saved meanwhile stays as it is in its file. */
  private void settle(Plan shown) {
    planning.start(
        "",
        run -> {
          run.pause(SETTLE_MILLIS);
          return plans.settle(shown, run.progress()).map(plan -> result(plan, run));
        },
        better -> better.filter(any -> session.unsaved().get()).ifPresent(this::finish));
  }

  private Result result(Plan plan, Job.Run run) {
    return new Result(plans.planner(plan.project(), run.progress()), plan);
  }

  private void finish(Result found) {
    finish(found, () -> {});
  }

  private void finish(Result found, Runnable then) {
    result.set(Optional.of(found));
    state.set(new Arriving());
    session.keep(found.plan.project());
    if (!(state.get() instanceof Arriving)) {
      return;
    }
    state.set(new Idle());
    if (!session.project().equals(found.plan.project())) {
      // The farm has given the plan other ids.
      update(false);
      return;
    }
    then.run();
    judging.judge(found.plan);
  }

  /** Stops planning. The last finished plan stays, marked as out of date. */
  public void cancel() {
    if (planning.running().get()
        && (state.get() instanceof Idle
            || state.get() instanceof Drafting
            || state.get() instanceof Following)) {
      state.set(current().isEmpty() ? new Unscored() : new Idle());
    }
    planning.cancel();
    judging.job().cancel();
  }

  /** The last finished plan, which may be for an earlier project. */
  public Optional<Result> last() {
    return result.get();
  }

  /** The plan for the project as it is now. */
  public Optional<Result> current() {
    return result.get().filter(found -> found.plan.project().equals(session.project()));
  }

  /**
   * The current plan or, for the moment that it takes to catch up with the hand, the one before.
   */
  @Internal
  public Optional<Result> onShow() {
    return state.get() instanceof Following || (session.dragging().get() && !isOutOfDate())
        ? last()
        : current();
  }

  /**
   * Whether a new plan is due, so that the samples on show no longer answer the project. The moment
   * that it takes to follow a small edit does not count.
   */
  public boolean isOutOfDate() {
    PlanningState now = state.get();
    return now instanceof Unscored
        || now instanceof Failed
        || (session.project().layout().state() == Layout.State.OPEN
            && !(now instanceof Following || now instanceof Arriving));
  }

  /** The samples to show: those of a plan under way, or else the project's. */
  public List<Sample> shown() {
    if (state.get() instanceof Following drag && !drag.samples().isEmpty()) {
      return drag.samples();
    }
    // For a moment after an edit, a draft may still name an output that is gone.
    return state.get() instanceof Drafting draft
            && !draft.samples().isEmpty()
            && draft.samples().stream()
                .allMatch(sample -> session.project().suite().find(sample.output()).isPresent())
        ? draft.samples()
        : session.project().layout().samples();
  }

  /** Runs now, and whenever anything here changes. */
  public void watch(Runnable listener) {
    Changes.on(
        listener,
        session.projectProperty(),
        result,
        state,
        planning.running(),
        judging.job().running(),
        judging.verdict(),
        judging.rated());
    listener.run();
  }

  public Optional<Judgement> verdict() {
    return judging.verdict().get();
  }

  /** The best proof so far of the plan whose samples and figures are {@link #onShow on show}. */
  @Internal
  public Optional<Proof> proof() {
    // In a drag the plan on show has its own proof, though both are a frame behind the hand.
    return judging
        .rated()
        .get()
        .filter(
            rated ->
                (session.dragging().get() ? onShow() : current())
                    .filter(found -> found.plan.equals(rated.plan()))
                    .isPresent())
        .map(Judging.Rated::proof);
  }

  /** Whether a proof of the plan, or a better one, is still to come. */
  @Internal
  public boolean isProving() {
    return judging.job().running().get()
        || (verdict().isEmpty()
            && (session.dragging().get()
                || planning.running().get()
                || state.get() instanceof Following));
  }

  /** Why there is no plan; empty if nothing is wrong. */
  public String problem() {
    return state.get() instanceof Failed failed ? failed.problem() : "";
  }

  public BooleanProperty live() {
    return live;
  }

  public Job planningJob() {
    return planning;
  }

  public Job judgingJob() {
    return judging.job();
  }
}
