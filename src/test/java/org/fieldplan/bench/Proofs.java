package org.fieldplan.bench;

import java.util.List;
import java.util.Locale;
import org.fieldplan.Fixtures;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.SampleField;
import org.fieldplan.io.Units;

/** What the two bounds prove, on the sample projects and on infill plans for Meuse. */
final class Proofs {
  private Proofs() {}

  static void run() {
    System.out.println(
        "| Plan | First bound | Ratio for the goal | Best bound | Covers | Seconds |");
    for (SampleField field :
        List.of(SampleField.MEUSE, SampleField.JURA, SampleField.GILGAI, SampleField.FARM)) {
      print(field.title(), field.load());
    }
    print("The practice field", PracticeField.withPoints());
    print("Meuse, one fitted Matérn 3/2", Fixtures.released("meuse"));
    anywhere(Covariance.MATERN32, 1.2, 700, 0.095, 20);
    anywhere(Covariance.GAUSSIAN, 0.874, 405, 0.115, 10);
    anywhere(Covariance.MATERN32, 0.6, 300, 0.1, 20);
    anywhere(Covariance.EXPONENTIAL, 0.6, 300, 0.05, 20);
    infill(Covariance.GAUSSIAN, 0.874, 405, 0.115, 10);
    infill(Covariance.MATERN32, 0.6, 400, 0.1, 20);
    infill(Covariance.EXPONENTIAL, 0.6, 400, 0.15, 20);
    infill(Covariance.EXPONENTIAL, 0.6, 400, 0.05, 10);
  }

  private static void anywhere(
      Covariance covariance, double sill, double metres, double noise, int samples) {
    Project meuse = SampleField.MEUSE.load();
    Model model = new Model(covariance, sill, metres, noise, Mean.UNKNOWN, 0, 1, false);
    print(
        samples + " anywhere on Meuse, " + Names.of(model, Units.METRIC),
        meuse
            .withSite(meuse.site().withLayers(List.of()))
            .withModel(model)
            .withLayout(Layout.NONE)
            .withBudgetFor(samples));
  }

  /** Among 400 candidates, for 1,000 points. */
  private static void infill(
      Covariance covariance, double sill, double metres, double noise, int samples) {
    Project meuse = SampleField.MEUSE.load();
    Region field = Region.of(meuse.site().field());
    Site site =
        meuse
            .site()
            .withLayers(List.of())
            .withPoints(FieldGrid.of(field, 1_000, 0.37, false, List.of(), Progress.NONE).places())
            .withCandidates(FieldGrid.of(field, 400, 0, false, List.of(), Progress.NONE).places());
    Model model = new Model(covariance, sill, metres, noise, Mean.UNKNOWN, 0, 1, false);
    print(
        samples + " more on Meuse, " + Names.of(model, Units.METRIC),
        meuse.withSite(site).withModel(model).withBudgetFor(samples));
  }

  private static void print(String title, Project project) {
    Planner planner = new Planner(project, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    Proof first = planner.prove(plan, Progress.NONE).orElseThrow();
    long start = System.nanoTime();
    Proof best = planner.tighten(plan, first, Progress.NONE);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f%% | %.1f%% | %.1f%% | %s %.0f | %.1f |%n",
        title,
        100 * first.ratio(),
        100 * GoalRatio.of(plan, best),
        100 * best.ratio(),
        Names.key(best.reach().places()),
        best.reach().gridMetres(),
        (System.nanoTime() - start) / 1e9);
  }
}
