package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Figures;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Goal;

/** The ratio for a plan's goal, in plain sentences. */
final class RatioWords {
  /** A lower ratio would be shown as zero. */
  private static final double LEAST_USEFUL = 0.01;

  private RatioWords() {}

  static List<String> why(Plan plan, Proof proof, Units units) {
    Project project = plan.project();
    List<String> lines = new ArrayList<>();
    if (GoalRatio.isBest(plan, proof)) {
      lines.add("This is the best possible plan for " + goal(project) + ".");
    } else if (project.request().goal() == Goal.WORST) {
      lines.addAll(ofWorst(plan, proof));
    } else {
      lines.addAll(ofAverage(plan, proof));
    }
    lines.add(
        wasTried(proof)
            ? "FieldPlan tried every plan "
                + rivals(plan, proof)
                + (GoalRatio.isBest(plan, proof)
                    ? ", and none does better than this one."
                    : ", so the limit is what the best of them reaches.")
            : "That holds against every plan "
                + rivals(plan, proof)
                + ". The best of them may not reach the limit, so this plan may be closer to the best than the figure says.");
    if (project.isGuarded()) {
      lines.add(
          "The ratio leaves your safeguards out. The other plans need not keep to them, and the errors are for the model as set, with no sample lost.");
    }
    lines.add(
        "It rests on "
            + model(project)
            + " of how the soil varies, with a patch size (L) of "
            + units.length(Figures.rounded(project.model().lengthScale(), 3))
            + ". If the field differs from that model, so do the errors.");
    return lines;
  }

  /** The same in one line. */
  static String line(Plan plan, Proof proof) {
    Project project = plan.project();
    boolean worst = project.request().goal() == Goal.WORST;
    double ratio = GoalRatio.of(plan, proof);
    String goal = goal(project);
    String under =
        ", under "
            + model(project)
            + (project.isGuarded() ? " and apart from the safeguards. " : ". ");
    if (GoalRatio.isBest(plan, proof)) {
      return "Proven: this is the best possible plan for "
          + goal
          + " (approximation ratio 100%)"
          + under
          + "Every plan "
          + rivals(plan, proof)
          + " was tried.";
    }
    if (ratio < LEAST_USEFUL) {
      return "Nothing useful could be proven about how close this is to the best possible for "
          + goal
          + ".";
    }
    double floor = worst ? proof.unbeaten().worstFloor() : proof.unbeaten().meanFloor();
    String error =
        !worst
            ? "typical error" + Names.whose(project)
            : isPrioritised(plan) || project.suite().targets().size() > 1
                ? "weighted worst error"
                : "worst error" + Names.whose(project);
    return "Proven: at least "
        + Figures.percentAtLeast(ratio)
        + " of the best possible for "
        + goal
        + " (approximation ratio)"
        + under
        + (floor > 0
            ? "No plan "
                + rivals(plan, proof)
                + " has a "
                + error
                + " below "
                + Names.floor(floor, project)
            : "That holds against every plan " + rivals(plan, proof))
        + ".";
  }

  private static String goal(Project project) {
    return project.request().goal() == Goal.WORST ? "the worst error" : "the average";
  }

  private static boolean wasTried(Proof proof) {
    return proof.unbeaten().leastLoss().isPresent();
  }

  private static List<String> ofWorst(Plan plan, Proof proof) {
    Project project = plan.project();
    double ratio = GoalRatio.of(plan, proof);
    String own = Names.error(Math.sqrt(GoalRatio.worstVariance(plan)), project);
    List<String> lines = new ArrayList<>();
    lines.add(
        ratio < LEAST_USEFUL
            ? "Nothing useful could be proven about the lowest worst error that a plan can have. This plan's is "
                + own
                + "."
            : "No plan can have a worst error below "
                + Names.floor(proof.unbeaten().worstFloor(), project)
                + ", and this plan's is "
                + own
                + ". The ratio is the first over the second, which is at least "
                + Figures.percentAtLeast(ratio)
                + ".");
    if (isPrioritised(plan)) {
      lines.add(
          "These two errors are weighted by priority, as the goal is, so they differ from the plain worst error.");
    }
    if (project.suite().targets().size() > 1) {
      lines.add(
          "The test that is mapped worst for its weight counts, and its error is put on the scale of "
              + project.output().name()
              + ".");
    }
    return lines;
  }

  private static boolean isPrioritised(Plan plan) {
    return plan.scores().stream()
        .anyMatch(
            score ->
                Math.abs(score.weightedMaxVariance() - score.maxVariance())
                    > 1e-9 * score.maxVariance());
  }

  private static List<String> ofAverage(Plan plan, Proof proof) {
    Project project = plan.project();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Samples remove uncertainty, measured as the average variance"
            + (project.suite().targets().size() > 1 ? " of all the tests that you map" : "")
            + ". This plan removes at least "
            + Figures.percentAtLeast(GoalRatio.of(plan, proof))
            + " of the most that any plan could.");
    if (proof.unbeaten().meanFloor() > 0) {
      lines.add(
          "No plan can have a typical error"
              + Names.whose(project)
              + " below "
              + Names.floor(proof.unbeaten().meanFloor(), project)
              + ", and this plan's is "
              + Names.error(plan.score().typicalError(), project)
              + ".");
    }
    return lines;
  }

  /** Such as "of 12 samples, wherever they are taken". */
  private static String rivals(Plan plan, Proof proof) {
    Project project = plan.project();
    return (project.pricesVary() ? "of this cost" : "of " + Names.size(plan))
        + (!proof.unbeaten().amongCandidates()
            ? " anywhere on the field"
            : project.revisits() ? " at the places sampled before" : " at your candidate places")
        + (wasTried(proof) && project.request().spacing() > 0
            ? " that keeps to the least spacing"
            : "");
  }

  private static String model(Project project) {
    return !project.suite().fitted()
        ? "the assumed model"
        : project.model().averaged() ? "the blend of the averaged models" : "the fitted model";
  }
}
