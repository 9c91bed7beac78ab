package org.fieldplan.ui;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.stage.Stage;
import org.fieldplan.Fixtures;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.UserFolder;
import org.fieldplan.ui.files.SystemChoosers;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/**
 * Counts frames while the real window pans and zooms over 10,000 points and their graph, and then
 * while a point is dragged.
 */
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
    List<Point> samples = Sample.places(planned.layout().samples());
    // A sample would be taken hold of before a point beside it.
    Point lone =
        Collections.max(
            planned.site().points(),
            Comparator.comparingDouble(
                place -> place.distance(samples.get(place.indexOfNearest(samples)))));
    CompletableFuture<Void> done = new CompletableFuture<>();
    Platform.startup(
        () -> {
          Stage stage = new Stage();
          Workspace workspace = new Workspace(planned, settings);
          MapView map = new MainWindow(stage, workspace, new SystemChoosers(stage)).map();
          stage.show();
          time(
              "Pan and zoom",
              workspace,
              map,
              frame -> zoom(map, frame),
              () ->
                  time(
                      "Dragging a point",
                      workspace,
                      map,
                      frame ->
                          drag(map, lone, planned.site().extent().orElseThrow().centre(), frame),
                      () -> done.complete(null)));
        });
    done.get();
    Platform.exit();
  }

  /** Waits until no work is under way, and then takes one step in each frame. */
  private static void time(
      String name, Workspace workspace, MapView map, IntConsumer step, Runnable next) {
    new AnimationTimer() {
      private long start;
      private int frames;
      private long[] before = new long[3];

      @Override
      public void handle(long now) {
        if (frames == 0) {
          // The proof is no part of this, and would only be waited for.
          workspace.planning().judgingJob().cancel();
          if (workspace.jobs().stream().anyMatch(job -> job.running().get())) {
            return;
          }
          start = now;
          before = processorTimes();
        }
        step.accept(frames++);
        if (frames == FRAMES) {
          stop();
          long[] after = processorTimes();
          System.out.printf(
              Locale.ROOT,
              "%s, map of %.0f × %.0f pixels: %.0f frames a second. Processor time for a frame: %.1f ms to render, %.1f ms on the JavaFX thread, %.1f ms on other threads%n",
              name,
              map.getWidth(),
              map.getHeight(),
              frames * 1e9 / (now - start),
              (after[0] - before[0]) / 1e6 / frames,
              (after[1] - before[1]) / 1e6 / frames,
              (after[2] - before[2]) / 1e6 / frames);
          next.run();
        }
      }
    }.start();
  }

  /** Zooming about a point that circles the middle pans as well. */
  private static void zoom(MapView map, int frame) {
    Point2D at =
        map.localToScene(
            map.getWidth() / 2 + 200 * Math.cos(frame / 9.0),
            map.getHeight() / 2 + 150 * Math.sin(frame / 9.0));
    double wheel = frame / 30 % 2 == 0 ? 6 : -6;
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
  }

  private static void drag(MapView map, Point from, Point to, int frame) {
    double share = (double) frame / FRAMES;
    Point2D at =
        map.localToScene(
            map.screenToLocal(
                map.onScreen(from.plus(share * (to.x() - from.x()), share * (to.y() - from.y())))));
    map.getChildren()
        .get(0)
        .fireEvent(
            new MouseEvent(
                frame == 0 ? MouseEvent.MOUSE_PRESSED : MouseEvent.MOUSE_DRAGGED,
                at.getX(),
                at.getY(),
                0,
                0,
                MouseButton.PRIMARY,
                1,
                false,
                false,
                false,
                false,
                true,
                false,
                false,
                false,
                false,
                false,
                null));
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
