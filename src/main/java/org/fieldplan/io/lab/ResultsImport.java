package org.fieldplan.io.lab;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.FarmMap;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;

/**
 * Opens a file of lab results: it picks the sheet, keeps the rows that are wanted, and places them.
 * Whatever is left open is a {@link Question}.
 */
final class ResultsImport {
  private final Dataset data;
  private final ResultsRequest request;
  private final Consumer<String> warnings;
  private final Set<String> filtered = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private Project project;
  private Map<Point, Composite> bags = Map.of();
  private int idColumn = -1;
  private boolean wholeFarm;
  private List<Round> rounds = List.of();
  private boolean byDepth;

  private ResultsImport(
      Project start, Dataset data, ResultsRequest request, Consumer<String> warnings) {
    project = start;
    this.data = data;
    this.request = request;
    this.warnings = warnings;
  }

  /**
   * A sheet with the rows that are wanted, and its outputs by the names that were asked for.
   *
   * @param placed empty if neither the rows nor a plan give places, so that only their ids tell
   */
  record Opened(
      Project project,
      ResultSheet sheet,
      Map<String, Series> wanted,
      Optional<Placement> placed,
      Map<Point, Composite> bags,
      int idColumn) {}

  static InputException noPlan() {
    return CommandHint.refusal(
        "The results have no coordinates. Give the exported plan that their ids belong to",
        "--join FILE",
        null);
  }

  static Opened open(
      FarmMap farm,
      List<Round> rounds,
      Dataset data,
      ResultsRequest request,
      Consumer<String> warnings) {
    ResultsImport reading = new ResultsImport(farm.whole(), data, request, warnings);
    reading.wholeFarm = farm.hasSeveral();
    reading.rounds = rounds;
    return reading.open();
  }

  private Opened open() {
    ResultSheet whole = SheetChoice.results(data, request.sheets(), request.values());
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
                .or(
                    () ->
                        Optional.of(whole).filter(ResultSheet::hasCoordinates).map(this::columns));
    ResultSheet sheet = filter(CarryDown.of(whole, columns));
    Map<String, Series> wanted = new LinkedHashMap<>();
    for (String name : request.values()) {
      wanted.put(name, sheet.series(name).orElseGet(() -> Series.of(sheet, sheet.column(name))));
    }
    request
        .extras()
        .forEach(name -> sheet.series(name).ifPresent(series -> wanted.putIfAbsent(name, series)));
    Optional<Placement> placed =
        columns
            .map(found -> withBags(sheet, byCoordinates(sheet, found), wanted.values()))
            .or(() -> plan(sheet).map(plan -> byIds(sheet, plan, wanted)));
    // The rounds know each bag's depth, so their ids need no such column.
    request.rows().where().keySet().stream()
        .filter(
            name ->
                !filtered.contains(name) && (placed.isPresent() || !name.equalsIgnoreCase("depth")))
        .forEach(sheet::column);
    checkUsed(columns.isPresent(), placed.isPresent());
    return new Opened(project, sheet, wanted, placed, bags, idColumn);
  }

  /** Refuses the answers to questions that the files did not raise. */
  private void checkUsed(boolean hasCoordinates, boolean placed) {
    DepthChoice depth = request.rows().depth();
    if (depth.isGiven()
        && depth.required()
        && !byDepth
        && rounds.stream().allMatch(round -> round.depths().isEmpty())) {
      throw depth.unknown();
    }
    CommandHint.require(
        request.plan().planIds().isEmpty() || (placed && !hasCoordinates),
        "The results are not joined to a file of places, so it has no column of ids to name",
        "leave out --join-id");
  }

  private Consumer<String> notes(ResultSheet sheet) {
    return note -> warnings.accept(InputFile.name(sheet.file()) + ": " + note);
  }

  /** Applies the filters whose columns the sheet has. The others may be the plan's. */
  private ResultSheet filter(ResultSheet whole) {
    ResultSheet sheet = whole;
    for (Map.Entry<String, List<String>> where : request.rows().where().entrySet()) {
      if (!sheet.columnsCalled(where.getKey()).isEmpty()) {
        sheet = RowFilter.keep(sheet, sheet.column(where.getKey()), where.getValue(), notes(sheet));
        filtered.add(where.getKey());
      }
    }
    return atDepth(sheet);
  }

  private ResultSheet atDepth(ResultSheet sheet) {
    List<Depth> wanted = request.rows().depth().depths();
    RowDepths own = wanted.isEmpty() ? null : RowDepths.of(sheet).orElse(null);
    if (own == null) {
      return sheet;
    }
    byDepth = true;
    if (!request.rows().depth().required()
        && !own.hasAny(sheet, wanted)
        && filtered.stream()
            .flatMap(name -> sheet.columnsCalled(name).stream())
            .anyMatch(own::isIn)) {
      notes(sheet)
          .accept(
              "The results are not from " + RowDepths.named(wanted) + ", which the plan is for.");
      return sheet;
    }
    ResultSheet kept = own.keep(sheet, wanted, notes(sheet));
    // A round of several depths takes in all its bags, and the depth is picked from the record.
    return rounds.stream().anyMatch(round -> round.bags() > 1) && !sheet.hasCoordinates()
        ? sheet
        : kept;
  }

  private Columns columns(ResultSheet sheet) {
    return sheet.columns(request.places().preferDegrees(), request.places().decimal());
  }

  private Placement byCoordinates(ResultSheet sheet, Columns columns) {
    GpsPositions fixes =
        GpsPositions.of(project, sheet, columns, request.places().system(), warnings);
    project = fixes.project();
    bags = fixes.bags();
    return fixes.placement();
  }

  /** Results that were written into an exported plan are still those of its bags. */
  private Placement withBags(ResultSheet sheet, Placement rows, Collection<Series> wanted) {
    if (!BagTable.holdsResults(sheet, rows, wanted)) {
      return rows;
    }
    BagTable table =
        InputFile.about(sheet.file(), () -> new BagTable(sheet, rows, project.sampling()));
    bags = table.bags();
    return table.results(wanted);
  }

  /**
   * The columns that cannot be the ids. One that is taken only because it holds numbers still can.
   */
  static Set<Integer> surelyResults(Map<String, Series> wanted, ResultsRequest request) {
    return wanted.entrySet().stream()
        .filter(
            each ->
                request.values().contains(each.getKey())
                    || !each.getValue().output().unit().isEmpty()
                    || Columns.namesSoilTest(new Table.Row(0, List.of(each.getKey()))))
        .map(each -> each.getValue().column())
        .collect(Collectors.toSet());
  }

  private Placement byIds(ResultSheet sheet, ResultSheet places, Map<String, Series> wanted) {
    Set<Integer> values = surelyResults(wanted, request);
    int column = wanted.values().iterator().next().column();
    Optional<Integer> named = request.plan().resultIds().map(sheet::column);
    List<Table.Row> rows =
        InputFile.about(
            sheet.file(), () -> sheet.identified(named.orElse(sheet.idColumn()), column));
    List<Integer> possible = named.map(List::of).orElseGet(() -> idLike(sheet, values));
    Map<String, Point> plan =
        ids(
            places,
            keys(rows.stream().limit(4_000).flatMap(row -> possible.stream().map(row::cell))));
    return InputFile.about(
        sheet.file(),
        () -> {
          idColumn =
              named.orElseGet(
                  () ->
                      IdChoice.pick(
                          sheet, rows, values, keys(plan.keySet().stream()), false, notes(sheet)));
          Map<String, Point> spelled = IdEndings.match(plan, rows, idColumn, notes(sheet));
          return Join.of(
              sheet,
              named.isPresent() ? Join.byNumber(spelled, rows, idColumn, notes(sheet)) : spelled,
              idColumn,
              named.isPresent(),
              column,
              notes(sheet));
        });
  }

  /** The columns titled as ids or, with none, all but the results. */
  private static List<Integer> idLike(ResultSheet sheet, Set<Integer> values) {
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
    return ids.map(Ids::key).filter(key -> !key.isEmpty()).collect(Collectors.toSet());
  }

  /**
   * The sheet with the plan's places: of the file given for that, or another of the results' own.
   */
  private Optional<ResultSheet> plan(ResultSheet results) {
    Dataset file = request.plan().file().orElse(data);
    List<Part> placed = file.parts().stream().filter(Dataset::hasPlaces).toList();
    List<String> names =
        request.sheets().stream()
            .filter(name -> placed.stream().anyMatch(part -> Text.sameName(part.name(), name)))
            .toList();
    if (request.plan().file().isEmpty()
        && names.isEmpty()
        && placed.stream().allMatch(Part::hidden)) {
      return Optional.empty();
    }
    Part part =
        file.withPlaces(names, request.places().preferDegrees(), request.places().decimal());
    ResultSheet plan = SheetChoice.sheets(file, List.of(part)).get(0);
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

  private Map<String, Point> ids(ResultSheet plan, Set<String> known) {
    Placement cores = byCoordinates(plan, columns(plan));
    BagTable table =
        InputFile.about(plan.file(), () -> new BagTable(plan, cores, project.sampling()));
    Placement placed = table.placement();
    bags = table.bags().isEmpty() ? bags : table.bags();
    Optional<Integer> named = request.plan().planIds().map(plan::column);
    return InputFile.about(
        plan.file(),
        () -> {
          int column =
              named.orElseGet(
                  () ->
                      IdChoice.pick(
                          plan, placed.rows(), placed.columns(), known, true, notes(plan)));
          Map<String, Point> ids = Join.ids(plan, placed, column);
          checkGroups(
              plan,
              placed.rows().stream()
                  .filter(row -> known.contains(Ids.key(row.cell(column))))
                  .toList());
          return ids;
        });
  }

  /**
   * An exported plan gives each depth and each field ids of their own, so only the plan tells them
   * apart.
   */
  private void checkGroups(ResultSheet plan, List<Table.Row> rows) {
    for (String title : List.of("depth", "field")) {
      List<String> values = RowFilter.values(rows, plan.headers().indexOf(title));
      if (values.size() > 1
          && !request.rows().pool()
          && !filtered.contains(title)
          && (title.equals("depth") || !wholeFarm)) {
        throw RowFilter.ask(
            "The results are of several " + title + "s: the plan's", title, values, true);
      }
    }
  }
}
