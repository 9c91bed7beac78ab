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
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Placing;
import org.fieldplan.io.read.Results;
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
  private final MenuButton more = Widgets.named("more-columns", new MenuButton());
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
      List<Integer> values,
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
    for (int column : columns) {
      CheckMenuItem item = new CheckMenuItem(sheet.headers().get(column));
      item.setMnemonicParsing(false);
      item.setSelected(
          project.suite().size() > 1
              && project.suite().find(sheet.output(column).name()).isPresent());
      item.selectedProperty().addListener((property, old, now) -> check());
      more.getItems().add(item);
    }
    Optional<Columns> found =
        sheet.hasCoordinates()
            ? Optional.of(Columns.findOrGuess(sheet.table(), !project.site().isInLocalMetres()))
            : Optional.empty();
    preview = found.map(each -> new TablePreview(sheet.table(), each, this::check));
    system = new SystemChoice(found.filter(Columns::degrees).isPresent(), this::check);
    // Results that are joined to an infill plan are the next round of the same survey.
    add.setSelected(project.suite().hasResults() && found.isEmpty());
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
    if (workspace.project().suite().hasResults()) {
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
            new HBox(
                8,
                Widgets.captioned("Results to map", value),
                Widgets.captioned("Also take", more),
                placing),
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
    workspace.output().set(imported.suite().indexOf(sheet.output(value.getValue()).name()));
    workspace.fitting().fitAfter(project -> imported, false);
  }

  private void check() {
    SystemChoice.Answer answer = system.answer();
    List<Integer> values =
        IntStream.concat(
                IntStream.of(value.getValue()),
                IntStream.range(0, more.getItems().size())
                    .filter(i -> ((CheckMenuItem) more.getItems().get(i)).isSelected()))
            .distinct()
            .boxed()
            .toList();
    more.setText(values.size() == 1 ? "None" : Names.count(values.size() - 1L, "column"));
    Choices choices =
        new Choices(
            workspace.project(),
            values,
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
      SuiteFit.check(project.suite());
      for (int i = 0; i < choices.values.size(); i++) {
        Analysis analysis =
            project
                .suite()
                .get(project.suite().indexOf(sheet.output(choices.values.get(i)).name()));
        DoubleSummaryStatistics values =
            analysis.lab().readings().stream().mapToDouble(Reading::value).summaryStatistics();
        notes.add(
            i,
            Names.count(values.getCount(), "result")
                + " of "
                + analysis.name()
                + ", from "
                + Figures.rough(values.getMin())
                + " to "
                + Figures.rough(values.getMax())
                + (i > 0 && analysis.lab().log() ? ", as logarithms." : "."));
        if (i == 0 && analysis.lab().wantsLog()) {
          notes.add("The values are skewed: tick \"Use logarithms\" for a better fit.");
        }
      }
      return new Trial(Optional.of(project), String.join(" ", notes));
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      return new Trial(
          Optional.empty(),
          choices.afresh || !message.contains("from the field.")
              ? message
              : "If these results are of another field, tick \"Start a new field with them\". "
                  + message);
    }
  }

  private Project imported(Choices choices, Consumer<String> notes) {
    Project start =
        choices.afresh
            ? Importer.unplaced(choices.project)
                .withName(InputFile.stem(InputFile.name(sheet.file())))
            : choices.project;
    Placing placing =
        choices
            .columns
            .map(
                columns ->
                    Placing.byCoordinates(
                        start,
                        Placing.Coordinates.of(sheet, columns, choices.system::applyTo),
                        notes))
            .orElseGet(
                () ->
                    Placing.byIds(
                        start,
                        sheet,
                        choices.id,
                        choices
                            .plan
                            .map(LabSheet::read)
                            .map(
                                plan ->
                                    Placing.Coordinates.of(
                                        plan,
                                        Columns.find(plan.table(), !start.site().isInLocalMetres()),
                                        source -> source)),
                        null,
                        notes));
    Project project = placing.project();
    List<Results> results = new ArrayList<>();
    for (int column : choices.values) {
      Output output = sheet.output(column);

      Lab earlier = earlier(choices, project.suite(), output);
      List<Reading> readings = new ArrayList<>(earlier.readings());
      readings.addAll(placing.readings(column, choices.values.size() > 1, notes));
      // The tick box is for the first column. The others take logarithms where they are skewed.
      results.add(
          new Results(
              output,
              readings,
              results.isEmpty()
                  ? choices.log
                  : earlier.log() || Lab.NONE.withReadings(readings).wantsLog()));
    }
    return outlined(Results.into(project, results, notes), notes);
  }

  /**
   * Without a boundary the field would be a rectangle, and new samples would go to its empty
   * corners.
   */
  private static Project outlined(Project project, Consumer<String> notes) {
    Site site = project.site();
    if (!site.field().boundary().isEmpty() || !site.wholeField()) {
      return project;
    }
    notes.accept(
        "The field becomes an outline round the results; you can drag its corners, or import the real one.");
    double margin = 0.3 * Math.sqrt(site.squareMetres() / site.existing().size());
    return project.withSite(
        site.withField(
            site.field().withBoundary(List.of(Area.of(Region.hull(site.existing(), margin, 1))))));
  }

  /** The results that a column's are added to. */
  private Lab earlier(Choices choices, Suite suite, Output output) {
    InputException.require(
        !choices.add
            || suite.size() > 1
            || !suite.hasResults()
            || choices.values.stream()
                .anyMatch(column -> suite.find(sheet.output(column).name()).isPresent()),
        "The results that are here are of "
            + suite.get(0).name()
            + ", so those of "
            + output.name()
            + " cannot be added to them.");
    return suite.find(output.name()).stream()
        .filter(i -> choices.add)
        .mapToObj(i -> suite.get(i).lab())
        .findAny()
        .orElse(Lab.NONE);
  }
}
