package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Placing;
import org.fieldplan.io.read.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table of lab results is read. */
final class ResultOptions {
  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      arity = "1..*",
      description = "A column of lab results. May repeat.")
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

  private @Nullable String first;

  boolean isGiven() {
    return !values.isEmpty();
  }

  boolean asksForLog() {
    return !logs.isEmpty();
  }

  /** The output of the first column, once the results have been read. */
  Optional<String> firstOutput() {
    return Optional.ofNullable(first);
  }

  /**
   * The project with the file's results as its existing samples. If it has several outputs, their
   * columns are read too.
   */
  Project apply(Project start, Path file, FileOptions files, Consumer<String> warnings) {
    InputException.require(isGiven(), "Name the column of results with --value.");
    Limits.check(values.size(), Limits.OUTPUTS, "outputs");
    files.note(file);
    LabSheet sheet = LabSheet.read(file);
    List<Integer> chosen =
        Stream.concat(
                values.stream(),
                start.suite().names().stream()
                    .filter(name -> start.suite().size() > 1 && sheet.has(name)))
            .map(sheet::column)
            .distinct()
            .toList();
    first = sheet.output(chosen.get(0)).name();
    List<Integer> logged = logs.stream().map(sheet::column).toList();
    InputException.require(
        chosen.containsAll(logged), "--log must name a column that --value does.");
    Consumer<String> notes = note -> warnings.accept(InputFile.name(file) + ": " + note);
    int ids = id == null ? sheet.idColumn() : sheet.column(id);
    Function<LabSheet, Placing.Coordinates> coordinates =
        table ->
            Placing.Coordinates.of(
                table, files.columns(table.file(), table.table(), start.site()), files::inSystem);
    Placing placing =
        plan == null && sheet.hasCoordinates()
            ? Placing.byCoordinates(start, coordinates.apply(sheet), warnings)
            : Placing.byIds(
                start,
                sheet,
                ids,
                Optional.ofNullable(plan).map(LabSheet::read).map(coordinates),
                files.decimal(),
                warnings);
    List<Results> results =
        chosen.stream()
            .map(
                column ->
                    new Results(
                        sheet.output(column),
                        placing.readings(column, chosen.size() > 1, notes),
                        logged.contains(column)
                            // Results for a joint model that stays are on that model's scale.
                            || (start.suite().size() > 1
                                && start.suite().find(sheet.output(column).name()).stream()
                                    .anyMatch(i -> start.suite().get(i).lab().log()))))
            .toList();
    return InputFile.about(file, () -> Results.into(placing.project(), results, notes));
  }
}
