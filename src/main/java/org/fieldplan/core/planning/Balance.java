package org.fieldplan.core.planning;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/**
 * Gives up at most 1% of a plan's typical error for the lowest worst error. The typical one is flat
 * near its best, so that buys much.
 */
final class Balance {
  private static final double SLACK = 1.01;
  private static final int MOST_TAKEN = 150;
  private static final int MOST_SAMPLES = 500;

  private Balance() {}

  /** The plan itself where the method leaves no choice, or nothing better is found. */
  static Plan of(PreparedProject prepared, Plan plan, double thoroughness, Progress progress) {
    Project project = prepared.project();
    Request request = project.request();
    if (request.method() != Method.AUTO || plan.samples().stream().allMatch(Sample::pinned)) {

      return plan;
    }
    if (request.tactics().pairShare() > 0
        || request.safeguards().unsure()
        || request.safeguards().lost() > 0) {
      return plan.withWarnings(
          List.of(
              "With close pairs, lost samples or an unsure model, the plan is for the average, and not balanced."));
    }
    if (!suits(project, plan.samples().size())) {
      return plan.withWarnings(
          List.of(
              "With so many samples, balancing takes long and gains little, so the plan is for the average."));
    }
    double limit = Math.min(SLACK * plan.score().typicalError(), request.spending().error());
    Plan found = within(limit, prepared, plan, thoroughness, progress);
    boolean better =
        found.loss(Goal.WORST) < 0.99 * plan.loss(Goal.WORST)
            && found.score().typicalError() <= limit
            && IntStream.range(0, plan.scores().size())
                .allMatch(
                    t ->
                        found.scores().get(t).typicalError()
                            <= SLACK * plan.scores().get(t).typicalError())
            && (!project.isGuarded()
                || new StressTest(prepared, progress).breaches(found).isEmpty());
    return better ? found.withWarnings(plan.warnings()) : plan;
  }

  /** Whether a plan of so many samples is small enough to be balanced. */
  static boolean suits(Project project, int samples) {
    return project.taken().size() < MOST_TAKEN && samples + project.taken().size() <= MOST_SAMPLES;
  }

  /**
   * A plan's samples, moved for the lowest worst error under a limit on the typical one. Zero is no
   * limit.
   */
  static Plan within(
      double limit, PreparedProject prepared, Plan plan, double thoroughness, Progress progress) {
    Project project = prepared.project();
    Project worst =
        project
            .withRequest(project.request().withBudget(plan.cost()).withGoal(Goal.WORST))
            .withSafeguards(old -> old.withTypicalLimit(limit));
    return prepared.plan(
        new PlanMaker(
                new PreparedProject(worst, prepared.cache(), progress),
                thoroughness,
                progress,
                draft -> {})
            .from(List.of(plan), plan.cost())
            .samples(),
        progress);
  }
}
