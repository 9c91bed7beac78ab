package org.fieldplan.io.lab;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.farm.RoundResults;
import org.fieldplan.core.farm.TestNames;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Output;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.FarmMap;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;

/**
 * Reads a lab sheet for a farm. A row with an id is of the round that owns it, in whichever field.
 * Rows with places of their own are of the field that they lie in.
 */
public final class BatchReader {
  private final Farm farm;
  private final FarmMap map;
  private final ResultsRequest request;
  private final Consumer<String> notes;
  private final Map<List<Integer>, List<Batch.Column>> columns = new HashMap<>();
  private final Map<Integer, Map<Output, List<Reading>>> found = new LinkedHashMap<>();
  private final Map<Output, String> asked = new HashMap<>();
  private final List<String> spared;
  private Map<Table.Row, SampleIdIndex.Bag> bags = Map.of();
  private Map<Point, Composite> cores = Map.of();

  /**
   * What a sheet holds.
   *
   * @param farm the one given, tied to the Earth if it was not and the coordinates are
   * @param asked the names that the values of the request were found by, in their order
   * @param idColumn the column that the rows were joined by; −1 if they had coordinates
   */
  public record Sheet(
      Farm farm, FarmMap map, List<Batch> batches, List<String> asked, int idColumn) {}

  private BatchReader(
      Farm farm, ResultsRequest request, List<String> spared, Consumer<String> notes) {
    this.farm = farm;
    this.request = request;
    this.spared = spared;
    this.notes = notes;
    map = new FarmMap(farm.fields());
  }

  /** With {@code everyColumn}, all measurements come in beside those that are asked for. */
  public static Sheet read(
      Farm farm,
      Dataset data,
      ResultsRequest given,
      boolean everyColumn,
      Consumer<String> warnings) {
    ResultsRequest named =
        farm.testNames().isEmpty() ? given : given.renamed(name -> labName(farm, data, name));
    List<String> spared =
        !everyColumn
            ? List.of()
            : SheetChoice.results(data, named.sheets(), named.values()).measured().stream()
                .filter(
                    name ->
                        Stream.concat(named.values().stream(), named.extras().stream())
                            .noneMatch(name::equals))
                .toList();
    ResultsRequest request =
        named.withExtras(Stream.concat(named.extras().stream(), spared.stream()).toList());
    Set<String> said = new HashSet<>();
    BatchReader reader =
        new BatchReader(
            farm,
            request,
            spared,
            note ->
                Optional.of(note)
                    .filter(said::add)
                    .ifPresent(once -> warnings.accept(InputFile.name(data.file()) + ": " + once)));
    ResultsImport.Opened opened =
        ResultsImport.open(
            reader.map,
            farm.fields().stream().flatMap(field -> field.rounds().stream()).toList(),
            data,
            request,
            warnings);
    Optional<Integer> ids = request.plan().resultIds().map(opened.sheet()::column);
    return InputFile.about(data.file(), () -> reader.read(opened, ids));
  }

  /** The sheet's own name for a test that the farm knows under another. */
  private static String labName(Farm farm, Dataset data, String name) {
    List<String> names =
        SheetChoice.sheets(data, data.parts()).stream()
            .flatMap(sheet -> sheet.names().stream())
            .toList();
    return names.stream()
            .anyMatch(
                each ->
                    each.equalsIgnoreCase(name) || Heading.of(each).name().equalsIgnoreCase(name))
        ? name
        : names.stream()
            .filter(
                each ->
                    TestNames.of(farm, Heading.of(each).name())
                        .equalsIgnoreCase(TestNames.of(farm, name)))
            .findFirst()
            .orElse(name);
  }

  private Sheet read(ResultsImport.Opened opened, Optional<Integer> named) {
    SampleIdIndex index = new SampleIdIndex(farm);
    ResultSheet sheet = opened.sheet();
    int idColumn = opened.idColumn();
    Placement placed;
    if (opened.placed().isPresent()) {
      cores = opened.bags();
      bags =
          index.recognised(
              opened.placed().get(),
              idColumn >= 0 ? idColumn : named.orElse(Heading.idColumn(sheet.headerRow())),
              map);
      placed = onFields(opened.placed().get(), sheet);
    } else {
      SampleIdIndex.Joined joined =
          index.join(
              sheet,
              opened.wanted().values().iterator().next().column(),
              ResultsImport.surelyResults(opened.wanted(), request),
              named,
              notes);
      bags = joined.rows();
      keepDepths(sheet);
      idColumn = joined.idColumn();
      placed =
          Placement.of(
              List.copyOf(bags.keySet()),
              bags.values().stream().map(SampleIdIndex.Bag::place).toList(),
              Set.of(idColumn));
    }
    Map<String, Series> wanted = new LinkedHashMap<>(opened.wanted());
    int ids = idColumn;
    wanted
        .entrySet()
        .removeIf(
            each -> each.getValue().column() == ids && !request.values().contains(each.getKey()));
    takeAll(wanted, placed);
    return new Sheet(
        map.hasSeveral() ? farm : farm.with(farm.fields().get(0).withProject(opened.project())),
        map,
        Stream.concat(sent(sheet, placed, opened.placed().isPresent()), own(sheet, placed))
            .toList(),
        request.values().stream()
            .map(name -> asked.getOrDefault(output(Objects.requireNonNull(wanted.get(name))), name))
            .toList(),
        idColumn);
  }

  /** A sheet's own coordinates say where its samples were really taken. */
  private Stream<Batch> sent(ResultSheet sheet, Placement placed, boolean hasPlaces) {
    Map<List<Integer>, List<Table.Row>> byRound =
        bags.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    row -> group(row, placed).subList(0, 2),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Batch> batches = new ArrayList<>();
    byRound.forEach(
        (key, rows) -> {
          Map<Integer, Point> walked = new HashMap<>();
          for (Table.Row row : hasPlaces ? rows : List.<Table.Row>of()) {
            SampleIdIndex.Bag bag = bag(row);
            Point place = map.toField(key.get(0), placed.place(row));
            if (place.distance(bag.place()) > SampledPlaces.UNMOVED && !bag.composite().spread()) {
              walked.put(bag.firstStop(), place);
            }
          }
          batches.add(
              new Batch(
                  key.get(0),
                  bag(rows.get(0)).round(),
                  columns.getOrDefault(key, List.of()),
                  walked,
                  SheetDates.of(sheet, rows, notes)));
        });
    return batches.stream();
  }

  private Stream<Batch> own(ResultSheet sheet, Placement placed) {
    return found.entrySet().stream()
        .map(
            each -> {
              Round round = Round.found(farm.field(each.getKey()).nextNumber(), 0, each.getValue());
              List<Table.Row> rows =
                  placed.rows().stream()
                      .filter(row -> group(row, placed).equals(List.of(each.getKey())))
                      .toList();
              return new Batch(
                  each.getKey(),
                  round.withResults(RoundResults.NONE),
                  round.columns().stream()
                      .map(
                          test ->
                              new Batch.Column(
                                  asked.getOrDefault(test.output(), test.name()),
                                  test,
                                  Set.of(),
                                  Set.of()))
                      .toList(),
                  Map.of(),
                  SheetDates.of(sheet, rows, notes));
            });
  }

  private SampleIdIndex.Bag bag(Table.Row row) {
    return Objects.requireNonNull(bags.get(row));
  }

  /** Under the name that the farm has for it. */
  private Output output(Series series) {
    return series.output().withName(TestNames.of(farm, series.output().name()));
  }

  /** Where the sheet has no column of depths, a filter on them goes by the bags. */
  private void keepDepths(ResultSheet sheet) {
    request
        .rows()
        .where()
        .forEach(
            (title, wanted) -> {
              if (sheet.columnsCalled(title).isEmpty()) {
                List<String> cells = wanted.stream().map(RowFilter::plain).toList();
                bags.values().removeIf(bag -> !bag.isAtOneOf(cells));
                InputException.require(
                    !bags.isEmpty(),
                    "None of its bags is from "
                        + Question.listed(wanted)
                        + ", and no column gives depths.");
              }
            });
  }

  private Placement onFields(Placement placed, ResultSheet sheet) {
    List<Table.Row> outside =
        placed.rows().stream()
            .filter(row -> !bags.containsKey(row) && map.fieldAt(placed.place(row)).isEmpty())
            .toList();
    Map<Table.Row, Point> kept = new LinkedHashMap<>(placed.places());
    outside.forEach(kept::remove);
    if (kept.isEmpty()) {
      throw new Question.WhichField().asked("None of the results lies in a field of this farm.");
    }
    if (!outside.isEmpty()) {
      notes.accept(
          "Left out, since they lie in no field: "
              + Heading.naming(sheet.headerRow(), outside)
              + ".");
    }
    return new Placement(kept, placed.columns());
  }

  /** A fault in a column that nobody asked for costs only that column. */
  private void takeAll(Map<String, Series> wanted, Placement placed) {
    boolean several = wanted.values().stream().map(Series::output).distinct().count() > 1;
    wanted.forEach(
        (name, series) -> {
          Output output = output(series);
          Consumer<String> own = note -> notes.accept(several ? output.name() + ": " + note : note);
          if (!asked.isEmpty() && series.isEmptyIn(placed.rows())) {
            own.accept("There are no results, so it is left out.");
          } else if (!asked.containsKey(output)
              && asked.keySet().stream().anyMatch(other -> TestResults.areSame(other, output))) {
            own.accept(
                "Two columns have this name and unit. The second, \"" + name + "\", was left out.");
          } else if (asked.putIfAbsent(output, name) == null) {
            try {
              take(name, series, placed, own);
            } catch (InputException e) {
              if (!spared.contains(name)) {
                throw e;
              }
              own.accept("It was left out. " + CommandHint.without(e));
            }
          }
        });
  }

  private void take(String name, Series series, Placement placed, Consumer<String> own) {
    Collection<List<Repeats.Entry>> groups =
        series.entries(placed, request.places().decimal(), own).stream()
            .collect(
                Collectors.groupingBy(
                    each -> group(each.row(), placed), LinkedHashMap::new, Collectors.toList()))
            .values();
    groups.forEach(group -> series.checkRepeats(group, placed, request.rows().pool(), notes));
    Output output = output(series);
    for (List<Repeats.Entry> group : groups) {
      List<Integer> key = group(group.get(0).row(), placed);
      int field = key.get(0);
      if (key.size() == 1) {
        found
            .computeIfAbsent(field, any -> new LinkedHashMap<>())
            .put(
                output,
                Series.limited(group.stream().map(each -> reading(field, each)).toList(), own));
        continue;
      }
      TestResults results =
          new TestResults(
              output.name(),
              output.unit(),
              key.get(2),
              group.stream()
                  .map(each -> new TestResults.Value(bag(each.row()).station(), each.value()))
                  .toList());
      Set<Integer> given = results.byStation().keySet();
      Map<Boolean, Set<Integer>> blank =
          bags.keySet().stream()
              .filter(series.holds())
              .filter(row -> group(row, placed).equals(key) && !given.contains(bag(row).station()))
              .collect(
                  Collectors.partitioningBy(
                      row -> row.cell(series.column()).isEmpty(),
                      Collectors.mapping(row -> bag(row).station(), Collectors.toSet())));
      columns
          .computeIfAbsent(key.subList(0, 2), any -> new ArrayList<>())
          .add(
              new Batch.Column(
                  name,
                  results,
                  blank.getOrDefault(false, Set.of()),
                  blank.getOrDefault(true, Set.of())));
    }
  }

  private Reading reading(int field, Repeats.Entry entry) {
    return new Reading(
        map.toField(field, entry.place()),
        entry.value(),
        cores.getOrDefault(entry.place(), Composite.NONE).moved(core -> map.toField(field, core)));
  }

  /** The field of a row and, if it has a bag, its round and depth. */
  private List<Integer> group(Table.Row row, Placement placed) {
    SampleIdIndex.Bag bag = bags.get(row);
    return bag == null
        ? List.of(map.fieldAt(placed.place(row)).orElseThrow())
        : List.of(bag.field().key(), bag.round().number(), bag.depth());
  }
}
