package org.fieldplan.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.cli.Cli;
import org.fieldplan.core.Progress;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/** Times what happens once in a long run: the first plan, the last, and stopping part way. */
final class LargeField {
  private static final double SIDE = Math.sqrt(1_800_000);

  private LargeField() {}

  static Project project(Covariance covariance, double lengthScale) {
    return Fixtures.project(
        Fixtures.square(SIDE).withPoints(Fixtures.scatter(10_000, SIDE, 1)),
        Fixtures.model(covariance, lengthScale, Mean.UNKNOWN),
        Request.of(500));
  }

  static void run() throws InterruptedException {
    Fixtures.plan(Fixtures.regimes().get(4).project(Method.AUTO, Goal.AVERAGE));
    System.out.printf(
        "%nHeap limit: %d MB%n| 180 ha, 10,000 points, 500 samples | First plan, s | Final, s | Slowest of 12 cancels, ms |%n|---|---|---|---|%n",
        Runtime.getRuntime().maxMemory() >> 20);
    for (Covariance covariance : List.of(Covariance.GAUSSIAN, Covariance.MATERN32)) {
      for (double lengthScale : new double[] {8, 200}) {
        Project project = project(covariance, lengthScale);
        AtomicLong first = new AtomicLong();
        long start = System.nanoTime();
        new Planner(project, Progress.NONE)
            .plan(Progress.NONE, draft -> first.compareAndSet(0, System.nanoTime()));
        long whole = System.nanoTime() - start;
        double slowest = 0;
        for (int i = 0; i < 12; i++) {
          slowest =
              Math.max(
                  slowest, cancelAfter(project, (long) (whole / 1e6 * 0.7 * Math.pow(0.65, i))));
        }
        System.out.printf(
            Locale.ROOT,
            "| %s, L = %.0f m | %.1f | %.1f | %.0f |%n",
            covariance,
            lengthScale,
            (first.get() - start) / 1e9,
            whole / 1e9,
            slowest);
      }
    }
  }

  /** Three outputs at one price, so that the budget buys 300 samples. */
  static void threeOutputs() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN);
    Project project =
        Project.blank()
            .withSuite(suite.with(0, first -> first.withOutput(first.output().withPrice(1))))
            .withSite(Fixtures.square(500).withPoints(Fixtures.scatter(1_000, 500, 1)))
            .withRequest(Request.of(300));
    AtomicLong first = new AtomicLong();
    long start = System.nanoTime();
    Plan plan =
        new Planner(project, Progress.NONE)
            .plan(Progress.NONE, draft -> first.compareAndSet(0, System.nanoTime()));
    System.out.printf(
        Locale.ROOT,
        "3 outputs, 1,000 points, %d samples: first plan %.1f s, final %.1f s%n",
        plan.samples().size(),
        (first.get() - start) / 1e9,
        (System.nanoTime() - start) / 1e9);
  }

  /** Reads, thins and fits a sensor log, through the command line. */
  static void sensorLog() throws IOException {
    Path log = Files.createTempFile("sensor", ".csv");
    Files.write(
        log,
        Stream.concat(
                Stream.of("x,y,ec"),
                Fixtures.readings(Fixtures.scatter(50_000, 800, 1)).stream()
                    .map(each -> each.place().x() + "," + each.place().y() + "," + each.value()))
            .toList());
    long start = System.nanoTime();
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    Cli.run(out, out, "fit", log.toString(), "--value", "ec");
    System.out.printf(
        Locale.ROOT,
        "Sensor log of 50,000 rows, all five covariances: %.1f s%n",
        (System.nanoTime() - start) / 1e9);
    Files.delete(log);
  }

  private static double cancelAfter(Project project, long millis) throws InterruptedException {
    AtomicBoolean cancelled = new AtomicBoolean();
    Progress progress = new Progress(cancelled::get, (stage, share) -> {});
    CompletableFuture<?> run =
        CompletableFuture.runAsync(() -> new Planner(project, progress).plan(progress))
            .exceptionally(stopped -> null);
    Thread.sleep(millis);
    long start = System.nanoTime();
    cancelled.set(true);
    run.join();
    return (System.nanoTime() - start) / 1e6;
  }
}
