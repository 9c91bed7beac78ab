package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.app.ground.OwnZones;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.results.ResultOffer;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Reads a file in the background, and then asks how it is to be used. */
public final class ImportActions {
  private final Workspace workspace;
  private final Choosers choosers;
  private final Dialogs dialogs;
  private final FreeLayerActions freeLayers;
  private final Job reading;
  private final Job checking;
  private final Consumer<Runnable> unlessUnsaved;

  /** What a file holds, and the role that this suggests: none for lab results. */
  private record Contents(Dataset data, Optional<Role> role, boolean likeLayers, boolean isLog) {}

  public ImportActions(Workspace workspace, Choosers choosers, Dialogs dialogs) {
    this(workspace, choosers, dialogs, Runnable::run);
  }

  /** The last argument offers to save, before it lets a farm be replaced. */
  @Internal
  public ImportActions(
      Workspace workspace, Choosers choosers, Dialogs dialogs, Consumer<Runnable> unlessUnsaved) {
    this.unlessUnsaved = unlessUnsaved;
    this.workspace = workspace;
    this.choosers = choosers;
    this.dialogs = dialogs;
    freeLayers = new FreeLayerActions(workspace, dialogs);
    reading = workspace.job("importing", dialogs::error);
    checking = workspace.job("checking", dialogs::error);
  }

  /** What a role is called on screen. */
  public static String title(Role role) {
    return switch (role) {
      case BOUNDARY -> "Boundary";
      case NO_GO -> "No-go areas";
      case ZONES -> "Priority areas";
      case POINTS -> "Prediction points";
      case CANDIDATES -> "Candidates";
      case EXISTING -> "Existing samples";
      case PLAN -> "Plan made elsewhere";
      case BACKDROP -> "Backdrop image";
    };
  }

  public void choose(Role role) {
    choosers
        .open("Import " + title(role).toLowerCase(Locale.ROOT), UserFiles.extensions(role))
        .ifPresent(file -> read(file, Optional.of(role)));
  }

  public void chooseResults() {
    choosers
        .open("Import lab results", UserFiles.EXTENSIONS)
        .ifPresent(file -> readResults(file, () -> UserFiles.read(file)));
  }

  /** Brings the places that were really sampled back from a GPS unit. */
  @Internal
  public void chooseSampled() {
    confirm(
        "Open the GPS file of where the samples were taken",
        UserFiles.EXTENSIONS,
        UserFiles::read,
        dialog -> dialog.showSampled(dialogs));
  }

  /** Brings in the zones that bags are to come from. */
  @Internal
  public void chooseZones() {
    confirm(
        "Open your own zones",
        OwnZones.EXTENSIONS,
        OwnZones::open,
        dialog -> dialog.showZones(dialogs));
  }

  private void confirm(
      String title,
      List<String> extensions,
      Function<Path, Dataset> reader,
      Consumer<ConfirmDialog> show) {
    choosers
        .open(title, extensions)
        .ifPresent(
            file ->
                reading.start(
                    "Reading " + InputFile.name(file),
                    run -> reader.apply(file),
                    data -> show.accept(new ConfirmDialog(workspace, checking, data))));
  }

  /**
   * Undo brings the old farm back only until the new one sends a round, so its own rounds are saved
   * first.
   */
  private void replace(Farm farm) {
    Runnable replace = () -> workspace.session().replace(farm);
    if (!workspace.session().farm().used().isEmpty()) {
      unlessUnsaved.accept(replace);
    } else {
      replace.run();
    }
  }

  private void readResults(Path file, Supplier<Dataset> data) {
    Farm farm = workspace.session().farm();
    String output = workspace.project().output().name();
    reading.start(
        "Reading " + InputFile.name(file),
        run -> ResultOffer.of(data.get(), farm, output),
        offer ->
            new ResultsDialog(workspace, checking, offer, this::replace)
                .show(dialogs, choosers, reading));
  }

  @Internal
  public void chooseLayer() {
    choosers.open("Add a layer", Layers.EXTENSIONS).ifPresent(this::readLayer);
  }

  private void readLayer(Path file) {
    if (Layers.isRaster(file)) {
      new LayerDialog(workspace, checking, file, Optional.empty()).show(dialogs, Optional.empty());
      return;
    }
    reading.start(
        "Reading " + InputFile.name(file),
        run -> {
          Dataset data = Layers.read(file, UserFiles::read, run.progress());
          return new Contents(data, Optional.empty(), true, Layers.isLog(data));
        },
        contents -> showLayers(contents, Optional.empty()));
  }

  /** With no role, as when a file is dropped, the contents suggest one. */
  public void read(Path file, Optional<Role> role) {
    // Someone who brings a log as their first field is offered an outline round it.
    boolean noField =
        workspace.project().site().extent().isEmpty()
            || PracticeField.isGround(workspace.project());
    read(file, role, role.isEmpty() || (noField && role.get() == Role.BOUNDARY));
  }

  private void read(Path file, Optional<Role> role, boolean mayBeLog) {
    boolean mayBeLayer = role.isEmpty() && workspace.project().site().extent().isPresent();
    if (mayBeLayer && Layers.isRaster(file)) {
      new LayerDialog(workspace, checking, file, Optional.empty())
          .show(dialogs, Optional.of(() -> read(file, Optional.of(Role.BACKDROP))));
      return;
    }
    reading.start(
        "Reading " + InputFile.name(file),
        run -> {
          Dataset opened =
              mayBeLog ? Layers.read(file, UserFiles::read, run.progress()) : UserFiles.read(file);
          if (mayBeLog && Layers.isLog(opened)) {
            return new Contents(opened, role, true, true);
          }
          Dataset data = Layers.isSample(opened) ? UserFiles.read(file) : opened;

          return new Contents(
              data,
              role.or(() -> UserFiles.likelyRole(data)),
              mayBeLog && mayBeLayer && UserFiles.looksLikeLayers(data),
              false);
        },
        contents -> {
          Runnable usual =
              () ->
                  contents.role.ifPresentOrElse(
                      found ->
                          new ImportDialog(workspace, checking, contents.data, found, this::replace)
                              .show(dialogs, () -> asLayers(contents.data)),
                      () -> readResults(file, contents::data));
          if (contents.likeLayers) {
            showLayers(contents, Optional.of(() -> read(file, role, false)));
          } else if (contents.role.equals(Optional.of(Role.BOUNDARY))
              && PracticeField.isGround(workspace.project())) {
            inNewField(usual);
          } else {
            usual.run();
          }
        });
  }

  /** A real field must not take the practice field's invented model. */
  private void inNewField(Runnable action) {
    unlessUnsaved.accept(
        () -> {
          workspace.session().open(Defaults.WINDOW.newField(), Optional.empty());
          action.run();
        });
  }

  private void showLayers(Contents contents, Optional<Runnable> otherUse) {
    Runnable show =
        () ->
            new LayerDialog(workspace, checking, contents.data.file(), Optional.of(contents.data))
                .show(dialogs, otherUse);
    if (contents.isLog && PracticeField.isGround(workspace.project())) {
      inNewField(show);
    } else {
      show.run();
    }
  }

  private void asLayers(Dataset data) {
    new LayerDialog(workspace, checking, data.file(), Optional.of(data))
        .show(dialogs, Optional.empty());
  }

  @Internal
  public FreeLayerActions freeLayers() {
    return freeLayers;
  }
}
