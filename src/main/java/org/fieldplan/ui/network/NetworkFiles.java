package org.fieldplan.ui.network;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.app.ground.Drawing;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.Preview;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.network.NetworkImport;
import org.fieldplan.core.Internal;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.lab.SensorSites;
import org.fieldplan.io.logger.ChosenLog;
import org.fieldplan.io.logger.LogChoices;
import org.fieldplan.io.logger.LogFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Times;
import org.fieldplan.ui.files.Choosers;
import org.fieldplan.ui.files.Destinations;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.preview.SheetBox;
import org.fieldplan.ui.preview.SystemChoice;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Reads a sensor network's files, asking what they leave open, and writes its exports. */
@Internal
public final class NetworkFiles {
  private static final ButtonType OPEN = new ButtonType("Open", ButtonBar.ButtonData.OK_DONE);

  private final Choosers choosers;
  private final Dialogs dialogs;
  private final Job reading;
  private final Job checking;
  private final Destinations destinations;

  public NetworkFiles(Workspace workspace, Choosers choosers, Dialogs dialogs) {
    this.choosers = choosers;
    this.dialogs = dialogs;
    reading = workspace.job("reading a log", dialogs::error);
    checking = workspace.job("checking a log", dialogs::error);
    destinations =
        new Destinations(choosers, dialogs, workspace.job("writing sites", dialogs::error));
  }

  /** Whether it is reading. */
  public ObservableValue<Boolean> busy() {
    return reading.running().or(checking.running());
  }

  private void choose(String title, Consumer<Dataset> then) {
    choosers
        .open(title, UserFiles.EXTENSIONS)
        .ifPresent(
            file ->
                reading.start(
                    "Reading " + InputFile.name(file), run -> UserFiles.read(file), then));
  }

  /** Passes on the log with its file's name. */
  public void chooseLog(BiConsumer<ChosenLog, String> opened) {
    choose(
        "Open a log of past readings",
        data -> confirmLog(data, log -> opened.accept(log, InputFile.name(data.file()))));
  }

  private void confirmLog(Dataset data, Consumer<ChosenLog> opened) {
    IntegerProperty changes = new SimpleIntegerProperty();
    Runnable changed = () -> changes.set(changes.get() + 1);
    ColumnTicks ticks = new ColumnTicks(changed);
    ObjectProperty<Preview<LogFile>> columns = new SimpleObjectProperty<>();
    Preview<LogFile> unread = new Preview<>(Optional.empty(), "Reading…", true, Drawing.NONE);
    columns.set(unread);
    IntegerProperty sheetChanges = new SimpleIntegerProperty();
    SheetBox sheets =
        new SheetBox("sheet", "Sheet", data, () -> sheetChanges.set(sheetChanges.get() + 1));
    Runnable list =
        () -> {
          List<String> names = sheets.chosen();
          columns.set(unread);
          reading.start(
              "Reading " + InputFile.name(data.file()),
              run -> NetworkImport.previewColumns(data, names),
              found -> {
                ticks.show(
                    found.result().map(LogFile::groups).orElse(List.of()),
                    found.result().map(LogFile::housekeeping).orElse(List.of()));
                sheets.prompt(found.result().isPresent() ? "Automatic" : "Choose…");
                columns.set(found);
              });
        };
    ComboBox<Optional<Times.Order>> order =
        optional(
            "date-order",
            Times.Order.values(),
            each ->
                switch (each) {
                  case DMY -> "Day first";
                  case MDY -> "Month first";
                  case YMD -> "Year first";
                });
    ComboBox<Optional<Decimal>> decimal =
        optional(
            "decimal",
            Decimal.values(),
            each -> each == Decimal.POINT ? "Point (6.5)" : "Comma (6,5)");
    Changes.on(list, sheetChanges);
    Changes.on(changed, order.valueProperty(), decimal.valueProperty(), columns);
    this.<ChosenLog>confirm(
        data,
        new VBox(
            10,
            new HBox(
                8,
                sheets.node(),
                Widgets.captioned("Dates", order),
                Widgets.captioned("Decimal mark", decimal)),
            ticks.node()),
        changes,
        () -> {
          Preview<LogFile> file = columns.get();
          LogChoices choices =
              new LogChoices(List.of(), ticks.ticked(), order.getValue(), decimal.getValue());
          return () -> NetworkImport.previewLog(file, choices);
        },
        opened);
    list.run();
  }

  private static <T> ComboBox<Optional<T>> optional(
      String id, T[] choices, Function<T, String> names) {
    ComboBox<Optional<T>> box =
        Widgets.named(
            id,
            Widgets.choice(
                Stream.concat(
                        Stream.of(Optional.<T>empty()), Arrays.stream(choices).map(Optional::of))
                    .toList(),
                each -> each.map(names).orElse("Automatic")));
    box.setValue(Optional.empty());
    return box;
  }

  public void chooseSites(List<String> names, Consumer<SensorSites> opened) {
    choose(
        "Open the sensors' places and prices",
        data -> {
          IntegerProperty changes = new SimpleIntegerProperty();
          SystemChoice system = new SystemChoice(() -> changes.set(changes.get() + 1));
          this.<SensorSites>confirm(
              data,
              Widgets.captioned("Coordinate system", system),
              changes,
              () -> {
                GroundFile file =
                    new GroundFile(data, ReadChoices.of(List.of(), system.answer()::applyTo));
                return () -> NetworkImport.previewSites(file, names);
              },
              opened);
        });
  }

  /**
   * At each change the supplier looks at the controls, and gives the reading to do in the
   * background.
   */
  private <T> void confirm(
      Dataset data,
      Node controls,
      ObservableValue<?> changes,
      Supplier<Supplier<Preview<T>>> reader,
      Consumer<T> accepted) {
    Label outcome = Widgets.named("import-outcome", Widgets.note("Reading…"));
    ObjectProperty<Optional<T>> ready = new SimpleObjectProperty<>(Optional.empty());
    Runnable check =
        () -> {
          Supplier<Preview<T>> work = reader.get();
          ready.set(Optional.empty());
          checking.start(
              "",
              run -> work.get(),
              trial -> {
                Dialogs.showOutcome(
                    outcome, trial.message(), trial.result().isPresent(), trial.asks());
                ready.set(trial.result());
              });
        };
    Changes.on(check, changes);
    dialogs.importing(
        InputFile.name(data.file()),
        new VBox(10, controls, Dialogs.scrolling(outcome, 100)),
        OPEN,
        ready,
        checking,
        accepted);
    check.run();
  }

  /** The bytes are made in the background. */
  public void export(
      String name, String extension, Supplier<byte[]> bytes, Consumer<Path> written) {
    destinations.choose(
        "Export",
        name,
        extension,
        file -> destinations.write(file, bytes, () -> written.accept(file)));
  }
}
