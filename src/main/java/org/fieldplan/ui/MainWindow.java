package org.fieldplan.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.Typeface;
import org.fieldplan.ui.files.Autosave;
import org.fieldplan.ui.files.Choosers;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.files.ImportActions;
import org.fieldplan.ui.files.ProjectActions;
import org.fieldplan.ui.lessons.LessonWindow;
import org.fieldplan.ui.map.MapPane;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.panels.ResultPanel;
import org.fieldplan.ui.panels.ResultsBar;
import org.fieldplan.ui.panels.StatusBar;
import org.fieldplan.ui.panels.StepsPanel;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;

/** Lays the window out, and connects its title, theme, file drop and close button. */
final class MainWindow {
  private final Workspace workspace;
  private final MapView map;
  private final ProjectActions projects;
  private final ImportActions imports;
  private final Mishaps mishaps;

  MainWindow(Stage stage, Workspace workspace, Choosers choosers) {
    this.workspace = workspace;
    Dialogs dialogs = new Dialogs(stage);
    map = new MapView(workspace);
    projects = new ProjectActions(workspace, choosers, dialogs);
    imports = new ImportActions(workspace, choosers, dialogs);
    mishaps = new Mishaps(workspace.settings().folder(), dialogs);
    Autosave autosave = new Autosave(workspace);
    BottomTabs tabs = new BottomTabs(workspace, map, imports::chooseResults);

    Image icon =
        new Image(
            Objects.requireNonNull(MainWindow.class.getResource("/fieldplan.png")).toExternalForm(),
            true);
    Changes.on(() -> stage.getIcons().setAll(icon), icon.progressProperty());
    Runnable quit = () -> projects.unlessUnsaved(() -> autosave.close(stage::hide));

    BorderPane root = new BorderPane(centre(tabs));
    MenuBar menus =
        new Menus(workspace, map, projects, imports, dialogs)
            .bar(quit, new LessonWindow(stage, workspace));
    menus.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> map.requestFocus());
    root.setTop(menus);
    root.setLeft(
        new StepsPanel(
            workspace,
            map,
            imports::choose,
            imports::chooseResults,
            tabs::showOutputs,
            Optional.of(imports::chooseLayer)));
    root.setRight(new ResultPanel(workspace, projects::export));
    root.setBottom(new StatusBar(workspace, map));
    stage.addEventHandler(
        WindowEvent.WINDOW_SHOWN,
        shown ->
            Dialogs.onceSettled(
                () -> {
                  tabs.buildSelected();
                  autosave.offer(dialogs, projects);
                }));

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
    applyTheme();
    workspace.settings().dark().addListener((property, old, now) -> applyTheme());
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

  Mishaps mishaps() {
    return mishaps;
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
                    session.project().name()
                        + (session.unsaved().get() ? " *" : "")
                        + session.file().get().map(file -> " – " + InputFile.name(file)).orElse("")
                        + " – FieldPlan",
                session.unsaved(),
                session.file(),
                session.projectProperty()));
  }

  private Node centre(TabPane tabs) {
    SplitPane split = new SplitPane(new MapPane(workspace, map, resultsBar()), tabs);
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.77);
    // The charts and the comparison need more room than the list.
    tabs.getSelectionModel()
        .selectedIndexProperty()
        .addListener(
            (property, old, now) ->
                split.setDividerPositions(
                    now.intValue() == 0
                        ? 0.77
                        : Math.min(split.getDividerPositions()[0], 1 - 275 / split.getHeight())));
    return split;
  }

  /** It is built when there is first something for it to show. */
  private Node resultsBar() {
    VBox holder = new VBox();
    workspace.watchProject(
        project -> {
          if (holder.getChildren().isEmpty() && ResultsBar.offersMaps(project.suite())) {
            holder.getChildren().add(new ResultsBar(workspace, projects::exportMap));
          }
        });
    return holder;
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
          workspace.session().undo();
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
