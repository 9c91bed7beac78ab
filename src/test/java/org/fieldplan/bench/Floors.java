package org.fieldplan.bench;

import java.util.List;
import java.util.Locale;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.select.Goal;

/** What the slow bounds add for the worst case, and how far the exact search reaches. */
final class Floors {
  private Floors() {}

  static void run() {
    System.out.println(
        "| Plan | First ratio | Best ratio | Floor rises by | Every plan tried | Seconds to plan | To prove |");
    Site square = Fixtures.square(400);
    Model smooth = new Model(Covariance.MATERN32, 1, 150, 0.1, Mean.UNKNOWN, 0, 1, false);
    print("Square, Matérn 3/2, 12 samples", worst(square, smooth, 12));
    print(
        "Square, Gaussian, 30 samples",
        worst(square, smooth.withCovariance(Covariance.GAUSSIAN).withLengthScale(80), 30));
    print(
        "Square, exponential, 100 samples",
        worst(square, smooth.withCovariance(Covariance.EXPONENTIAL), 100));
    PriorityZone corner =
        new PriorityZone(Area.of(Fixtures.points(0, 0, 150, 0, 150, 150, 0, 150)), 2);
    print(
        "Square with a priority area, 20 samples",
        worst(square.withZones(List.of(corner)), smooth, 20));
    print(
        "Square, 200 candidates, 20 samples",
        worst(square.withCandidates(Fixtures.scatter(200, 400, 1)), smooth, 20));
    Project meuse = Fixtures.released("meuse");
    print("Meuse, 20 more", worst(meuse));
    List<Point> grid =
        FieldGrid.of(Region.of(meuse.site().field()), 400, 0, false, List.of(), Progress.NONE)
            .places();
    print(
        "Meuse, 20 more among 400 candidates",
        worst(meuse.withSite(meuse.site().withCandidates(grid))));
    for (int[] size : new int[][] {{12, 4}, {20, 8}, {40, 6}, {100, 4}}) {
      Project project =
          worst(
              square
                  .withPoints(Fixtures.scatter(200, 400, 2))
                  .withCandidates(Fixtures.scatter(size[0], 400, 3)),
              smooth,
              size[1]);
      String title = size[1] + " samples at " + size[0] + " candidates, ";
      print(title + "worst case", project);
      print(title + "average", project.withRequest(project.request().withGoal(Goal.AVERAGE)));
    }
  }

  private static Project worst(Site site, Model model, int samples) {
    return worst(Fixtures.project(site, model, Request.of(samples)));
  }

  private static Project worst(Project project) {
    return project.withRequest(project.request().withGoal(Goal.WORST));
  }

  private static void print(String title, Project project) {
    long start = System.nanoTime();
    Planner planner = new Planner(project, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    double planning = (System.nanoTime() - start) / 1e9;
    Proof first = planner.prove(plan, Progress.NONE).orElseThrow();
    start = System.nanoTime();
    Proof best = planner.tighten(plan, first, Progress.NONE);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f%% | %.1f%% | %.1f%% | %s | %.1f | %.1f |%n",
        title,
        100 * GoalRatio.of(plan, first),
        100 * GoalRatio.of(plan, best),
        100 * (floor(plan, best) / floor(plan, first) - 1),
        best.unbeaten().leastLoss().isPresent() ? "Yes" : "No",
        planning,
        (System.nanoTime() - start) / 1e9);
  }

  private static double floor(Plan plan, Proof proof) {
    return plan.project().request().goal() == Goal.WORST
        ? proof.unbeaten().worstFloor()
        : proof.unbeaten().meanFloor();
  }
}
