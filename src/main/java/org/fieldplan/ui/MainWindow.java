package org.fieldplan.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.Typeface;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.files.Autosave;
import org.fieldplan.ui.files.Choosers;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.files.ImportActions;
import org.fieldplan.ui.files.ProjectActions;
import org.fieldplan.ui.lessons.LessonWindow;
import org.fieldplan.ui.map.MapPane;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.network.NetworkWindow;
import org.fieldplan.ui.panels.Actions;
import org.fieldplan.ui.panels.ColumnsPanel;
import org.fieldplan.ui.panels.FarmList;
import org.fieldplan.ui.panels.FindingsPanel;
import org.fieldplan.ui.panels.ResultPanel;
import org.fieldplan.ui.panels.ResultsBar;
import org.fieldplan.ui.panels.StatusBar;
import org.fieldplan.ui.panels.StepsPanel;
import org.fieldplan.ui.rounds.RecordForms;
import org.fieldplan.ui.rounds.RoundForms;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;

/** Lays the window out, and connects its title, theme, file drop and close button. */
final class MainWindow {
  private final Workspace workspace;
  private final MapView map;
  private final ProjectActions projects;
  private final ImportActions imports;
  private final ErrorReporter errorReporter;
  private final Drawer drawer;
  private final FieldFinder finder;
  private Optional<NetworkWindow> network = Optional.empty();

  MainWindow(Stage stage, Workspace workspace, Choosers choosers) {
    this.workspace = workspace;
    // Before any control, or JavaFX would load its own theme first.
    applyTheme();
    Dialogs dialogs = new Dialogs(stage);
    map = new MapView(workspace);
    projects = new ProjectActions(workspace, choosers, dialogs);
    imports = new ImportActions(workspace, choosers, dialogs, projects::unlessUnsaved);
    finder = new FieldFinder(workspace, map, projects, dialogs);
    errorReporter = new ErrorReporter(workspace.settings().folder(), dialogs);
    Autosave autosave = new Autosave(workspace);
    drawer = new Drawer(workspace, map, imports::chooseResults);

    Image icon =
        new Image(
            Objects.requireNonNull(MainWindow.class.getResource("/fieldplan.png")).toExternalForm(),
            true);
    Changes.on(() -> stage.getIcons().setAll(icon), icon.progressProperty());
    Runnable quit = () -> projects.unlessUnsaved(() -> autosave.close(stage::hide));

    BorderPane root = new BorderPane();
    MenuBar menus =
        new Menus(workspace, map, projects, imports, dialogs)
            .bar(
                quit,
                finder::show,
                new LessonWindow(stage, workspace),
                () -> {
                  network =
                      network.or(() -> Optional.of(new NetworkWindow(stage, workspace, choosers)));
                  network.ifPresent(NetworkWindow::show);
                });
    menus.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> map.requestFocus());
    root.setTop(menus);
    layOut(root, new RoundForms(workspace, dialogs), new RecordForms(workspace, dialogs));
    stage.addEventHandler(
        WindowEvent.WINDOW_SHOWN,
        shown -> Dialogs.onceSettled(() -> autosave.offer(dialogs, projects)));

    Scene scene = new Scene(root);
    scene
        .getStylesheets()
        .add(
            Objects.requireNonNull(MainWindow.class.getResource("/fieldplan.css"))
                .toExternalForm());
    scene
        .getAccelerators()
        .put(KeyCombination.keyCombination("Shortcut+Y"), workspace.session()::redo);
    acceptDrops(scene);
    scene.addEventFilter(KeyEvent.KEY_PRESSED, this::leaveTextBox);
    workspace.settings().dark().addListener((property, old, now) -> applyTheme());
    workspace.settings().onSaveFailure(workspace.notice()::set);
    stage
        .focusedProperty()
        .addListener(
            (property, old, focused) -> {
              if (focused) {
                projects.refresh(() -> {});
              }
            });
    showTitle(stage);
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          quit.run();
        });
    stage.setScene(scene);
    Dialogs.centre(stage, Screen.getPrimary().getVisualBounds());
    map.requestFocus();
  }

  /** Loads the typeface. It reads files, so it is called before the JavaFX thread is busy. */
  static void loadFonts() {
    Arrays.stream(Typeface.values()).forEach(face -> Font.loadFont(face.open(), 13));
  }

  /** Opens a project, or offers any other file for import. */
  void open(Path file) {
    if (InputFile.extension(InputFile.name(file)).equals(ProjectFile.EXTENSION)) {
      projects.open(file);
    } else {
      imports.read(file, Optional.empty());
    }
  }

  ErrorReporter errorReporter() {
    return errorReporter;
  }

  Drawer drawer() {
    return drawer;
  }

  MapView map() {
    return map;
  }

  private void showTitle(Stage stage) {
    Session session = workspace.session();
    stage
        .titleProperty()
        .bind(
            Bindings.createStringBinding(
                () ->
                    session.farm().title()
                        + (session.unsaved().get() ? " *" : "")
                        + session.file().get().map(file -> " – " + InputFile.name(file)).orElse("")
                        + " – FieldPlan",
                session.unsaved(),
                session.file(),
                session.farmProperty()));
  }

  private void layOut(BorderPane root, RoundForms forms, RecordForms record) {
    Actions actions =
        new Actions(
            imports::choose,
            imports::chooseResults,
            Optional.of(imports::chooseLayer),
            imports::chooseSampled,
            drawer::showOutputs,
            Optional.of(imports::chooseZones),
            Optional.of(forms::bestCores),
            Optional.of(record::date),
            Optional.of(new Actions.Fetch(imports.freeLayers()::get, imports.freeLayers().job())));
    Node known =
        byMode(
            new StepsPanel(workspace, map, actions),
            () -> new ColumnsPanel(workspace, actions, record::rename));
    VBox left =
        new VBox(
            new FarmList(workspace, forms::planAll, () -> imports.choose(Role.BOUNDARY)), known);
    VBox.setVgrow(known, Priority.ALWAYS);
    left.getStyleClass().addAll("side", "steps");
    root.setLeft(left);
    MapPane pane =
        new MapPane(
            workspace,
            map,
            new ResultsBar(workspace, projects::exportMap).offering(projects.maps().areaMenu()));
    Node start = new StartStrip(workspace, map, projects, imports, finder::show);
    ((StackPane) pane.getCenter()).getChildren().add(start);
    StackPane.setAlignment(start, Pos.TOP_CENTER);
    StackPane.setMargin(start, new Insets(8));
    root.setCenter(new BorderPane(pane, null, null, drawer, null));
    root.setRight(
        byMode(
            ResultPanel.offering(workspace, projects.plans().menu()),
            () ->
                new FindingsPanel(
                    workspace, projects.maps()::report, imports::chooseResults, forms::nextRound)));
    root.setBottom(new StatusBar(workspace, map));
  }

  /** One panel for the plan and one for the results, which is built when those are first shown. */
  private Node byMode(Node plan, Supplier<Node> results) {
    StackPane both = new StackPane(plan);
    both.setMinHeight(0);
    ReadOnlyBooleanProperty open = workspace.results().open();
    plan.visibleProperty().bind(open.not());
    Changes.on(
        () -> {
          if (both.getChildren().size() == 1) {
            Node built = results.get();
            built.visibleProperty().bind(open);
            both.getChildren().add(built);
          }
        },
        open);
    return both;
  }

  /**
   * A shortcut such as Save must see what was just typed, and Undo is the project's, not the box's.
   */
  private void leaveTextBox(KeyEvent event) {
    if (event.isShortcutDown()
        && !event.isAltDown()
        && event.getTarget() instanceof TextField
        && event.getCode().isLetterKey()
        && !"ACVX".contains(event.getCode().getChar())) {
      map.requestFocus();
      if (event.getCode() == KeyCode.Z || event.getCode() == KeyCode.Y) {
        event.consume();
        if (event.isShiftDown() || event.getCode() == KeyCode.Y) {
          workspace.session().redo();
        } else {
          workspace.undo();
        }
      }
    }
  }

  private void acceptDrops(Scene scene) {
    scene.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    scene.setOnDragDropped(
        event -> {
          // Of a Shapefile's parts, or an image and its world file, one leads to the rest.
          event.getDragboard().getFiles().stream()
              .map(File::toPath)
              .min(
                  Comparator.comparing(
                      file ->
                          InputFile.extension(InputFile.name(file))
                              .matches("cpg|prj|qmd|xml|sb[nx]|..w|wld")))
              .ifPresent(this::open);
          event.setDropCompleted(true);
        });
  }

  private void applyTheme() {
    Application.setUserAgentStylesheet(
        (workspace.settings().dark().get() ? new PrimerDark() : new PrimerLight())
            .getUserAgentStylesheet());
  }
}
