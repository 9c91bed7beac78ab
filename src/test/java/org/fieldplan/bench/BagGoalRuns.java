package org.fieldplan.bench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Aim;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.planning.StressTest;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;
import org.fieldplan.io.Names;
import org.fieldplan.io.SampleField;

/**
 * What the goals and lost bags gain for bags, against the plan without each, and what they take.
 */
final class BagGoalRuns {
  private BagGoalRuns() {}

  static void print() {
    System.out.println(
        "| Bags | Model | Worst error: worst | balanced | Typical after losing 1 | 2 | Worst after losing 1 | Processor seconds: plain, then those five |");
    Project farm = SampleField.FARM.load().withLayout(Layout.NONE);
    double side = Math.sqrt(Region.of(farm.site().field()).squareMetres());
    for (Model model :
        List.of(
            Fixtures.model(Covariance.EXPONENTIAL, side / 5, Mean.UNKNOWN),
            Fixtures.model(Covariance.MATERN52, side / 4, Mean.UNKNOWN))) {
      Project plain = Fixtures.project(farm.site().withLayers(List.of()), model, Request.of(1));
      row(plain, Sampling.Kind.FIELD, 1, 15);
      row(plain, Sampling.Kind.CELLS, 6, 10);
      row(plain, Sampling.Kind.SQUARES, 40, 15);
      row(plain, Sampling.Kind.POINTS, 12, 5);
    }
    row(farm, Sampling.Kind.ZONES, 5, 15);
  }

  private static void row(Project field, Sampling.Kind kind, int bags, int cores) {
    Project plain =
        field
            .withRequest(Request.of(1))
            .withSampling(old -> old.withKind(kind).withCores(cores))
            .withBudgetFor(bags);
    Project worst = plain.withRequest(plain.request().withGoal(Goal.WORST));
    StringBuilder seconds = new StringBuilder();
    Plan average = timed(plain, seconds);
    Plan lowest = timed(worst, seconds);
    Plan balanced = timed(plain.withRequest(plain.request().withAim(Aim.BALANCED)), seconds);
    System.out.printf(
        Locale.ROOT,
        "| %d × %d, %s | %s | %.3f | %.3f | %s | %s | %s |%s |%n",
        average.stops(),
        cores,
        Names.key(kind),
        field.site().usesLayers() ? "layers" : Names.key(field.model().covariance()),
        lowest.score().worstError() / average.score().worstError(),
        balanced.score().worstError() / average.score().worstError(),
        afterLoss(average, 1, seconds),
        afterLoss(average, 2, seconds),
        afterLoss(lowest, 1, seconds),
        seconds);
  }

  private static String afterLoss(Plan unguarded, int lost, StringBuilder seconds) {
    if (unguarded.stops() <= lost) {
      return "–";
    }
    Project guarded = unguarded.project().withSafeguards(old -> old.withLost(lost));
    StressTest test =
        new StressTest(new PreparedProject(guarded, new Cache(), Progress.NONE), Progress.NONE);
    ToDoubleFunction<Plan> error =
        plan -> test.of(plan).afterLoss().orElseThrow().score().error(guarded.request().goal());
    return String.format(
        Locale.ROOT,
        "%.3f",
        error.applyAsDouble(timed(guarded, seconds)) / error.applyAsDouble(unguarded));
  }

  private static Plan timed(Project project, StringBuilder seconds) {
    Duration start = processorTime();
    Plan plan = Fixtures.plan(project);
    seconds.append(
        String.format(Locale.ROOT, " %.1f", processorTime().minus(start).toMillis() / 1e3));
    return plan;
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
