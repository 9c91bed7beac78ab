package org.fieldplan.io.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;

/**
 * Reads lab results for the command line and the window alike: it picks the sheet, keeps the rows
 * that are wanted, places them, and reads each output. Whatever is left open is a {@link Question}.
 */
@Internal
public final class ResultsImport {
  private final Dataset data;
  private final ResultsRequest request;
  private final Consumer<String> warnings;
  private final Set<String> filtered = new HashSet<>();
  private Project project;
  private int idColumn = -1;

  /**
   * What was read.
   *
   * @param project the one given, tied to the Earth if the coordinates are
   * @param results by the names that were asked for, with none in logarithms yet
   * @param idColumn the column that the rows were joined by; −1 if they had coordinates
   */
  public record Outcome(Project project, Map<String, Results> results, int idColumn) {}

  private ResultsImport(
      Project start, Dataset data, ResultsRequest request, Consumer<String> warnings) {
    project = start;
    this.data = data;
    this.request = request;
    this.warnings = warnings;
  }

  public static Outcome read(
      Project start, Dataset data, ResultsRequest request, Consumer<String> warnings) {
    return new ResultsImport(start, data, request, warnings).read();
  }

  private Outcome read() {
    LabSheet whole = SheetChoice.results(data, request.sheets(), request.values());
    if (data.parts().size() > 1 && request.sheets().stream().noneMatch(data::has)) {
      notes(whole).accept("Read the sheet \"" + whole.part().name() + "\".");
    }
    whole.part().warnings().forEach(notes(whole));
    Optional<Columns> columns =
        request.plan().file().isPresent()
            ? Optional.empty()
            : request
                .places()
                .columns()
                .or(() -> Optional.of(whole).filter(LabSheet::hasCoordinates).map(this::columns));
    LabSheet sheet = filter(CarryDown.of(whole, columns));
    Map<String, Series> wanted = new LinkedHashMap<>();
    for (String name : request.values()) {
      wanted.put(name, sheet.series(name).orElseGet(() -> Series.of(sheet, sheet.column(name))));
    }
    request
        .extras()
        .forEach(name -> sheet.series(name).ifPresent(series -> wanted.putIfAbsent(name, series)));
    Placement placed =
        columns
            .map(found -> byCoordinates(sheet, found))
            .orElseGet(() -> byIds(sheet, List.copyOf(wanted.values())));
    request.rows().where().keySet().stream()
        .filter(name -> !filtered.contains(name))
        .forEach(sheet::column);
    Map<String, Results> results = results(sheet, wanted, placed);
    return new Outcome(project, results, idColumn);
  }

  private Map<String, Results> results(
      LabSheet sheet, Map<String, Series> wanted, Placement placed) {
    Map<String, Results> results = new LinkedHashMap<>();
    Map<List<?>, Results> read = new HashMap<>();
    boolean several = wanted.values().stream().map(Series::output).distinct().count() > 1;
    wanted.forEach(
        (name, series) -> {
          Output output = series.output();
          Consumer<String> notes =
              note -> notes(sheet).accept(several ? output.name() + ": " + note : note);
          // A plan that bought none of a helper leaves its column empty.
          if (!results.isEmpty() && series.isEmptyIn(placed.rows())) {
            notes.accept("There are no results, so it is left out.");
            return;
          }
          results.put(
              name,
              read.computeIfAbsent(
                  List.of(series.column(), output),
                  key ->
                      new Results(
                          output,
                          InputFile.about(
                              sheet.file(),
                              () ->
                                  series.readings(
                                      placed,
                                      request.places().decimal(),
                                      request.rows().pool(),
                                      notes)),
                          false)));
        });
    return results;
  }

  private Consumer<String> notes(LabSheet sheet) {
    return note -> warnings.accept(InputFile.name(sheet.file()) + ": " + note);
  }

  /** Applies the filters whose columns the sheet has. The others may be the plan's. */
  private LabSheet filter(LabSheet whole) {
    LabSheet sheet = whole;
    for (Map.Entry<String, List<String>> where : request.rows().where().entrySet()) {
      if (!sheet.columnsCalled(where.getKey()).isEmpty()) {
        sheet = RowFilter.keep(sheet, sheet.column(where.getKey()), where.getValue(), notes(sheet));
        filtered.add(where.getKey());
      }
    }
    return sheet;
  }

  private Columns columns(LabSheet sheet) {
    return sheet.columns(request.places().preferDegrees(), request.places().decimal());
  }

  private Placement byCoordinates(LabSheet sheet, Columns columns) {
    Fixes fixes = Fixes.of(project, sheet, columns, request.places().system(), warnings);
    project = fixes.project();
    return fixes.placement();
  }

  private Placement byIds(LabSheet sheet, List<Series> wanted) {
    Set<Integer> values = wanted.stream().map(Series::column).collect(Collectors.toSet());
    int column = wanted.get(0).column();
    Optional<Integer> named = request.plan().resultIds().map(sheet::column);
    List<Table.Row> rows =
        InputFile.about(
            sheet.file(), () -> sheet.identified(named.orElse(sheet.idColumn()), column));
    List<Integer> possible = named.map(List::of).orElseGet(() -> idLike(sheet, values));
    Map<String, Point> plan =
        plan(sheet)
            .map(
                found ->
                    ids(
                        found,
                        keys(
                            rows.stream()
                                .limit(4_000)
                                .flatMap(row -> possible.stream().map(row::cell)))))
            .orElseGet(() -> InputFile.about(sheet.file(), () -> ownIds(sheet, rows)));
    return InputFile.about(
        sheet.file(),
        () -> {
          idColumn =
              named.orElseGet(
                  () ->
                      IdChoice.pick(
                          sheet, rows, values, keys(plan.keySet().stream()), false, notes(sheet)));
          return Join.of(
              sheet,
              named.isPresent() ? Join.byNumber(plan, rows, idColumn, notes(sheet)) : plan,
              idColumn,
              column,
              notes(sheet));
        });
  }

  /** The ids of the project's plan. One that follows earlier results uses their ids over again. */
  private Map<String, Point> ownIds(LabSheet sheet, List<Table.Row> rows) {
    Map<String, Point> ids = LabSheet.ids(project);
    for (Analysis earlier : project.suite().analyses()) {
      CommandHint.require(
          sheet.measuredColumns().stream()
              .noneMatch(column -> repeats(rows, column, earlier.lab())),
          "This sheet's results of "
              + earlier.name()
              + " are already here, and its ids now stand for other places in a new plan. Give the plan that it was sampled from",
          "--join FILE");
    }
    if (project.suite().hasResults()) {
      notes(sheet)
          .accept(
              "The ids were joined to the plan that follows the earlier results. If the sheet is of that earlier round, join it to its own plan.");
    }
    return ids;
  }

  /** Whether a column is, bar a few corrections, the last results that came in. */
  private static boolean repeats(List<Table.Row> rows, int column, Lab lab) {
    double[] values =
        rows.stream()
            .flatMapToDouble(
                row -> Decimal.POINT.parse(row.cell(column).replace(',', '.')).stream())
            .toArray();
    int start = lab.readings().size() - values.length;
    return start >= 0
        && Arrays.stream(values).distinct().count() > 3
        && IntStream.range(0, values.length)
                .filter(i -> lab.readings().get(start + i).value() == values[i])
                .count()
            > 0.7 * values.length;
  }

  /** The columns titled as ids or, with none, all but the results. */
  private static List<Integer> idLike(LabSheet sheet, Set<Integer> values) {
    List<Integer> all =
        IntStream.range(0, sheet.headers().size())
            .filter(i -> !values.contains(i))
            .boxed()
            .toList();
    List<Integer> titled =
        all.stream().filter(i -> Heading.idRank(sheet.headers().get(i)) > 0).toList();
    return titled.isEmpty() ? all : titled;
  }

  private static Set<String> keys(Stream<String> ids) {
    return ids.map(Join::key).filter(key -> !key.isEmpty()).collect(Collectors.toSet());
  }

  /**
   * The sheet with the plan's places: of the file given for that, or another of the results' own.
   */
  private Optional<LabSheet> plan(LabSheet results) {
    Dataset file = request.plan().file().orElse(data);
    List<Part> placed = file.parts().stream().filter(Dataset::hasPlaces).toList();
    List<String> names =
        request.sheets().stream()
            .filter(
                name ->
                    placed.stream()
                        .anyMatch(part -> part.name().strip().equalsIgnoreCase(name.strip())))
            .toList();
    if (request.plan().file().isEmpty()
        && names.isEmpty()
        && placed.stream().allMatch(Part::hidden)) {
      return Optional.empty();
    }
    Part part =
        file.withPlaces(names, request.places().preferDegrees(), request.places().decimal());
    LabSheet plan = SheetChoice.sheets(file, List.of(part)).get(0);
    if (file.parts().size() > 1 && names.isEmpty()) {
      notes(plan)
          .accept(
              "The places of \""
                  + results.part().name()
                  + "\" were taken from the sheet \""
                  + part.name()
                  + "\".");
    }
    part.warnings().forEach(notes(plan));
    return Optional.of(filter(plan));
  }

  private Map<String, Point> ids(LabSheet plan, Set<String> known) {
    Placement placed = byCoordinates(plan, columns(plan));
    Optional<Integer> named = request.plan().planIds().map(plan::column);
    return InputFile.about(
        plan.file(),
        () ->
            Join.ids(
                plan,
                placed,
                named.orElseGet(
                    () ->
                        IdChoice.pick(
                            plan, placed.rows(), placed.columns(), known, true, notes(plan)))));
  }
}
