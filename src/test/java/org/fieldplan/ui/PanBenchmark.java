package org.fieldplan.ui;

import java.lang.management.ManagementFactory;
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
  /** Six times in and out, so that every run draws the same views. */
  private static final int FRAMES = 360;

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
            private long[] before = new long[3];

            @Override
            public void handle(long now) {
              if (start == 0 && workspace.jobs().stream().anyMatch(job -> job.running().get())) {
                return;
              }
              if (start == 0) {
                start = now;
                before = processorTimes();
              }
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
              if (frames == FRAMES) {
                long[] after = processorTimes();
                result.complete(
                    String.format(
                        Locale.ROOT,
                        "Pan and zoom, map of %.0f × %.0f pixels: %.0f frames a second. Processor time for a frame: %.1f ms to render, %.1f ms on the JavaFX thread, %.1f ms on other threads",
                        map.getWidth(),
                        map.getHeight(),
                        frames * 1e9 / (now - start),
                        (after[0] - before[0]) / 1e6 / frames,
                        (after[1] - before[1]) / 1e6 / frames,
                        (after[2] - before[2]) / 1e6 / frames));
              }
            }
          }.start();
        });
    System.out.println(result.get());
    Platform.exit();
  }

  /**
   * In nanoseconds so far: of the render thread, of the JavaFX thread, and of the program's others.
   */
  private static long[] processorTimes() {
    long[] times = new long[3];
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      int kind =
          thread.getName().startsWith("QuantumRenderer")
              ? 0
              : thread.equals(Thread.currentThread()) ? 1 : 2;
      times[kind] +=
          Math.max(0, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
    }
    return times;
  }
}
