package org.fieldplan.core.composite;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.ExactLoss;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Aim;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/**
 * Makes plans of bags serve the worst-case and balanced goals, and guard against lost bags. Each
 * starts from the plan that is made without it, which is replaced only by one that scores better.
 */
public final class BagGoals {
  /** What the balanced goal may multiply the typical error by. */
  private static final double TYPICAL_SLACK = 1.01;

  /** What it may multiply the error of a bag's result by, as the mean of its own ground. */
  private static final double OWN_SLACK = 1.1;

  private static final int MOST_BALANCED = 2_000;
  private static final double FREE = Double.POSITIVE_INFINITY;

  private final PreparedProject prepared;
  private final Project project;
  private final ToIntFunction<Plan> breaches;
  private final double effort;

  /**
   * @param breaches counts the safeguards' limits that a plan breaks
   * @param effort 1 for the full search
   */
  public BagGoals(PreparedProject prepared, ToIntFunction<Plan> breaches, double effort) {
    this.prepared = prepared;
    this.breaches = breaches;
    this.effort = effort;
    project = prepared.project();
  }

  /** Whether the goal and lost bags move the cores of a method's plans from cells or zones. */
  static boolean moveCores(Sampling sampling, Method method) {
    return !sampling.isRandom()
        && (method == Method.AUTO || !BagMaker.methods(sampling).contains(method));
  }

  /**
   * How many bags a plan is guarded against losing: none if that could leave a target with no
   * result.
   */
  static int lost(Plan plan) {
    Project project = plan.project();
    int lost = project.request().safeguards().lost();
    List<Spot> all = project.takenWith(plan.samples());
    return plan.stops() >= lost
            && project.suite().targets().stream()
                .allMatch(
                    target -> all.stream().filter(each -> each.output() == target).count() > lost)
        ? lost
        : 0;
  }

  /**
   * A plan from cells or zones, with its cores moved for the worst case and then for lost bags, as
   * asked.
   */
  public Plan heeded(Plan plain, Method method, Progress progress) {
    if (!moveCores(project.sampling(), method)) {
      return plain;
    }
    Goal goal = project.request().goal();
    int lost = lost(plain);
    double limit = typicalLimit();
    Progress first = progress.stage("Evening out the errors", 0, lost == 0 ? 1 : 0.4);
    Plan whole =
        goal == Goal.WORST
            ? improved(plain, loss(goal, 0, first), limit, FREE, first)
            : lost > 0 && project.request().aim() == Aim.BALANCED ? evened(plain, first) : plain;
    Progress second = progress.stage("Guarding against lost bags", 0.4, 1);
    return lost == 0 ? whole : improved(whole, loss(goal, lost, second), limit, FREE, second);
  }

  /** A plan for the average, with the lowest worst error that costs little of the typical one. */
  public Plan balanced(Plan average, Progress progress) {
    return moveCores(project.sampling(), project.request().method()) && lost(average) == 0
        ? evened(average, progress)
        : average;
  }

  private Plan evened(Plan average, Progress progress) {
    double limit =
        Math.min(
            TYPICAL_SLACK * average.score().typicalError(), project.request().spending().error());
    if (Sample.cores(average.samples()) > MOST_BALANCED) {
      return average.withWarnings(
          List.of("With so many cores, balancing takes long, so the plan is for the average."));
    }
    return improved(
        average,
        loss(Goal.WORST, 0, progress),
        limit,
        project.sampling().dividesField() ? OWN_SLACK : FREE,
        progress);
  }

  /**
   * Whether a method's plans are of rings of cores, which may be moved after it has placed them.
   */
  public static boolean movesRings(Project project, Method method) {
    return method == Method.AUTO
        && !project.sampling().dividesField()
        && project.sampling().cores() > 1
        && project.request().tactics().pairShare() == 0;
  }

  /**
   * The engine places a ring as if it were one core. So the plan without the lost bags, or else
   * without the worst-case goal, is made too. The better of the two, judged with all their cores,
   * then has its rings moved.
   *
   * @param planner plans the points of a project, for the same money
   */
  public Plan ofRings(Plan plan, Function<PreparedProject, Plan> planner, Progress progress) {
    Request request = project.request();
    int lost = lost(plan);
    if (lost == 0 && request.goal() != Goal.WORST) {
      return plan;
    }
    Project without =
        lost > 0
            ? project.withSafeguards(old -> old.withLost(0))
            : project.withRequest(request.withGoal(Goal.AVERAGE));
    Plan plain =
        prepared.plan(
            planner.apply(new PreparedProject(without, prepared.cache(), progress)).samples(),
            progress);
    Plan other = request.aim() == Aim.BALANCED ? evened(plain, progress.silent()) : plain;
    Loss loss = loss(request.goal(), lost, progress);
    ExactLoss exact = new ExactLoss(prepared.process(), loss);
    boolean better =
        of(exact, other, progress) < of(exact, plan, progress)
            && breaches.applyAsInt(other) <= breaches.applyAsInt(plan);
    Plan start =
        prepared.plan((better ? other : plan).samples(), progress).withWarnings(plan.warnings());
    return improved(start, loss, typicalLimit(), FREE, progress);
  }

  private double typicalLimit() {
    return project.typicalLimit() > 0 ? project.typicalLimit() : FREE;
  }

  private Loss loss(Goal goal, int lost, Progress progress) {
    return new Loss(
        goal,
        project.suite().weights(),
        prepared.grids(goal, progress),
        prepared.scoring(),
        List.of(),
        lost);
  }

  private double of(ExactLoss exact, Plan plan, Progress progress) {
    return exact.of(
        Measurement.of(project.takenWith(plan.samples())), project.taken().size(), progress);
  }

  /**
   * @param limit on the typical error, unless the plan is already above it
   * @param own what the error of each bag, as the mean of its ground, may be multiplied by
   */
  private Plan improved(Plan plan, Loss loss, double limit, double own, Progress progress) {
    Cores start = Cores.of(plan.samples());
    if (start.bags().isEmpty()) {
      return plan;
    }
    double slack = Math.max(1, limit / plan.score().typicalError());
    // The search's points differ from those of the score, so it leaves some of the slack unused.
    CoreSearch.Slack allowed = new CoreSearch.Slack(Math.pow(slack, 1.8), own * own);
    List<Cores> found = new CoreSearch(prepared, start, loss, allowed, progress).run(effort);
    ExactLoss exact = new ExactLoss(prepared.process(), loss);
    ToDoubleFunction<Plan> figure =
        each -> loss.lost() == 0 ? each.loss(loss.goal()) : of(exact, each, progress);
    double before = figure.applyAsDouble(plan);
    int broken = breaches.applyAsInt(plan);
    double money = Math.max(plan.cost(), project.request().spending().moneyOr(0));
    // Earlier layouts are nearer to the start, which keeps to the limits.
    for (int count = found.size(); count > 0; count = 2 * count / 3) {
      Plan moved =
          prepared.plan(project.priced(found.get(count - 1).samples(project.sampling())), progress);
      if (moved.cost() <= money * (1 + 1e-12)
          && isWithin(moved, plan, slack)
          && figure.applyAsDouble(moved) < before
          && breaches.applyAsInt(moved) <= broken) {
        return moved.withWarnings(plan.warnings());
      }
    }
    return plan;
  }

  private static boolean isWithin(Plan moved, Plan plan, double slack) {
    return Double.isInfinite(slack)
        || IntStream.range(0, plan.scores().size())
            .allMatch(
                t ->
                    moved.scores().get(t).typicalError()
                        <= slack * plan.scores().get(t).typicalError());
  }
}
