package org.fieldplan.core.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.EntropySelector;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Guarantee;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;
import org.jspecify.annotations.Nullable;

/** Makes and judges the plans of one project. Safe to use from several threads. */
public final class Planner {
  /** The share of its effort that {@code auto} makes when many plans are needed. */
  static final double QUICK = 0.15;

  private final Survey survey;
  private final Project project;
  private volatile @Nullable Prover prover;

  /** Checks the project, and throws {@link InputException} if it cannot be planned. */
  public Planner(Project project, Progress progress) {
    this(new Survey(project, progress));
  }

  private Planner(Survey survey) {
    this.survey = survey;
    project = survey.project();
  }

  /** A planner for another project, which reuses this one's preparation where it can. */
  public Planner with(Project other, Progress progress) {
    if (!other.asksTheSameAs(project)) {
      return new Planner(other, progress);
    }
    Planner planner = new Planner(new Survey(other, survey));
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

  /**
   * Warns of the safeguards' limits that a plan breaks, or refuses a new plan that was to keep to
   * them.
   */
  public Plan checked(Plan plan, Progress progress) {
    List<String> broken =
        project.isGuarded() ? new StressTest(survey, progress).broken(plan) : List.of();
    Method method = project.request().method();
    InputException.require(
        broken.isEmpty()
            || project.layout().state() != Layout.State.OPEN
            || (method != Method.AUTO && method != Method.SATURATE),
        "No plan was found that keeps to every limit. The nearest: "
            + String.join("; ", broken)
            + ". Ease the limit"
            + (broken.toString().contains("error") ? ", or raise the budget." : "."));
    return plan.withWarnings(
        broken.stream().map(limit -> "A limit is not met: " + limit + ".").toList());
  }

  private Plan unrouted(Progress progress, Consumer<List<Sample>> drafts) {
    Request request = project.request();
    if (project.layout().state() != Layout.State.OPEN) {
      Plan held = evaluate(project.layout().samples(), progress);
      int asked =
          request.targetError() > 0
              ? 0
              : (int)
                  Math.min(
                      project.stopsBought(), project.suite().get(project.suite().primary()).cap());
      return project.layout().state() == Layout.State.PLANNED
          ? held.withWarnings(Advice.onSelection(held, request.method(), asked))
          : held;
    }
    if (request.targetError() > 0) {
      return new TargetSearch(this, survey).cheapest(progress, drafts);
    }
    checkBudget();
    return plan(request.method(), request.budget(), 1, progress, drafts);
  }

  private void checkBudget() {
    Suite suite = project.suite();
    double budget = project.request().budget();
    double count = project.stopsBought();
    InputException.require(
        count >= 1,
        "The budget of "
            + Figures.plain(budget)
            + " buys no sample"
            + (suite.targets().size() > 1 ? " of every target" : "")
            + ": one costs "
            + Figures.plain(suite.unitPrice())
            + ". Raise the budget.");
    Limits.check(
        suite.targets().stream()
                .map(target -> suite.get(target).cap())
                .mapToDouble(cap -> cap == Analysis.NO_CAP ? count : Math.min(cap, count))
                .sum()
            + project.taken().size(),
        Limits.SAMPLES,
        project.taken().isEmpty()
            ? "samples, which the budget buys,"
            : "samples, those existing and those the budget buys,");
    List<Sample> pinned = project.layout().pinned();
    InputException.require(
        suite.cost(pinned) <= budget,
        "The "
            + pinned.size()
            + " pinned samples cost more than the budget. Unpin some, or raise the budget.");
  }

  /**
   * A plan by any method, for the price of the given number of stops with every target, the pinned
   * samples included.
   */
  public Plan plan(Method method, int stops, Progress progress) {
    return plan(method, project.costOf(stops), 1, progress, drafts -> {}).routed(progress);
  }

  Plan plan(
      Method method,
      double money,
      double thoroughness,
      Progress progress,
      Consumer<List<Sample>> drafts) {
    return new Search(survey, thoroughness, drafts).plan(method, money, progress);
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
    double change =
        project.request().targetError() > 0 ? 0 : project.request().budget() - plan.cost();
    return Math.max(
        change > 0 && change < project.costOf(1) ? project.request().budget() : plan.cost(),
        project.costOf(1));
  }

  /**
   * What a plan's money does if all of it goes on the targets; empty if the plan measures no
   * helper.
   */
  private Optional<Plan> withoutHelpers(Plan plan, Progress progress) {
    Suite suite = project.suite();
    return Optional.of(plan)
        .filter(
            found ->
                suite.spots(plan.samples()).stream()
                    .anyMatch(spot -> !suite.get(spot.output()).isTarget()))
        .map(
            found ->
                new Search(new Survey(project.withLayout(Layout.NONE), survey), 1, drafts -> {})
                    .targetsAlone(money(plan), progress.stage("Trying without helpers", 0.5, 1)));
  }

  /** All the slower findings about a plan. */
  public Verdict judge(Plan plan, Progress progress) {
    Optional<Proof> proof = prove(plan, progress.stage("Proving the bound", 0, 0.5));
    Method method = project.request().method();
    boolean saturate =
        (method == Method.SATURATE || (method == Method.AUTO && project.isGuarded()))
            && project.layout().state() != Layout.State.EDITED
            && !plan.samples().isEmpty();
    return new Verdict(
        proof,
        saturate ? OptionalDouble.of(saturateAlpha(plan, progress)) : OptionalDouble.empty(),
        guarantee(plan, progress),
        withoutHelpers(plan, progress),
        new StressTest(survey, progress).of(plan));
  }

  /**
   * Plans from the best on average to the best worst case, each with the project that asks for it.
   * They have the project's budget or, under a target error, the given plan's cost.
   */
  public List<Plan> tradeOff(Plan plan, Progress progress) {
    return TradeOff.of(
        this,
        project.request().targetError() > 0
            ? project.withRequest(project.request().withBudget(money(plan)))
            : project,
        progress);
  }

  /** The greedy plan for this project, step by step. */
  public Playback playback(Progress progress) {
    return new Playback(survey, progress);
  }

  /** What Theorem 2 of Zhang et al. says of a plan, if m-Greedy made it. */
  private Optional<Guarantee> guarantee(Plan plan, Progress progress) {
    Request request = project.request();
    if (request.method() != Method.M_GREEDY || project.layout().state() == Layout.State.EDITED) {
      return Optional.empty();
    }
    return new EntropySelector(
            new Search(survey, 1, drafts -> {})
                .mixedProblem(
                    request.targetError() > 0 ? project.costOf(plan.size()) : request.budget(),
                    progress),
            request.inducing(),
            progress,
            warning -> {})
        .guarantee(
            project
                .suite()
                .spots(plan.samples().stream().filter(sample -> !sample.pinned()).toList()));
  }

  /** Scores samples from anywhere, and warns of any rule that they break. */
  public Plan evaluate(List<Sample> samples, Progress progress) {
    Limits.check(samples.size() + project.taken().size(), Limits.SAMPLES, "samples");
    Plan plan = survey.plan(samples, progress);
    return plan.withWarnings(Advice.onRules(plan, survey)).withWarnings(Advice.onScore(plan));
  }

  /** The nearest place where a sample may go. */
  public Point allowedNear(Point place) {
    List<Point> candidates = survey.candidates();
    return candidates.isEmpty()
        ? survey.searched().snap(place)
        : candidates.get(place.indexOfNearest(candidates));
  }

  /** What can be proven about a plan; nothing if it has no samples or is too large. */
  public Optional<Proof> prove(Plan plan, Progress progress) {
    return plan.samples().isEmpty()
        ? Optional.empty()
        : prover(plan, progress).prove(plan, progress);
  }

  /** The prover is slow to prepare, so the last one is kept. */
  Prover prover(Plan plan, Progress progress) {
    Prover last = prover;
    if (last == null || !last.suits(plan)) {
      last = new Prover(survey, plan, progress);
      prover = last;
    }
    return last;
  }

  /**
   * With α times the samples, SATURATE would match the best worst case among its candidates, if
   * variance reduction were submodular here, which is not checked (Krause et al., Theorem 5).
   */
  private double saturateAlpha(Plan plan, Progress progress) {
    Problem problem = survey.problem(plan.samples().size(), List.of(), progress);
    Safeguards safeguards = project.request().safeguards();
    // The longest L gains most, and each model, each loss of samples and each limit repeats the
    // sum.
    Kernel longest =
        safeguards.unsure()
            ? Kernel.of(
                project
                    .model()
                    .withLengthScale(
                        Math.max(project.model().lengthScale(), project.lengthsInDoubt().high())))
            : problem.kernel();
    double copies =
        (safeguards.unsure() ? StressTest.MODELS : 1)
                * Math.pow(plan.samples().size(), safeguards.lost())
            + (project.typicalLimit() > 0 ? 1 : 0)
            + (project.site().zones().stream().anyMatch(zone -> zone.requiredError() > 0) ? 1 : 0);
    return new Selector(problem.withKernel(longest), warning -> {}, places -> {})
            .saturateAlpha(progress)
        + Math.log(copies);
  }

  /**
   * How many stops on a regular grid, with every target at each, do as well as a plan; empty if
   * five times as many do not.
   */
  public OptionalInt gridSamplesToMatch(Plan plan, Progress progress) {
    Goal goal = project.request().goal();
    int most = Math.min(survey.mostStops(), 5 * plan.size());
    return CountSearch.least(
        count -> {
          List<Point> grid =
              new Selector(survey.problem(count, List.of(), progress), warning -> {}, places -> {})
                  .select(Method.GRID, 0, 1, progress.silent())
                  .get(0);
          return survey
                  .plan(
                      grid.stream()
                          .flatMap(place -> project.suite().targetsAt(place, false).stream())
                          .toList(),
                      progress)
                  .loss(goal)
              / (plan.loss(goal) * (1 + 1e-9) + Double.MIN_NORMAL);
        },
        1,
        plan.size(),
        most);
  }

  /** Quick plans for a range of budgets around a plan's, passed on one by one from the smallest. */
  public void errorCurve(Plan plan, Progress progress, Consumer<CurvePoint> points) {
    int size = plan.size();
    int least =
        Math.max(
            1 + project.request().safeguards().lost(),
            evaluate(project.layout().pinned(), progress).size());
    int[] counts =
        DoubleStream.of(0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5)
            .mapToInt(share -> (int) Math.round(share * Math.max(size, 8)))
            .map(count -> Math.max(least, Math.min(survey.mostStops(), count)))
            .distinct()
            .toArray();
    Prover limit = prover(plan, progress.stage("Drawing the error curve", 0, 0.1));
    for (int i = 0; i < counts.length; i++) {
      progress.stage("Drawing the error curve", 0.1 + 0.9 * i / counts.length, 1);
      boolean own = counts[i] == size && project.layout().state() != Layout.State.EDITED;
      Plan quick =
          own
              ? plan
              : plan(
                  project.request().method(),
                  project.costOf(counts[i]),
                  QUICK,
                  progress.silent(),
                  drafts -> {});
      int samples = quick.size();
      points.accept(new CurvePoint(samples, quick.cost(), quick.score(), limit.floor(quick)));
      if (samples < counts[i]) {
        return;
      }
    }
  }
}
