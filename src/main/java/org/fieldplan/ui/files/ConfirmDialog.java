package org.fieldplan.ui.files;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.app.ground.Drawing;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.app.ground.OwnZones;
import org.fieldplan.app.ground.Preview;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.results.ResultPreview;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Units;
import org.fieldplan.io.lab.ResultsRequest;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.preview.PlacesPreview;
import org.fieldplan.ui.preview.SheetBox;
import org.fieldplan.ui.preview.SystemChoice;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/**
 * Shows what a file would do to the farm, where only its sheet and its coordinate system are open
 * to choice.
 */
final class ConfirmDialog {
  private final Workspace workspace;
  private final Job checking;
  private final Dataset data;
  private final Farm before;
  private final FarmField field;
  private final SheetBox sheets;
  private final SystemChoice system = new SystemChoice(this::check);
  private final PlacesPreview map = new PlacesPreview();
  private final Label outcome = Widgets.named("import-outcome", Widgets.note(" "));
  private final ObjectProperty<Optional<Farm>> ready = new SimpleObjectProperty<>(Optional.empty());
  private Function<Choices, Preview<Farm>> attempt =
      choices -> new Preview<>(Optional.empty(), "", false, Drawing.NONE);

  private final ComboBox<String> naming = Widgets.named("zone-naming", new ComboBox<>());
  private Function<Choices, List<String>> namings = choices -> List.of();

  private record Choices(
      List<String> sheets, ResultsRequest.Places how, Units units, Optional<String> naming) {}

  private record Trial(
      Optional<Farm> farm, String message, PlacesPreview.Sketch sketch, List<String> namings) {}

  ConfirmDialog(Workspace workspace, Job checking, Dataset data) {
    this.workspace = workspace;
    this.checking = checking;
    this.data = data;
    before = workspace.session().farm();
    field = workspace.session().field();
    sheets =
        new SheetBox("sheet", Layers.isRaster(data.file()) ? "Band" : "Sheet", data, this::check);
  }

  /** For a GPS unit's marks, which move the rounds that were sent. */
  void showSampled(Dialogs dialogs) {
    show(
        dialogs,
        "Where the samples were taken",
        "Use these places",
        choices -> ResultPreview.ofMarks(before, data, choices.sheets, choices.how));
  }

  /** For the user's own zones. */
  void showZones(Dialogs dialogs) {
    namings =
        choices ->
            OwnZones.namings(
                field.project(),
                new GroundFile(data, ReadChoices.of(choices.sheets, choices.how.system())));
    naming.setPromptText("The likeliest attribute");
    Changes.on(this::check, naming.valueProperty());
    show(
        dialogs,
        "Zones",
        "Use these zones",
        choices ->
            OwnZones.preview(
                before,
                field,
                new GroundFile(data, ReadChoices.of(choices.sheets, choices.how.system())),
                choices.naming));
  }

  private void show(
      Dialogs dialogs, String title, String verb, Function<Choices, Preview<Farm>> work) {
    attempt = work;
    Node named = Widgets.captioned("Take the names from", naming);
    Widgets.showWhile(named, Bindings.isNotEmpty(naming.getItems()));
    VBox words =
        new VBox(
            10,
            new HBox(8, sheets.node(), Widgets.captioned("Coordinate system", system)),
            named,
            Dialogs.scrolling(outcome, 150));
    dialogs.importing(
        title + ": " + InputFile.name(data.file()),
        new VBox(Dialogs.beside(words, map)),
        new ButtonType(verb, ButtonBar.ButtonData.OK_DONE),
        ready,
        checking,
        changed -> workspace.attempt(() -> workspace.session().merge(before, changed)));
    check();
  }

  private void check() {
    Choices choices =
        new Choices(
            sheets.chosen(),
            new ResultsRequest.Places(
                Optional.empty(),
                !field.project().site().isInLocalMetres(),
                null,
                system.answer()::applyTo),
            workspace.units(),
            Optional.ofNullable(naming.getValue()));
    Function<Choices, Preview<Farm>> work = attempt;
    ready.set(Optional.empty());
    checking.start(
        "",
        run -> {
          Preview<Farm> made = work.apply(choices);
          return new Trial(
              made.result(),
              made.message(),
              PlacesPreview.Sketch.of(made.drawing(), choices.units),
              namings.apply(choices));
        },
        trial -> {
          map.show(trial.sketch);
          if (!naming.getItems().equals(trial.namings)) {
            naming.getItems().setAll(trial.namings);
          }
          Dialogs.showOutcome(outcome, trial.message, trial.farm.isPresent(), false);
          ready.set(trial.farm);
        });
  }
}
