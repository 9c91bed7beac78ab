package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Columns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table of lab results is read. */
final class ResultOptions {
  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      arity = "1..*",
      description = "The column of lab results.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--log",
      paramLabel = "COLUMN",
      description = "Model the natural logarithm of this column.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--join",
      paramLabel = "FILE",
      description =
          "For results with no coordinates: the exported plan (CSV) that their ids belong to.")
  private @Nullable Path plan;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description = "The column of sample ids, if it is not found by its header.")
  private @Nullable String id;

  boolean isGiven() {
    return !values.isEmpty();
  }

  boolean asksForLog() {
    return !logs.isEmpty();
  }

  /** The project with the file's results as its existing samples, and the column as its output. */
  Project apply(Project start, Path file, FileOptions files, Consumer<String> warnings) {
    InputException.require(
        values.size() == 1,
        values.isEmpty()
            ? "Name the column of results with --value."
            : "--value takes one column: FieldPlan models one output at a time.");
    files.note(file);
    LabSheet sheet = LabSheet.read(file);
    int column = sheet.column(values.get(0));
    InputException.require(
        logs.stream().allMatch(log -> sheet.column(log) == column),
        "--log must name the column that --value does.");
    Consumer<String> notes = note -> warnings.accept(InputFile.name(file) + ": " + note);
    int ids = id == null ? sheet.idColumn() : sheet.column(id);
    Project project = start;
    List<Reading> readings;
    if (plan == null && !sheet.hasCoordinates()) {
      readings =
          sheet.joined(
              InputFile.about(file, () -> LabSheet.ids(start)),
              ids,
              column,
              files.decimal(),
              notes);
    } else {
      LabSheet placing = plan == null ? sheet : LabSheet.read(plan);
      Columns columns = files.columns(placing.file(), placing.table(), start.site());
      Importer.Located located =
          Importer.places(
              start, files.inSystem(Source.of(placing.file(), placing.table(), columns)), warnings);
      project = located.project();
      readings =
          plan == null
              ? sheet.placed(columns, located.places(), column, notes)
              : sheet.joined(
                  placing.ids(columns, located.places()), ids, column, files.decimal(), notes);
    }
    Project placed = project;
    return InputFile.about(
        file, () -> Importer.withResults(placed, sheet.output(column), readings, asksForLog()));
  }
}
