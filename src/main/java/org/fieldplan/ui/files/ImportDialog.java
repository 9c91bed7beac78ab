package org.fieldplan.ui.files;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.CheckListView;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Backdrop;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Columns;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/**
 * Shows how a file would be read, lets the user correct that, and imports it only once it works.
 */
final class ImportDialog {
  private static final ButtonType IMPORT = new ButtonType("Import", ButtonBar.ButtonData.OK_DONE);

  private final Workspace workspace;
  private final Job checking;
  private final Dataset data;
  private final ComboBox<Role> role;
  private final CheckBox afresh =
      Widgets.named("afresh", new CheckBox("Start a new field with it"));
  private final SystemChoice system = new SystemChoice(this::check);
  private final TablePreview table = new TablePreview(this::check);
  private final PlacesPreview map = new PlacesPreview();
  private final SheetBox sheets;
  private final boolean holdsShapes;
  private final CheckListView<Integer> fields = Widgets.named("fields", new CheckListView<>());
  private final Label outcome = Widgets.named("import-outcome", Widgets.note(" "));
  private final ObjectProperty<Optional<Project>> ready =
      new SimpleObjectProperty<>(Optional.empty());
  private List<String> names = List.of();
  private Optional<String> shownSheet = Optional.empty();

  /** What the user has chosen. No fields means that there was nothing to choose from. */
  private record Choices(
      Project project,
      Role role,
      boolean afresh,
      SystemChoice.Answer system,
      List<String> sheets,
      Optional<Columns> columns,
      Optional<List<Integer>> fields,
      Units units) {}

  /** A table, and where its coordinates seem to be. */
  private record Shown(Part part, Columns columns) {}

  private record Trial(
      Optional<Shown> sheet,
      Optional<Project> project,
      String message,
      boolean asks,
      List<String> fields,
      PlacesPreview.Sketch sketch) {}

  ImportDialog(Workspace workspace, Job checking, Dataset data, Role first) {
    this.workspace = workspace;
    this.checking = checking;
    this.data = data;
    Site site = workspace.project().site();
    role =
        Widgets.named(
            "role",
            Widgets.choice(
                Arrays.stream(Role.values())
                    .filter(each -> (each == Role.BACKDROP) == (first == Role.BACKDROP))
                    .toList(),
                ImportActions::title));
    role.setValue(first);
    afresh.setSelected(first == Role.BOUNDARY && !site.field().boundary().isEmpty());
    holdsShapes = data.parts().stream().anyMatch(Part::holdsShapes);
    sheets = new SheetBox("sheet", holdsShapes ? "Table" : "Sheet", data, this::check);
    sheets.prompt(holdsShapes ? "All" : "Choose…");
  }

  /** The action opens the file as layers instead. */
  void show(Dialogs dialogs, Runnable asLayers) {
    Node picker = picker();
    Node message = Dialogs.scrolling(outcome, holdsShapes ? 84 : 64);
    HBox choices =
        new HBox(
            8,
            Widgets.captioned("Use as", role),
            sheets.node(),
            Widgets.captioned("Coordinates", system));
    choices.setAlignment(Pos.BOTTOM_LEFT);
    VBox content = new VBox(10, choices);
    content
        .getChildren()
        .addAll(
            holdsShapes
                ? List.of(Dialogs.beside(new VBox(10, picker, afresh, message), map))
                : List.of(Dialogs.beside(table, map), picker, afresh, message));
    Dialog<ButtonType> dialog =
        dialogs.importing(
            "Import " + InputFile.name(data.file()),
            content,
            IMPORT,
            ready,
            checking,
            project -> {
              workspace.edit(old -> project);
              if (afresh.isSelected()) {
                workspace.session().startNewField();
              } else if (role.getValue() == Role.BOUNDARY || role.getValue() == Role.BACKDROP) {
                workspace.session().showAfresh();
              }
            });

    if (role.getValue() != Role.BACKDROP && workspace.project().site().extent().isPresent()) {
      choices
          .getChildren()
          .addAll(
              new Spacer(),
              Widgets.named(
                  "as-layer",
                  Widgets.link(
                      "Use as a layer…",
                      () -> {
                        dialog.close();
                        asLayers.run();
                      })));
    }
    Changes.on(this::check, role.valueProperty(), afresh.selectedProperty());
    check();
  }

  private Node picker() {
    fields.setPrefHeight(120);
    fields.getStyleClass().add(Styles.DENSE);
    fields.setCellFactory(
        list ->
            new CheckBoxListCell<>(
                fields::getItemBooleanProperty, Widgets.converter(index -> names.get(index))));
    Node picker =
        new VBox(
            2,
            Widgets.row(
                Widgets.help("The file holds several outlines. Tick those to take."),
                new Spacer(),
                Widgets.link("All", () -> fields.getCheckModel().checkAll()),
                Widgets.link("None", () -> fields.getCheckModel().clearChecks())),
            fields);
    Widgets.showWhile(picker, Bindings.size(fields.getItems()).greaterThan(1));
    return picker;
  }

  private void check() {
    SystemChoice.Answer answer = system.answer();
    Choices choices =
        new Choices(
            workspace.project(),
            role.getValue(),
            afresh.isSelected(),
            answer,
            sheets.chosen(),
            table.columns(answer),
            Optional.of(List.copyOf(fields.getCheckModel().getCheckedItems()))
                .filter(ticked -> names.size() > 1),
            workspace.units());
    ready.set(Optional.empty());
    checking.start("", run -> attempt(choices), this::follow);
  }

  private void follow(Trial trial) {
    sheets.showPicked(trial.sheet.map(Shown::part));
    if (trial.sheet.isPresent()
        && !trial.sheet.map(sheet -> sheet.part.name()).equals(shownSheet)) {
      // The trial was made with the columns of the sheet before.
      shownSheet = Optional.of(trial.sheet.get().part.name());
      table.show(trial.sheet.get().part.table(), Optional.of(trial.sheet.get().columns));
      check();
      return;
    }
    map.show(trial.sketch);
    Dialogs.showOutcome(outcome, trial.message, trial.project.isPresent(), trial.asks);
    ready.set(trial.project);
    if (!trial.fields.equals(names)) {
      offer(trial.fields);
    }
  }

  private void offer(List<String> found) {
    fields.getCheckModel().clearChecks();
    fields.getItems().clear();
    names = found;
    fields.getItems().setAll(IntStream.range(0, found.size()).boxed().toList());
    fields.getCheckModel().checkAll();
    fields
        .getItems()
        .forEach(
            index ->
                fields
                    .getItemBooleanProperty(index)
                    .addListener((property, old, now) -> Platform.runLater(this::check)));
    check();
  }

  /** Runs in the background, and touches nothing but its arguments and the file's contents. */
  private Trial attempt(Choices choices) {
    List<String> offered = new ArrayList<>();
    Optional<Shown> sheet = Optional.empty();
    try {
      boolean degrees = choices.afresh || !choices.project.site().isInLocalMetres();
      if (!holdsShapes) {
        Part part = data.withPlaces(choices.sheets, degrees, null);
        sheet = Optional.of(new Shown(part, Columns.findOrGuess(part.table(), degrees)));
      }
      Source source =
          choices.system.applyTo(
              sheet
                  .map(
                      found ->
                          Source.of(
                              data.file(),
                              found.part.table(),
                              choices.columns.orElse(found.columns)))
                  .orElseGet(() -> data.source(choices.sheets, degrees, null)));
      if (choices.role.isOutline()) {
        List<Feature> all = source.outlines();
        IntStream.range(0, all.size())
            .forEach(
                i ->
                    offered.add(
                        all.get(i).name().isBlank() ? "Outline " + (i + 1) : all.get(i).name()));
        source =
            source.only(
                choices
                    .fields
                    .map(
                        ticked ->
                            ticked.stream().filter(i -> i < all.size()).map(all::get).toList())
                    .orElse(all));
        InputException.require(!source.features().isEmpty(), "Tick at least one outline.");
      }
      List<String> warnings = new ArrayList<>();
      Project project = imported(choices, source, warnings::add);
      if (project.model().lengthScale() != choices.project.model().lengthScale()) {
        warnings.add(
            "L becomes "
                + choices.units.length(project.model().lengthScale())
                + ", an assumption that suits this field's size; the other settings stay.");
      }
      warnings.add(0, describe(project, choices));
      return new Trial(
          sheet,
          Optional.of(project),
          String.join("\n", warnings),
          false,
          offered,
          sketch(project, choices));
    } catch (InputException e) {
      boolean asks = Question.behind(e).filter(Question.WhichSheet.class::isInstance).isPresent();
      return new Trial(
          sheet,
          Optional.empty(),
          CommandHint.without(e),
          asks,
          offered,
          PlacesPreview.Sketch.NONE);
    }
  }

  private static PlacesPreview.Sketch sketch(Project project, Choices choices) {
    Site site = project.site();
    Backdrop image = project.backdrop();
    List<Area> outlines =
        switch (choices.role) {
          case BOUNDARY -> site.field().boundary();
          case NO_GO -> site.field().noGo();
          case ZONES -> site.zones().stream().map(PriorityZone::area).toList();
          case BACKDROP ->
              image == null
                  ? List.of()
                  : List.of(
                      Box.around(List.of(image.topLeft(), image.topRight(), image.bottomLeft()))
                          .outline());
          default -> List.of();
        };
    List<Point> places =
        switch (choices.role) {
          case POINTS -> site.points();
          case CANDIDATES -> site.candidates();
          case EXISTING -> site.existing();
          case PLAN -> Sample.places(project.layout().samples());
          default -> List.of();
        };
    return PlacesPreview.Sketch.of(site, outlines, places, new double[0], choices.units);
  }

  private Project imported(Choices choices, Source source, Consumer<String> warnings) {
    Project project =
        Importer.into(
            choices.afresh ? Importer.unplaced(choices.project) : choices.project,
            source,
            choices.role,
            warnings);
    if (project.site().extent().isEmpty()
        || !(choices.afresh || choices.project.site().extent().isEmpty())) {
      return project;
    }
    String name = source.features().size() == 1 ? source.features().get(0).name() : "";
    // What was known of another field's soil is only an assumption about this one.
    return project
        .withName(name.isBlank() ? InputFile.stem(InputFile.name(data.file())) : name)
        .withSuite(
            project
                .suite()
                .withEach(
                    i ->
                        project
                            .suite()
                            .get(i)
                            .withModel(project.suite().get(i).model().asAssumed())))
        .withAssumedLengthScale();
  }

  private static String describe(Project project, Choices choices) {
    Site site = project.site();
    String what =
        switch (choices.role) {
          case BOUNDARY ->
              "A field of " + choices.units.area(Region.of(site.field()).squareMetres());
          case NO_GO -> Names.count(site.field().noGo().size(), "no-go area");
          case ZONES -> Names.count(site.zones().size(), "zone");
          case POINTS -> Names.count(site.points().size(), "point");
          case CANDIDATES -> Names.count(site.candidates().size(), "candidate");
          case EXISTING -> Names.count(site.existing().size(), "existing sample");
          case PLAN -> Names.count(project.layout().samples().size(), "sample");
          case BACKDROP -> "An image";
        };
    return what
        + Frame.of(site)
            .map(frame -> ". The field's coordinates are " + frame.user() + ".")
            .orElse(", in local metres. For a GPS file, give the coordinate system.");
  }
}
