package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Columns;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Shows how a lab sheet would be read and, once that works, imports it and fits the model. */
final class ResultsDialog {
  private static final ButtonType IMPORT =
      new ButtonType("Import and fit", ButtonBar.ButtonData.OK_DONE);

  private final Workspace workspace;
  private final Job checking;
  private final LabSheet sheet;
  private final ComboBox<Integer> value;
  private final ComboBox<Integer> id;
  private final Optional<TablePreview> preview;
  private final SystemChoice system;
  private final CheckBox log = Widgets.named("import-log", new CheckBox("Use logarithms"));
  private final CheckBox add =
      Widgets.named("add-results", new CheckBox("Add to the results that are here"));
  private final CheckBox afresh =
      Widgets.named("afresh", new CheckBox("Start a new field with them"));
  private final Label outcome = Widgets.named("import-outcome", Widgets.note(" "));
  private final Label planName = new Label("the plan on the map");
  private final ObjectProperty<Optional<Project>> ready =
      new SimpleObjectProperty<>(Optional.empty());
  private Optional<Path> planFile = Optional.empty();

  private record Choices(
      Project project,
      int value,
      int id,
      Optional<Columns> columns,
      SystemChoice.Answer system,
      Optional<Path> plan,
      boolean log,
      boolean add,
      boolean afresh) {}

  private record Trial(Optional<Project> project, String message) {}

  ResultsDialog(Workspace workspace, Job checking, LabSheet sheet) {
    this.workspace = workspace;
    this.checking = checking;
    this.sheet = sheet;
    Project project = workspace.project();
    List<Integer> columns = IntStream.range(0, sheet.headers().size()).boxed().toList();
    value = Widgets.named("value-column", Widgets.choice(columns, sheet.headers()::get));
    id = Widgets.named("id-column", Widgets.choice(columns, sheet.headers()::get));
    value.setValue(sheet.likelyColumn(project.output().name()));
    id.setValue(sheet.idColumn());
    Optional<Columns> found =
        sheet.hasCoordinates()
            ? Optional.of(Columns.findOrGuess(sheet.table(), !project.site().isInLocalMetres()))
            : Optional.empty();
    preview = found.map(each -> new TablePreview(sheet.table(), each, this::check));
    system = new SystemChoice(found.filter(Columns::degrees).isPresent(), this::check);
    // Results that are joined to an infill plan are the next round of the same survey.
    add.setSelected(!project.lab().readings().isEmpty() && found.isEmpty());
    log.setSelected(add.isSelected() && project.lab().log());
  }

  void show(Dialogs dialogs, Choosers choosers) {
    Hyperlink other =
        Widgets.link(
            "Use an exported plan…",
            () ->
                choosers
                    .open("The exported plan", List.of("csv", "xlsx"))
                    .ifPresent(
                        file -> {
                          planFile = Optional.of(file);
                          planName.setText(InputFile.name(file));
                          check();
                        }));
    Node placing =
        preview.isPresent()
            ? Widgets.captioned("Coordinates", system)
            : new HBox(
                8,
                Widgets.captioned("Sample ids", id),
                Widgets.captioned("are those of", Widgets.row(planName, other)));
    HBox options = new HBox(16, log);
    if (!workspace.project().lab().readings().isEmpty()) {
      options.getChildren().add(add);
    }
    if (preview.isPresent()) {
      options.getChildren().add(afresh);
    }
    outcome.setMinHeight(84);
    outcome.setAlignment(Pos.TOP_LEFT);
    VBox content =
        new VBox(
            10,
            new HBox(8, Widgets.captioned("Results to map", value), placing),
            preview.isPresent() ? preview.get() : TablePreview.grid(sheet.table()),
            options,
            outcome);
    content.setPrefWidth(660);
    Changes.on(
        this::check,
        value.valueProperty(),
        id.valueProperty(),
        log.selectedProperty(),
        add.selectedProperty(),
        afresh.selectedProperty());
    dialogs.importing(
        "Lab results: " + InputFile.name(sheet.file()),
        content,
        IMPORT,
        ready,
        checking,
        this::accept);
    check();
  }

  private void accept(Project imported) {
    if (afresh.isSelected()) {
      workspace.session().startNewField();
    }
    workspace.quantity().set(Optional.of(Kriging.Quantity.VALUE));
    workspace.fitting().fitAfter(project -> imported);
  }

  private void check() {
    SystemChoice.Answer answer = system.answer();
    Choices choices =
        new Choices(
            workspace.project(),
            value.getValue(),
            id.getValue(),
            preview.map(found -> found.columns(answer.kind() == SystemChoice.Kind.DEGREES)),
            answer,
            planFile,
            log.isSelected(),
            add.isSelected(),
            afresh.isSelected());
    ready.set(Optional.empty());
    checking.start(
        "",
        run -> attempt(choices),
        trial -> {
          Dialogs.showOutcome(outcome, trial.message, trial.project.isPresent());
          ready.set(trial.project);
        });
  }

  /** Runs in the background, and touches nothing but its argument and the sheet. */
  private Trial attempt(Choices choices) {
    try {
      List<String> notes = new ArrayList<>();
      Project project = imported(choices, notes::add);
      Fitter.check(project.lab());
      DoubleSummaryStatistics values =
          project.lab().readings().stream().mapToDouble(Reading::value).summaryStatistics();
      notes.add(
          0,
          Names.count(values.getCount(), "result")
              + " of "
              + project.output().name()
              + ", from "
              + Figures.rough(values.getMin())
              + " to "
              + Figures.rough(values.getMax())
              + ".");
      if (project.lab().wantsLog()) {
        notes.add("The values are skewed: tick \"Use logarithms\" for a better fit.");
      }
      return new Trial(Optional.of(project), String.join(" ", notes));
    } catch (InputException e) {
      return new Trial(Optional.empty(), String.valueOf(e.getMessage()));
    }
  }

  private Project imported(Choices choices, Consumer<String> notes) {
    Project project =
        choices.afresh
            ? Importer.unplaced(choices.project)
                .withName(InputFile.stem(InputFile.name(sheet.file())))
            : choices.project;
    List<Reading> readings = new ArrayList<>(choices.add ? project.lab().readings() : List.of());
    Output output = sheet.output(choices.value);
    InputException.require(
        readings.isEmpty() || output.name().equalsIgnoreCase(project.output().name()),
        "The results that are here are of "
            + project.output().name()
            + ", so those of "
            + output.name()
            + " cannot be added to them.");
    if (choices.columns.isPresent()) {
      Importer.Located located =
          Importer.places(
              project,
              choices.system.applyTo(Source.of(sheet.file(), sheet.table(), choices.columns.get())),
              notes);
      project = located.project();
      readings.addAll(sheet.placed(choices.columns.get(), located.places(), choices.value, notes));
    } else if (choices.plan.isPresent()) {
      LabSheet plan = LabSheet.read(choices.plan.get());
      Columns columns = Columns.find(plan.table(), !project.site().isInLocalMetres());
      Importer.Located located =
          Importer.places(project, Source.of(plan.file(), plan.table(), columns), notes);
      project = located.project();
      readings.addAll(
          sheet.joined(
              plan.ids(columns, located.places()), choices.id, choices.value, null, notes));
    } else {
      readings.addAll(sheet.joined(LabSheet.ids(project), choices.id, choices.value, null, notes));
    }
    return Importer.withResults(project, output, readings, choices.log);
  }
}
