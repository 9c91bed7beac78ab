package org.fieldplan.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.fieldplan.SyntheticFarm;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.NewFields;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.NextRound;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.UserFolder;
import org.fieldplan.ui.files.SystemChoosers;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/**
 * Plans a synthetic farm of 70 fields in the real window, and times the switch from field to field.
 */
public final class FarmBenchmark {
  private static final int FIELDS = 70;

  private final Workspace workspace;
  private final MainWindow window;

  private FarmBenchmark(Settings settings) {
    Stage stage = new Stage();
    workspace = new Workspace(Project.typical(), settings);
    window = new MainWindow(stage, workspace, new SystemChoosers(stage));
    stage.show();
  }

  /** Needs a display. */
  public static void run() throws Exception {
    Path folder = Files.createTempDirectory("fieldplan-benchmark");
    Path file =
        Files.writeString(folder.resolve("farm.geojson"), SyntheticFarm.geoJson(FIELDS, 295));
    Farm farm =
        NewFields.farm(Project.typical(), GroundFile.read(file), Defaults.COMMANDS, note -> {});
    Settings settings = new Settings(new UserFolder(folder));
    CompletableFuture<FarmBenchmark> opened = new CompletableFuture<>();
    Platform.startup(() -> opened.complete(new FarmBenchmark(settings)));
    opened.get().measure(farm);
    Platform.exit();
  }

  private void measure(Farm farm) {
    Session session = workspace.session();
    BooleanSupplier idle = () -> workspace.jobs().stream().noneMatch(job -> job.running().get());
    time(() -> session.open(farm, Optional.empty()), idle);
    double planning =
        time(
            () ->
                workspace
                    .farmPlanning()
                    .start(
                        session.farm().fields(),
                        (field, progress) ->
                            field.withProject(NextRound.perSample(field.project(), 10_000)),
                        faults -> {
                          throw new IllegalStateException(faults.toString());
                        }),
            () -> session.farm().fields().stream().allMatch(FarmField::hasPlan))[0];
    System.out.printf(
        Locale.ROOT,
        "Planning %d fields, %d samples: %.1f s%n",
        FIELDS,
        session.farm().fields().stream()
            .mapToInt(field -> field.project().layout().samples().size())
            .sum(),
        planning / 1e3);
    List<double[]> switches =
        IntStream.rangeClosed(2, 41)
            .mapToObj(
                key -> {
                  // A user looks for a second, so the proof of the last field may still be running.
                  long until = System.nanoTime() + 1_000_000_000;
                  time(() -> {}, () -> System.nanoTime() > until);
                  return time(
                      () -> session.select(key),
                      () -> true,
                      () -> workspace.planning().current().isPresent(),
                      () ->
                          !window
                              .map()
                              .describe(session.project().layout().samples().get(0).place())
                              .isEmpty());
                })
            .toList();
    List<String> stages = List.of("outline and samples", "figures", "heatmap");
    for (int i = 0; i < stages.size(); i++) {
      int stage = i;
      double[] sorted = switches.stream().mapToDouble(each -> each[stage]).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "Switching, until the %s: median %.0f ms, slowest %.0f ms%n",
          stages.get(i),
          sorted[sorted.length / 2],
          sorted[sorted.length - 1]);
    }
  }

  /**
   * The milliseconds from an action to the end of the first frame in which each condition holds.
   */
  static double[] time(Runnable action, BooleanSupplier... conditions) {
    CompletableFuture<double[]> done = new CompletableFuture<>();
    long start = System.nanoTime();
    double[] millis = new double[conditions.length];
    Platform.runLater(
        () -> {
          action.run();
          new AnimationTimer() {
            @Override
            public void handle(long now) {
              for (int i = 0; i < millis.length; i++) {
                int index = i;
                if (conditions[i].getAsBoolean()) {
                  Platform.runLater(
                      () ->
                          millis[index] =
                              millis[index] > 0
                                  ? millis[index]
                                  : (System.nanoTime() - start) / 1e6);
                }
              }
              if (Arrays.stream(millis).allMatch(each -> each > 0)) {
                stop();
                done.complete(millis);
              }
            }
          }.start();
        });
    return done.join();
  }
}
