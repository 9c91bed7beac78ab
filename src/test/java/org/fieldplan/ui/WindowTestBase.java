package org.fieldplan.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.fieldplan.Fixtures;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.UserFolder;
import org.fieldplan.ui.files.Choosers;
import org.fieldplan.ui.panels.StepsPanel;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the window on the farm field, with file dialogs that answer as the test says. */
abstract class WindowTestBase extends ApplicationTest {
  @TempDir static Path folder;
  Workspace workspace;
  MainWindow window;
  UserFolder home;

  /** Tightening a proof takes seconds after every edit, so it is cut short unless a test asks. */
  volatile boolean tightens;

  private final Deque<Path> answers = new ConcurrentLinkedDeque<>();

  @Override
  public void start(Stage primary) throws IOException {
    MainWindow.loadFonts();
    home = new UserFolder(Files.createTempDirectory(folder, "settings"));
    open();
  }

  /**
   * The farm field with its 40 samples, made quick to plan and prove: one given model, a few
   * prediction points and a plain method.
   */
  Project first() {
    return by(Method.COVERAGE, sparse());
  }

  /** The same, with the usual method. */
  static Project sparse() {
    Project farm = Fixtures.released("farm");
    List<Point> points =
        Sample.places(farm.layout().samples()).stream().map(place -> place.plus(32, 0)).toList();
    return farm.withSite(farm.site().withPoints(points)).withLayout(farm.layout());
  }

  static Project by(Method method, Project project) {
    return project.withRequest(project.request().withMethod(method)).withLayout(project.layout());
  }

  /** Opens another window on the same folder of settings. */
  void open() {
    workspace = new Workspace(first(), new Settings(home));
    Stage stage = new Stage();
    window =
        new MainWindow(
            stage,
            workspace,
            new Choosers() {
              @Override
              public Optional<Path> open(String title, List<String> extensions) {
                return Optional.of(answers.remove());
              }

              @Override
              public Optional<Path> save(String title, String name, String extension) {
                return Optional.of(answers.remove());
              }
            });
    stage.show();
  }

  @BeforeEach
  void waitForTheFirstPlan() {
    // The window takes its final size a moment after it shows.
    await(() -> ((Stage) window.map().getScene().getWindow()).getMinHeight() <= 560);
    settle();
  }

  @AfterEach
  void closeEverything() {
    settle();
    interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
  }

  /** The file that the next file dialog gives. */
  Path answer(String name) {
    answers.add(folder.resolve(name));
    return folder.resolve(name);
  }

  <T> T read(Callable<T> value) {
    return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(value));
  }

  void await(Callable<Boolean> condition) {
    try {
      WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> read(condition));
    } catch (TimeoutException e) {
      throw new AssertionError("The window never got there", e);
    }
  }

  /** Waits until no background job is running, and none was started by the last one. */
  void settle() {
    for (int i = 0; i < 2; i++) {
      WaitForAsyncUtils.waitForFxEvents(2);
      // The map starts its pictures when it is laid out, and the next frame may be far off.
      layOut();
      await(
          () -> {
            if (!tightens && workspace.planning().verdict().isPresent()) {
              workspace.planning().judgingJob().cancel();
            }
            return !window.drawer().isSliding()
                && workspace.jobs().stream().noneMatch(job -> job.running().get());
          });
    }
    layOut();
  }

  /** Frames are few here, and a click must not aim at where a control was. */
  private void layOut() {
    read(
        () -> {
          for (Window each : List.copyOf(Window.getWindows())) {
            each.getScene().getRoot().applyCss();
            each.getScene().getRoot().layout();
          }
          return true;
        });
  }

  Project project() {
    return read(workspace::project);
  }

  Plan plan() {
    settle();
    return read(
        () ->
            workspace
                .planning()
                .current()
                .orElseThrow(() -> new AssertionError("No plan: " + workspace.planning().problem()))
                .plan());
  }

  String text(String id) {
    return read(() -> lookup("#" + id).queryLabeled().getText());
  }

  Point2D at(Point place) {
    return read(() -> window.map().onScreen(place));
  }

  Point2D at(double x, double y) {
    return at(new Point(x, y));
  }

  /** Opens the folds that a control lies in, and scrolls to it. */
  void reveal(String query) {
    interact(
        () ->
            lookup(query)
                .tryQuery()
                .ifPresent(
                    node ->
                        Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                            .filter(TitledPane.class::isInstance)
                            .forEach(fold -> ((TitledPane) fold).setExpanded(true))));
    layOut();
    interact(
        () ->
            lookup(query)
                .tryQuery()
                .ifPresent(
                    node ->
                        Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                            .filter(StepsPanel.class::isInstance)
                            .map(ScrollPane.class::cast)
                            .forEach(
                                scroll -> {
                                  double hidden =
                                      scroll.getContent().getLayoutBounds().getHeight()
                                          - scroll.getHeight();
                                  scroll.setVvalue(
                                      Math.max(
                                          0,
                                          Math.min(
                                              1,
                                              (scroll
                                                          .getContent()
                                                          .sceneToLocal(node.localToScene(0, 0))
                                                          .getY()
                                                      - 300)
                                                  / Math.max(1, hidden))));
                                })));
    layOut();
  }

  /** What the pop-over behind a "Why?" says of the error or the ratio. */
  String why(String figure) {
    menu("#why-" + figure);
    String words = text(figure + "-why");
    push(KeyCode.ESCAPE);
    return words;
  }

  void fill(String id, String value) {
    reveal("#" + id);
    clickOn("#" + id);
    interact(() -> lookup("#" + id).queryTextInputControl().selectAll());
    (value.isEmpty() ? type(KeyCode.BACK_SPACE) : write(value, 0)).type(KeyCode.ENTER);
  }

  void menu(String... path) {
    for (String entry : path) {
      await(() -> lookup(entry).tryQuery().isPresent());
      // A dialog lays itself out anew when its first trial comes back.
      if (entry.startsWith("#") && !entry.equals(path[0])) {
        settle();
      }
      reveal(entry);
      if (entry.equals("#export")) {
        // The button itself exports the kit.
        clickOn("#export .arrow-button");
        continue;
      }
      clickOn(
          entry,
          path.length > 2 && entry.equals(path[2])
              ? Motion.HORIZONTAL_FIRST
              : Motion.VERTICAL_FIRST);
    }
    settle();
  }

  /** Opens one of the drawer's pages that are out of sight at first. */
  void more(String page) {
    clickOn("#more-pages");
    clickOn(
        read(
            () ->
                lookup(".menu-item .label")
                    .match(label -> ((Labeled) label).getText().startsWith(page + ":"))
                    .<Node>query()));
    settle();
  }

  /** The message of the dialog that is open. */
  String message() {
    return read(() -> lookup(".dialog-pane").<DialogPane>query().getContentText());
  }

  FarmField field() {
    settle();
    return read(workspace.session()::field);
  }

  <T> void choose(String id, T value) {
    interact(() -> lookup("#" + id).<T>queryComboBox().setValue(value));
    settle();
  }

  /** Clicks the corners, given as alternating x and y, and then the first again. */
  void outline(double... xy) {
    List<Point2D> corners = Fixtures.points(xy).stream().map(this::at).toList();
    corners.forEach(this::clickOn);
    clickOn(corners.get(0));
  }

  /** The colour that the map shows at a place. */
  Color colourAt(Point place) {
    settle();
    Point2D screen = at(place);
    return read(
        () -> {
          Point2D local = window.map().screenToLocal(screen);
          return window
              .map()
              .snapshot(null, null)
              .getPixelReader()
              .getColor((int) local.getX(), (int) local.getY());
        });
  }
}
