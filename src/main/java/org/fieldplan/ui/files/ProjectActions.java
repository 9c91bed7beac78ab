package org.fieldplan.ui.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.SampleField;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.MapFile;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;

/** New, Open and Save, and exporting the plan. Nothing replaces unsaved work without asking. */
public final class ProjectActions {
  private final Workspace workspace;
  private final Session session;
  private final Choosers choosers;
  private final Dialogs dialogs;
  private final Job reading;
  private final Job writing;

  public ProjectActions(Workspace workspace, Choosers choosers, Dialogs dialogs) {
    this.workspace = workspace;
    this.choosers = choosers;
    this.dialogs = dialogs;
    session = workspace.session();
    reading = workspace.job("opening", dialogs::error);
    writing = workspace.job("writing", dialogs::error);
  }

  public void newField(Runnable then) {
    unlessUnsaved(
        () -> {
          session.open(Project.typical(), Optional.empty());
          then.run();
        });
  }

  public void open() {
    choosers.open("Open a project", List.of(ProjectFile.EXTENSION)).ifPresent(this::open);
  }

  public void open(Path file) {
    reading.start(
        "Opening",
        run -> ProjectFile.read(file),
        project ->
            unlessUnsaved(
                () -> {
                  session.open(project, Optional.of(file));
                  workspace.settings().remember(file);
                }));
  }

  public void open(SampleField sample) {
    reading.start(
        "Opening",
        run -> sample.load(),
        project -> unlessUnsaved(() -> session.open(project, Optional.empty())));
  }

  public void save(Runnable then) {
    session.file().get().ifPresentOrElse(file -> saveTo(file, then), () -> saveAs(then));
  }

  public void saveAs(Runnable then) {
    choose(
        "Save the project", workspace.project(), ProjectFile.EXTENSION, file -> saveTo(file, then));
  }

  private void saveTo(Path file, Runnable then) {
    Project project = workspace.project();
    int opening = session.openings().get();
    // With no label a save is not offered for cancelling.
    writing.queue(
        "",
        run -> write(file, ProjectFile.bytes(project)),
        written -> {
          if (opening == session.openings().get()) {
            session.markSaved(project, Optional.of(file));
          }
          workspace.settings().remember(file);
          workspace.notice().set("Saved " + file);
          then.run();
        });
  }

  /** Goes on at once if all is saved, and otherwise as the user says. */
  public void unlessUnsaved(Runnable then) {
    if (!session.unsaved().get()) {
      then.run();
      return;
    }
    dialogs.ask(
        "Save your changes?",
        "\"" + workspace.project().name() + "\" has changes that are not saved.",
        List.of("Save", "Don't save"),
        answer -> {
          if (answer == 0) {
            save(then);
          } else {
            then.run();
          }
        });
  }

  /** Exports the kriged map of the lab results, as csv or tif. */
  public void exportMap(String extension) {
    Project project = workspace.viewed();
    choose(
        "Export the map",
        project.withName(project.name() + " " + project.output().name()),
        extension,
        file ->
            writing.queue(
                "Mapping",
                run -> {
                  MapFile map = new MapFile(project, 0, run.progress());
                  return write(file, MapFile.isTiff(file) ? map.tiff() : map.csv());
                },
                written -> workspace.notice().set("Exported the map to " + file)));
  }

  public void export(Format format) {
    workspace.preview().set(Optional.empty());
    Optional<Planning.Result> last = workspace.planning().last();
    if (last.isEmpty()) {
      dialogs.error("There is no plan to export yet.");
    } else if (!format.suits(last.get().plan().project().site())) {
      dialogs.error(
          format.name()
              + " needs latitude and longitude, but this field is in local metres. Use Edit, Place on the Earth, or import the boundary with its coordinate system.");
    } else if (workspace.planning().planningJob().running().get()
        && !workspace.planning().isOutOfDate()) {
      // The plan stands, and is only being scored again after an edit such as a new id prefix.
      workspace
          .planning()
          .planningJob()
          .queue("", run -> format, unused -> Platform.runLater(() -> export(format)));
    } else if (workspace.planning().current().isEmpty()) {
      dialogs.ask(
          "This plan is out of date",
          "It was made before your latest changes, and does not take them into account.",
          List.of("Export the old plan"),
          answer -> export(format, last.get()));
    } else {
      export(format, last.get());
    }
  }

  private void export(Format format, Planning.Result result) {
    Plan plan = result.plan();
    Units units = workspace.units();
    choose(
        "Export the plan",
        plan.project(),
        format.extension(),
        file ->
            writing.queue(
                "Exporting",
                run -> {
                  Optional<Proof> proof =
                      format == Format.PDF
                          ? result.planner().prove(plan, run.progress())
                          : Optional.empty();
                  return write(file, format.bytes(plan, proof, units, run.progress()));
                },
                written -> workspace.notice().set("Exported " + Names.size(plan) + " to " + file)));
  }

  /**
   * Adds the extension if the user left it off, and then asks before replacing a file of that name.
   */
  private void choose(String title, Project project, String extension, Consumer<Path> chosen) {
    choosers
        .save(title, Text.fileName(project.name()), extension)
        .ifPresent(
            typed -> {
              if (InputFile.extension(InputFile.name(typed)).equals(extension)) {
                chosen.accept(typed);
                return;
              }
              Path file = typed.resolveSibling(InputFile.name(typed) + "." + extension);
              writing.queue(
                  "",
                  run -> Files.exists(file),
                  exists -> {
                    if (exists) {
                      dialogs.ask(
                          "Replace the file?",
                          file + " already exists.",
                          List.of("Replace"),
                          answer -> chosen.accept(file));
                    } else {
                      chosen.accept(file);
                    }
                  });
            });
  }

  private static Path write(Path file, byte[] bytes) {
    AtomicFiles.write(file, bytes);
    return file;
  }
}
