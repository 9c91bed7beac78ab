package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.WorldImage;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Table;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Reads a file in the background, and then asks how it is to be used. */
public final class ImportActions {
  private final Workspace workspace;
  private final Choosers choosers;
  private final Dialogs dialogs;
  private final Job reading;
  private final Job checking;

  /** What a file holds: a table whose columns are still to be settled, or features. */
  record Contents(Path file, Optional<Table> table, Optional<Source> source) {}

  public ImportActions(Workspace workspace, Choosers choosers, Dialogs dialogs) {
    this.workspace = workspace;
    this.choosers = choosers;
    this.dialogs = dialogs;
    reading = workspace.job("importing", dialogs::error);
    checking = workspace.job("checking", dialogs::error);
  }

  /** What a role is called on screen. */
  public static String title(Role role) {
    return switch (role) {
      case BOUNDARY -> "Boundary";
      case NO_GO -> "No-go areas";
      case ZONES -> "Zones";
      case POINTS -> "Prediction points";
      case CANDIDATES -> "Candidates";
      case EXISTING -> "Existing samples";
      case PLAN -> "Plan made elsewhere";
      case BACKDROP -> "Backdrop image";
    };
  }

  public void choose(Role role) {
    choosers
        .open(
            "Import " + title(role).toLowerCase(Locale.ROOT),
            role == Role.BACKDROP ? WorldImage.EXTENSIONS : Source.EXTENSIONS)
        .ifPresent(file -> read(file, Optional.of(role)));
  }

  public void chooseResults() {
    choosers
        .open("Import lab results", List.of("csv", "xlsx", "tsv", "txt"))
        .ifPresent(this::readResults);
  }

  private void readResults(Path file) {
    reading.start(
        "Reading " + InputFile.name(file),
        run -> LabSheet.read(file),
        sheet -> new ResultsDialog(workspace, checking, sheet).show(dialogs, choosers));
  }

  /** With no role, as when a file is dropped, the contents suggest one. */
  public void read(Path file, Optional<Role> role) {
    reading.start(
        "Reading " + InputFile.name(file),
        run ->
            Table.isTable(file)
                ? new Contents(
                    file,
                    Optional.of(InputFile.about(file, () -> Table.read(file))),
                    Optional.empty())
                : new Contents(file, Optional.empty(), Optional.of(Source.read(file, true, null))),
        contents -> {
          if (role.isEmpty() && contents.table.filter(Columns::looksLikeResults).isPresent()) {
            readResults(file);
          } else {
            new ImportDialog(
                    workspace, checking, contents, role.orElseGet(() -> suggested(contents)))
                .show(dialogs);
          }
        });
  }

  private Role suggested(Contents contents) {
    if (WorldImage.EXTENSIONS.contains(InputFile.extension(InputFile.name(contents.file)))) {
      return Role.BACKDROP;
    }
    boolean outline =
        contents
            .source
            .map(source -> source.hasPolygons() || !source.hasPoints())
            .orElse(InputFile.name(contents.file).matches("(?i).*(bound|outline|border|corner).*"));
    return outline ? Role.BOUNDARY : Role.POINTS;
  }
}
