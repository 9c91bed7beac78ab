package org.fieldplan.ui;

import java.nio.file.Files;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.fieldplan.bench.Edits;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.UserFolder;
import org.fieldplan.ui.files.SystemChoosers;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/**
 * Times small edits in the real window, from the edit to the end of the first frame that has the
 * new plan.
 */
public final class HandBenchmark {
  private static final int EDITS = 12;

  private HandBenchmark() {}

  /** Needs a display. */
  public static void run() throws Exception {
    Settings settings =
        new Settings(new UserFolder(Files.createTempDirectory("fieldplan-benchmark")));
    CompletableFuture<Workspace> opened = new CompletableFuture<>();
    Platform.startup(
        () -> {
          Stage stage = new Stage();
          Workspace workspace = new Workspace(Project.typical(), settings);
          new MainWindow(stage, workspace, new SystemChoosers(stage));
          stage.show();
          opened.complete(workspace);
        });
    Workspace workspace = opened.get();
    Edits.cases().forEach((name, project) -> measure(workspace, name, project));
    Platform.exit();
  }

  private static void measure(Workspace workspace, String name, Project project) {
    Planning planning = workspace.planning();
    BooleanSupplier planned = () -> planning.current().isPresent();
    FarmBenchmark.time(() -> workspace.session().open(project, Optional.empty()), planned);
    Random random = new Random(1);
    double[] edits = new double[EDITS];
    double[] pins = new double[EDITS / 4];
    for (int turn = 0; turn < edits.length + pins.length; turn++) {
      // Rests of 0.2 to 1.2 s, so that edits meet the search for a better plan and both proofs.
      long until = System.nanoTime() + (200 + random.nextInt(1_000)) * 1_000_000L;
      FarmBenchmark.time(() -> {}, () -> System.nanoTime() > until);
      int step = turn;
      if (turn < edits.length) {
        edits[turn] =
            FarmBenchmark.time(
                () -> workspace.edit(old -> Edits.edited(old, step, random)), planned)[0];
      } else {
        pins[turn - edits.length] =
            FarmBenchmark.time(
                () ->
                    workspace.edit(
                        old ->
                            Item.of(Item.Kind.SAMPLE, 0)
                                .moved(
                                    old,
                                    planning.shown(),
                                    planning.shown().get(0).place().plus(1, 1))),
                planned)[0];
      }
    }
    System.out.println(
        "| "
            + name
            + " | "
            + Edits.spread("%.0f", edits)
            + " ms | a pin: "
            + Edits.spread("%.0f", pins)
            + " ms |");
  }
}
