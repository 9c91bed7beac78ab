package org.fieldplan.ui.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.FarmMap;
import org.fieldplan.io.read.ResultsRequest;
import org.fieldplan.io.read.SampledPlaces;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Shows what a GPS unit's marks would do to the rounds that were sent, before anything moves. */
final class SampledDialog {
  private static final ButtonType MOVE =
      new ButtonType("Use these places", ButtonBar.ButtonData.OK_DONE);

  private final Workspace workspace;
  private final Job checking;
  private final Dataset data;
  private final Farm before;
  private final SheetBox sheets;
  private final SystemChoice system = new SystemChoice(this::check);
  private final PlacesPreview map = new PlacesPreview();
  private final Label outcome = Widgets.named("import-outcome", Widgets.note(" "));
  private final ObjectProperty<Optional<Farm>> ready = new SimpleObjectProperty<>(Optional.empty());

  private record Trial(Optional<Farm> farm, String message, PlacesPreview.Sketch sketch) {}

  SampledDialog(Workspace workspace, Job checking, Dataset data) {
    this.workspace = workspace;
    this.checking = checking;
    this.data = data;
    before = workspace.session().farm();
    sheets = new SheetBox("sheet", "Sheet", data, this::check);
  }

  void show(Dialogs dialogs) {
    VBox words =
        new VBox(
            10,
            new HBox(8, sheets.node(), Widgets.captioned("Coordinates", system)),
            Dialogs.scrolling(outcome, 150));
    dialogs.importing(
        "Places really sampled: " + InputFile.name(data.file()),
        new VBox(Dialogs.beside(words, map)),
        MOVE,
        ready,
        checking,
        moved -> workspace.attempt(() -> workspace.session().merge(before, moved)));
    check();
  }

  private void check() {
    List<String> chosen = sheets.chosen();
    ResultsRequest.Places how =
        new ResultsRequest.Places(
            Optional.empty(),
            !workspace.project().site().isInLocalMetres(),
            null,
            system.answer()::applyTo);
    Units units = workspace.units();
    ready.set(Optional.empty());
    checking.start(
        "",
        run -> attempt(chosen, how, units),
        trial -> {
          map.show(trial.sketch);
          Dialogs.showOutcome(outcome, trial.message, trial.farm.isPresent(), false);
          ready.set(trial.farm);
        });
  }

  private Trial attempt(List<String> chosen, ResultsRequest.Places how, Units units) {
    try {
      List<String> notes = new ArrayList<>();
      Farm moved = SampledPlaces.into(before, data, chosen, how, notes::add);
      FarmMap whole = new FarmMap(moved.fields());
      List<Point> places =
          moved.fields().stream()
              .flatMap(
                  field ->
                      field.rounds().stream()
                          .filter(round -> !before.field(field.key()).rounds().contains(round))
                          .flatMap(round -> round.places().stream())
                          .map(place -> whole.fromField(field.key(), place)))
              .toList();
      return new Trial(
          Optional.of(moved),
          String.join("\n", notes),
          PlacesPreview.Sketch.of(whole.whole().site(), List.of(), places, new double[0], units));
    } catch (InputException e) {
      return new Trial(Optional.empty(), CommandHint.without(e), PlacesPreview.Sketch.NONE);
    }
  }
}
