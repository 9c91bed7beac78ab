package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.app.ground.LayerPreview;
import org.fieldplan.app.ground.Preview;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Units;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.preview.PlacesPreview;
import org.fieldplan.ui.preview.SheetBox;
import org.fieldplan.ui.preview.SystemChoice;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Shows what a file would add as layers, and lets the user tick its bands or columns. */
final class LayerDialog {
  private static final ButtonType ADD = new ButtonType("Add", ButtonBar.ButtonData.OK_DONE);

  private final Workspace workspace;
  private final Job checking;
  private final Path file;
  private final Optional<Dataset> data;
  private final Optional<SheetBox> sheets;
  private final SystemChoice system = new SystemChoice(this::check);
  private final Farm before;
  private final FarmField field;
  private final CheckBox shared =
      Widgets.named("all-fields", new CheckBox("Use it for all the farm's fields"));
  private final FlowPane ticks = new FlowPane(14, 8);
  private final RowAnswers rows = new RowAnswers(this::check);
  private final ProgressBar progress = new ProgressBar();
  private final PlacesPreview map = new PlacesPreview();
  private final Label outcome = Widgets.named("import-outcome", Widgets.note(" "));
  private final ObjectProperty<Optional<Farm>> ready = new SimpleObjectProperty<>(Optional.empty());

  /**
   * The file as it was last opened, and the sheets that it was opened with. Reading a log is slow.
   */
  private Optional<LayerFile> opened = Optional.empty();

  private List<String> openedSheets = List.of();

  /** A raster has no dataset. */
  LayerDialog(Workspace workspace, Job checking, Path file, Optional<Dataset> data) {
    this.workspace = workspace;
    this.checking = checking;
    this.file = file;
    this.data = data;
    before = workspace.session().farm();
    field = workspace.session().field();
    sheets = data.map(found -> new SheetBox("sheet", "Sheet", found, this::check));
  }

  /** The other use is offered if the file's kind was only guessed. */
  void show(Dialogs dialogs, Optional<Runnable> otherUse) {
    HBox top = new HBox(8, Widgets.captioned("Coordinate system", system));
    sheets.ifPresent(box -> top.getChildren().add(0, box.node()));
    progress.setMaxWidth(Double.MAX_VALUE);
    progress.setAccessibleText("How much of the file has been read");
    ScrollPane list = new ScrollPane(ticks);
    list.setFitToWidth(true);
    list.setPrefHeight(70);
    VBox content =
        new VBox(
            10,
            top,
            Dialogs.beside(
                new VBox(
                    10,
                    Widgets.captioned("Use these as layers", list),
                    rows,
                    Dialogs.scrolling(outcome, 130),
                    progress),
                map));
    if (before.hasSeveral()) {
      content.getChildren().add(1, shared);
      Changes.on(this::check, shared.selectedProperty());
    }
    Hyperlink other =
        Widgets.named("other-use", Widgets.link("Use this file as something else…", () -> {}));
    otherUse.ifPresent(action -> content.getChildren().add(other));
    Dialog<ButtonType> dialog =
        dialogs.importing(
            "Add layers: " + InputFile.name(file), content, ADD, ready, checking, this::accept);
    progress.progressProperty().bind(checking.share());
    progress.visibleProperty().bind(checking.running());
    other.setOnAction(
        event -> {
          dialog.close();
          otherUse.ifPresent(Runnable::run);
        });
    check();
  }

  private void accept(Farm farm) {
    int first = field.project().site().layers().size();
    workspace.attempt(() -> workspace.session().merge(before, farm));
    if (field.project().site().extent().isEmpty()) {
      workspace.session().showAfresh();
    }
    farm.field(field.key()).project().site().layers().stream()
        .skip(first)
        .findFirst()
        .ifPresent(layer -> workspace.layer().set(layer.name()));
  }

  private void check() {
    List<String> chosen = sheets.map(SheetBox::chosen).orElse(List.of());
    if (!chosen.equals(openedSheets)) {
      rows.keepFirst(0);
    }
    opened = opened.filter(found -> chosen.equals(openedSheets));
    openedSheets = chosen;
    List<String> ticked =
        ticks.getChildren().stream()
            .map(CheckBox.class::cast)
            .filter(CheckBox::isSelected)
            .map(CheckBox::getText)
            .toList();
    List<Integer> others = shared.isSelected() ? Fields.of(before).keys() : List.of();
    LayerPreview.Choices choices =
        new LayerPreview.Choices(
            new Fields(
                before, Stream.concat(Stream.of(field.key()), others.stream()).distinct().toList()),
            ReadChoices.of(chosen, system.answer()::applyTo),
            opened,
            ticked,
            rows.where());
    Units units = workspace.units();
    ready.set(Optional.empty());
    Dialogs.showOutcome(outcome, "Reading…", true, false);
    checking.start(
        "Reading " + InputFile.name(file),
        run -> {
          LayerPreview preview =
              LayerPreview.of(file, any -> data.orElseThrow(), choices, run.progress());
          return Map.entry(preview, PlacesPreview.Sketch.of(preview.outcome().drawing(), units));
        },
        made -> follow(made.getKey(), made.getValue()));
  }

  private void follow(LayerPreview trial, PlacesPreview.Sketch sketch) {
    if (opened.isEmpty()) {
      ticks
          .getChildren()
          .setAll(
              trial.opened().map(LayerFile::names).orElse(List.of()).stream()
                  .map(name -> tick(name, trial.ticked().contains(name)))
                  .toList());
    }
    opened = trial.opened();
    trial.question().ifPresent(rows::ask);
    Preview<Farm> made = trial.outcome();
    map.show(sketch);
    Dialogs.showOutcome(outcome, made.message(), made.result().isPresent(), made.asks());
    ready.set(made.result());
  }

  private CheckBox tick(String name, boolean on) {
    CheckBox box = new CheckBox(name);
    box.setMnemonicParsing(false);
    box.setSelected(on);
    box.setOnAction(event -> check());
    return box;
  }
}
