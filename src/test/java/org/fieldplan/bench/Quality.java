package org.fieldplan.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/** Prints how good the plans are: against the reference figures, and against the baselines. */
final class Quality {
  private Quality() {}

  static void regimes() {
    System.out.println(
        "\n| Regime | Grid-greedy | Centroid-greedy | auto | Proven ratio | SATURATE | auto, worst | Seconds, average and worst |\n|---|---|---|---|---|---|---|---|");
    double logs = 0;
    for (Fixtures.Regime regime : Fixtures.regimes()) {
      long start = System.nanoTime();
      Planner planner = new Planner(regime.project(Method.AUTO, Goal.AVERAGE), Progress.NONE);
      Plan auto = planner.plan(Progress.NONE);
      long middle = System.nanoTime();
      Plan worst = Fixtures.plan(regime.project(Method.AUTO, Goal.WORST));
      long end = System.nanoTime();
      double share = auto.score().meanVariance() / regime.figure("refined_mean");
      logs += Math.log(share);
      System.out.println(
          String.format(
                  Locale.ROOT,
                  "| %s | %.3f | %.3f | %.3f | %.3f | %.3f | %.3f | %.1f, %.1f |",
                  regime,
                  Fixtures.plan(regime.project(Method.GRID_GREEDY, Goal.AVERAGE))
                          .score()
                          .meanVariance()
                      / regime.figure("grid_greedy_mean"),
                  Fixtures.plan(regime.project(Method.CENTROID_GREEDY, Goal.AVERAGE))
                          .score()
                          .meanVariance()
                      / regime.figure("centroid_greedy_mean"),
                  share,
                  planner.prove(auto, Progress.NONE).orElseThrow().ratio(),
                  Fixtures.plan(regime.project(Method.SATURATE, Goal.WORST)).score().maxVariance()
                      / regime.figure("saturate_max"),
                  worst.score().maxVariance() / regime.figure("refined_max"),
                  (middle - start) / 1e9,
                  (end - middle) / 1e9)
              .replace("NaN", "–"));
    }
    System.out.printf(
        Locale.ROOT,
        "%nGeometric mean of auto over the reference: %.3f%n",
        Math.exp(logs / Fixtures.regimes().size()));
  }

  static void wholeField() {
    List<Method> rivals =
        List.of(
            Method.CENTROID_GREEDY,
            Method.SATURATE,
            Method.GRID,
            Method.RANDOM,
            Method.COVERAGE,
            Method.ANNEALING);
    System.out.println(
        "\n| Field | Covariance | Goal | "
            + rivals.stream().map(Method::toString).collect(Collectors.joining(" | "))
            + " | Seconds, auto |\n"
            + "|---".repeat(10)
            + "|");
    for (String field : List.of("square", "awkward")) {
      for (Covariance covariance : Covariance.values()) {
        for (Goal goal : Goal.values()) {
          Model model =
              Fixtures.model(
                  covariance, covariance == Covariance.SPHERICAL ? 50 : 20, Mean.UNKNOWN);
          Planner planner =
              new Planner(
                  Fixtures.project(
                      field.equals("square") ? Fixtures.square(100) : Fixtures.awkward(),
                      model,
                      Request.of(50).withGoal(goal)),
                  Progress.NONE);
          long start = System.nanoTime();
          double auto = planner.plan(Progress.NONE).score().loss(goal);
          double seconds = (System.nanoTime() - start) / 1e9;
          String shares =
              rivals.stream()
                  .map(
                      rival ->
                          Figures.fixed(
                              planner.plan(rival, 50, Progress.NONE).score().loss(goal) / auto, 3))
                  .collect(Collectors.joining(" | "));
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %s | %s | %.1f |%n",
              field,
              covariance,
              goal,
              shares,
              seconds);
        }
      }
    }
  }
}
