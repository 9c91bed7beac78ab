package org.fieldplan.ui;

import java.nio.file.Files;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.input.ScrollEvent;
import javafx.stage.Stage;
import org.fieldplan.Fixtures;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.UserFolder;
import org.fieldplan.ui.files.SystemChoosers;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/** Counts frames while the real window pans and zooms over 10,000 points and their graph. */
public final class PanBenchmark {
  private static final double SECONDS = 8;

  private PanBenchmark() {}

  /** Needs a display. */
  public static void run(Project project) throws Exception {
    Project planned =
        Fixtures.plan(project.withRequest(project.request().withMethod(Method.COVERAGE)))
            .kept()
            .project();
    Settings settings =
        new Settings(new UserFolder(Files.createTempDirectory("fieldplan-benchmark")));
    CompletableFuture<String> result = new CompletableFuture<>();
    Platform.startup(
        () -> {
          Stage stage = new Stage();
          Workspace workspace = new Workspace(planned, settings);
          MapView map = new MainWindow(stage, workspace, new SystemChoosers(stage)).map();
          stage.show();
          new AnimationTimer() {
            private long start;
            private int frames;

            @Override
            public void handle(long now) {
              if (start == 0 && workspace.jobs().stream().anyMatch(job -> job.running().get())) {
                return;
              }
              start = start == 0 ? now : start;
              // Zooming about a point that circles the middle pans as well.
              double x = map.getWidth() / 2 + 200 * Math.cos(frames / 9.0);
              double y = map.getHeight() / 2 + 150 * Math.sin(frames / 9.0);
              Point2D at = map.localToScene(x, y);
              double wheel = frames++ / 30 % 2 == 0 ? 6 : -6;
              map.getChildren()
                  .get(0)
                  .fireEvent(
                      new ScrollEvent(
                          ScrollEvent.SCROLL,
                          at.getX(),
                          at.getY(),
                          0,
                          0,
                          false,
                          false,
                          false,
                          false,
                          false,
                          false,
                          0,
                          wheel,
                          0,
                          wheel,
                          ScrollEvent.HorizontalTextScrollUnits.NONE,
                          0,
                          ScrollEvent.VerticalTextScrollUnits.NONE,
                          0,
                          0,
                          null));
              if (now - start > SECONDS * 1e9) {
                result.complete(
                    String.format(
                        Locale.ROOT,
                        "Pan and zoom, map of %.0f × %.0f pixels: %.0f frames a second",
                        map.getWidth(),
                        map.getHeight(),
                        frames / SECONDS));
              }
            }
          }.start();
        });
    System.out.println(result.get());
    Platform.exit();
  }
}
