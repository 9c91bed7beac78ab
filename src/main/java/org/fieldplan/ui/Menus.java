package org.fieldplan.ui;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Alert;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.SampleField;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.files.ImportActions;
import org.fieldplan.ui.files.ProjectActions;
import org.fieldplan.ui.lessons.LessonWindow;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/** The menu bar, with its shortcuts. */
final class Menus {
  private static final String GUIDE =
      """
      1. Find your field and draw it, or import its outline. Add any layers that you have, such as conductivity or yield.
      2. Estimate the whole field, or click out points with the Point tool. Points that lie within √2·L of each other are linked, and one sample can serve each linked group.
      3. Name the tests, and the price of a bag.
      4. Let FieldPlan choose the best places, or take a grid, cells or zones.
      5. Set the number of samples. The plan follows every change.

      The error says how far off the map is likely to be. The proven share compares your plan with the best that any plan of its size could do. "Why?" explains each of them.

      Export the field kit, which has files for the GPS unit, a field sheet, labels and an order for the lab. Then save the project. When the lab's sheet is back, import it. Results then maps each test, and plans the next round.""";

  private final Workspace workspace;
  private final MapView map;
  private final ProjectActions projects;
  private final ImportActions imports;
  private final Dialogs dialogs;

  Menus(
      Workspace workspace,
      MapView map,
      ProjectActions projects,
      ImportActions imports,
      Dialogs dialogs) {
    this.workspace = workspace;
    this.map = map;
    this.projects = projects;
    this.imports = imports;
    this.dialogs = dialogs;
  }

  MenuBar bar(Runnable quit, Runnable find, LessonWindow lessons, Runnable network) {
    Menu learn = new Menu("_Learn");
    IntStream.range(0, LessonWindow.TITLES.size())
        .forEach(
            i ->
                learn
                    .getItems()
                    .add(
                        item(
                            LessonWindow.TITLES.get(i),
                            "Shortcut+" + (i + 1),
                            () -> lessons.show(i))));
    Menu help =
        new Menu(
            "_Help",
            null,
            item(
                "Quick guide",
                "F1",
                () -> dialogs.tell(Alert.AlertType.INFORMATION, "From a field to a plan", GUIDE)),
            Widgets.item(
                "About FieldPlan",
                () ->
                    dialogs.tell(
                        Alert.AlertType.INFORMATION,
                        "FieldPlan " + Names.version(),
                        "Plans where to take soil samples. Free under the MIT licence.\n\nMethods by Dutta, Wilde and Smith; by Krause, McMahan, Guestrin and Gupta; and by Zhang, Hoang, Low and Kankanhalli. Meuse data by Rikken and van Rijn, Jura data by Atteia, Dubois and Webster, and Gilgai data by Webster.")));
    Menu file = file(quit);
    file.getItems().add(4, Widgets.item("Cut down a sensor network…", network));
    file.getItems().add(0, item("Find a field…", "Shortcut+F", find));
    return new MenuBar(file, edit(), view(), learn, help);
  }

  private Menu file(Runnable quit) {
    Menu samples =
        new Menu(
            "Sample fields",
            null,
            Widgets.item(
                "Practice field with prediction points (synthetic)",
                () -> projects.start(PracticeField.withPoints(), () -> {})));
    Arrays.stream(SampleField.values())
        .forEach(
            sample ->
                samples.getItems().add(Widgets.item(sample.title(), () -> projects.open(sample))));
    Menu recent = new Menu("Open recent");
    Runnable list =
        () -> {
          recent
              .getItems()
              .setAll(
                  workspace.settings().recent().stream()
                      .map(file -> Widgets.item(file.toString(), () -> projects.open(file)))
                      .toList());
          recent.setDisable(recent.getItems().isEmpty());
        };
    workspace.settings().recent().addListener((ListChangeListener<Path>) change -> list.run());
    list.run();
    Menu load = new Menu("Import");
    Arrays.stream(Role.values())
        .forEach(
            role ->
                load.getItems()
                    .add(
                        Widgets.item(ImportActions.title(role) + "…", () -> imports.choose(role))));
    load.getItems().add(1, item("Lab results…", "Shortcut+L", imports::chooseResults));
    load.getItems().add(2, Widgets.item("Layer…", imports::chooseLayer));
    load.getItems().add(3, Widgets.item("Zones to sample by…", imports::chooseZones));
    load.getItems().add(4, Widgets.item("Places really sampled…", imports::chooseSampled));
    load.getItems().get(0).setAccelerator(KeyCombination.keyCombination("Shortcut+I"));
    Menu export = new Menu("Export");
    export.getItems().setAll(projects.plans().menu());
    export.getItems().get(0).setAccelerator(KeyCombination.keyCombination("Shortcut+E"));
    return new Menu(
        "_File",
        null,
        item(
            "New field",
            "Shortcut+N",
            () ->
                projects.newField(
                    () -> {
                      map.tool().set(Tool.BOUNDARY);
                      map.requestFocus();
                    })),
        item("Open…", "Shortcut+O", projects::open),
        recent,
        samples,
        new SeparatorMenuItem(),
        item("Save", "Shortcut+S", () -> projects.save(() -> {})),
        item("Save as…", "Shortcut+Shift+S", () -> projects.saveAs(() -> {})),
        new SeparatorMenuItem(),
        load,
        Widgets.item("Get free layers", imports.freeLayers()::get),
        export,
        new SeparatorMenuItem(),
        item("Quit", "Shortcut+Q", quit));
  }

  private Menu edit() {
    Session session = workspace.session();
    MenuItem undo = item("Undo", "Shortcut+Z", workspace::undo);
    MenuItem redo = item("Redo", "Shortcut+Shift+Z", session::redo);
    undo.disableProperty().bind(session.cannotUndo());
    redo.disableProperty().bind(session.cannotRedo());
    MenuItem delete = Widgets.item("Delete selected", workspace::removeSelected);
    MenuItem pin = item("Pin or unpin sample", "Shortcut+P", workspace::togglePin);
    delete.disableProperty().bind(workspace.selection().map(Optional::isEmpty));
    pin.disableProperty()
        .bind(
            workspace
                .selection()
                .map(item -> item.filter(found -> found.kind() == Item.Kind.SAMPLE).isEmpty()));
    MenuItem place =
        Widgets.item("Place on the Earth…", () -> PlaceForms.placeOnEarth(workspace, dialogs));
    workspace.watchProject(
        project ->
            place.setDisable(
                project.site().georeference() != null && project.site().extent().isPresent()));
    Menu clear =
        new Menu(
            "Remove all",
            null,
            clearing(
                "Prediction points",
                site(
                    site ->
                        site.points().isEmpty()
                            ? site
                            : site.withPoints(List.of()).withWholeField(true))),
            clearing("Candidates", site(site -> site.withCandidates(List.of()))),
            clearing(
                "Existing samples",
                project ->
                    project
                        .withSite(project.site().withExisting(List.of()))
                        .withTactics(tactics -> tactics.withFocus(false))),
            clearing("No-go areas", site(site -> site.withField(site.field().withNoGo(List.of())))),
            clearing("Priority areas", site(site -> site.withZones(List.of()))),
            clearing(
                "Pins",
                project ->
                    project.layout().pinned().isEmpty()
                        ? project
                        : project.withLayout(Layout.NONE)),
            clearing("Backdrop image", project -> project.withBackdrop(null)));
    return new Menu(
        "_Edit",
        null,
        undo,
        redo,
        new SeparatorMenuItem(),
        delete,
        pin,
        clear,
        new SeparatorMenuItem(),
        item(
            "Plan afresh, keeping pins",
            "F5",
            () -> {
              workspace.results().setOpen(false);
              workspace.planning().replan();
            }),
        place);
  }

  private static UnaryOperator<Project> site(UnaryOperator<Site> change) {
    return project -> project.withSite(change.apply(project.site()));
  }

  private MenuItem clearing(String what, UnaryOperator<Project> change) {
    MenuItem item = Widgets.item(what, () -> workspace.edit(change));
    workspace.watchProject(project -> item.setDisable(change.apply(project).equals(project)));
    return item;
  }

  private Menu view() {
    Settings settings = workspace.settings();
    CheckMenuItem dark = new CheckMenuItem("Dark theme");
    dark.selectedProperty().bindBidirectional(settings.dark());
    CheckMenuItem us = new CheckMenuItem("US units (feet, acres)");
    us.setSelected(workspace.units() == Units.US);
    us.selectedProperty()
        .addListener((property, old, on) -> settings.units().set(on ? Units.US : Units.METRIC));
    Menu view =
        new Menu(
            "_View",
            null,
            item("Zoom in", "Shortcut+Equals", () -> map.zoom(1.5)),
            item("Zoom out", "Shortcut+Minus", () -> map.zoom(1 / 1.5)),
            item("Whole field", "Shortcut+0", map::fit),
            new SeparatorMenuItem(),
            Widgets.item("Map tiles…", () -> PlaceForms.tileServer(settings, dialogs)),
            Widgets.item("Online services…", () -> OnlineForm.show(settings, dialogs)),
            dark,
            us);
    view.getItems().addAll(4, map.switchItems());
    view.getItems().add(view.getItems().size() - 2, new SeparatorMenuItem());
    return view;
  }

  private static MenuItem item(String text, String shortcut, Runnable action) {
    MenuItem item = Widgets.item(text, action);
    item.setAccelerator(KeyCombination.keyCombination(shortcut));
    return item;
  }
}
