package org.fieldplan.io.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;
import org.jspecify.annotations.Nullable;

/** A table of lab results, placed by its own coordinates or by the sample ids of a plan. */
public final class LabSheet {
  private static final int THINNED = 1_000;
  private static final Pattern UNIT = Pattern.compile("(.+?)\\s*[(\\[](.*)[)\\]]");

  private final Path file;
  private final Table table;
  private final int header;

  private LabSheet(Path file, Table table) {
    this.file = file;
    this.table = table;
    header = Columns.headerOf(table);
    InputException.require(
        header >= 0, "No row names the columns. Put a header above the results.");
  }

  public static LabSheet read(Path file) {
    return InputFile.about(
        file,
        () -> {
          InputException.require(
              Table.isTable(file), "Lab results must be a table, in CSV or XLSX.");
          return new LabSheet(file, Table.read(file));
        });
  }

  public Path file() {
    return file;
  }

  public Table table() {
    return table;
  }

  public List<String> headers() {
    return headerRow().cells();
  }

  public boolean hasCoordinates() {
    return Columns.hasCoordinates(table);
  }

  /** The column with this header, in any letter case and with or without its unit. */
  public int column(String name) {
    for (IntFunction<String> spelling :
        List.<IntFunction<String>>of(headers()::get, i -> output(i).name())) {
      int[] exact =
          IntStream.range(0, headers().size())
              .filter(i -> spelling.apply(i).equals(name))
              .toArray();
      int[] found =
          exact.length > 0
              ? exact
              : IntStream.range(0, headers().size())
                  .filter(i -> spelling.apply(i).equalsIgnoreCase(name))
                  .toArray();
      InputException.require(
          found.length < 2,
          InputFile.name(file) + ": Two columns are called \"" + name + "\". Rename one.");
      if (found.length == 1) {
        return found[0];
      }
    }
    throw new InputException(
        InputFile.name(file)
            + ": No column is called \""
            + name
            + "\". There are: "
            + Figures.shortened(String.join(", ", headers())));
  }

  /** Whether some column is of the named output. */
  public boolean has(String output) {
    return IntStream.range(0, headers().size())
        .anyMatch(i -> output(i).name().equalsIgnoreCase(output));
  }

  /** The name and the unit that a header such as "P (mg/kg)" gives, at a price of 1. */
  public Output output(int column) {
    String title = headerRow().cell(column);
    Matcher parts = UNIT.matcher(title);
    return parts.matches()
        ? new Output(parts.group(1), parts.group(2), 1)
        : new Output(title.isBlank() ? "Column " + (column + 1) : title, "", 1);
  }

  /** The column that most likely holds sample ids; failing any, the first. */
  public int idColumn() {
    return Stream.of(
            "sample(id|no|nr|number|name)?",
            "id",
            "(point|site|client|customer)(id|no|ref)?|name|label")
        .flatMapToInt(pattern -> Arrays.stream(Columns.matching(headerRow(), pattern)))
        .findFirst()
        .orElse(0);
  }

  /** The column named like the output or else the first of numbers that is no id or coordinate. */
  public int likelyColumn(String output) {
    Set<Integer> other =
        Arrays.stream(
                Columns.matching(
                    headerRow(),
                    "x|y|z|lat.*|lon.*|lng|east.*|north.*|.*id|no|sample.*|cost|repeat|depth.*"))
            .boxed()
            .collect(Collectors.toSet());
    Table.Row last = table.rows().get((header + table.rows().size()) / 2);
    return IntStream.concat(
            IntStream.range(0, headers().size())
                .filter(i -> output(i).name().equalsIgnoreCase(output)),
            IntStream.range(0, headers().size())
                .filter(i -> !other.contains(i) && last.cell(i).matches("[-<]?[\\d.,]+")))
        .findFirst()
        .orElse(headers().size() - 1);
  }

  /** The results of a sheet with coordinates, given the places that its rows were found to be. */
  public List<Reading> placed(
      Columns columns, List<Point> places, int column, Consumer<String> notes) {
    return InputFile.about(
        file,
        () ->
            readings(new Records(table, columns).rows(), places, column, columns.decimal(), notes));
  }

  /** The results joined to a plan's places by id. Ids that only one side has are reported. */
  public List<Reading> joined(
      Map<String, Point> plan,
      int idColumn,
      int column,
      @Nullable Decimal decimal,
      Consumer<String> notes) {
    return InputFile.about(
        file,
        () -> {
          InputException.require(
              idColumn != column, "The ids and the values must come from different columns.");
          Map<String, Point> byKey = new HashMap<>();
          plan.forEach(
              (id, place) ->
                  InputException.require(
                      place.equals(byKey.computeIfAbsent(key(id), unused -> place)),
                      "The plan has the id " + id + " at two places."));
          List<Table.Row> rows = Records.identified(table, header, idColumn, column);
          List<String> ids = rows.stream().map(row -> row.cell(idColumn)).toList();
          List<String> strangers = ids.stream().filter(id -> !byKey.containsKey(key(id))).toList();
          InputException.require(
              strangers.size() < ids.size(),
              "No id in column \""
                  + headerRow().cell(idColumn)
                  + "\" ("
                  + listed(ids)
                  + ") is one of the plan's ("
                  + listed(plan.keySet())
                  + ").");
          Set<String> keys = ids.stream().map(LabSheet::key).collect(Collectors.toSet());
          List<String> absent =
              plan.keySet().stream().filter(id -> !keys.contains(key(id))).toList();
          if (!strangers.isEmpty()) {
            notes.accept(
                "Left out "
                    + Names.count(strangers.size(), "row")
                    + " whose id is not in the plan: "
                    + listed(strangers)
                    + ".");
          }
          if (!absent.isEmpty()) {
            notes.accept(
                "No row for "
                    + Names.count(absent.size(), "planned sample")
                    + ": "
                    + listed(absent)
                    + ".");
          }
          List<Table.Row> matched =
              rows.stream().filter(row -> byKey.containsKey(key(row.cell(idColumn)))).toList();
          return readings(
              matched,
              matched.stream()
                  .map(row -> Objects.requireNonNull(byKey.get(key(row.cell(idColumn)))))
                  .toList(),
              column,
              decimal,
              notes);
        });
  }

  /** The ids and places of the plan that a project holds. */
  public static Map<String, Point> ids(Project project) {
    InputException.require(
        project.layout().state() != Layout.State.OPEN,
        "The results have no coordinates. Give the exported plan that their ids belong to (--join FILE).");
    Map<String, Point> ids = new LinkedHashMap<>();
    List<Sample> samples = project.layout().samples();
    int[] numbers = Sample.numbers(samples);
    IntStream.range(0, numbers.length)
        .forEach(i -> ids.put(project.outing().id(numbers[i]), samples.get(i).place()));
    return ids;
  }

  /** The ids of an exported plan, given the places that its rows were found to be. */
  public Map<String, Point> ids(Columns columns, List<Point> places) {
    List<Table.Row> rows = new Records(table, columns).rows();
    Map<String, Point> ids = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String id = rows.get(i).cell(idColumn());
      InputException.require(
          Objects.requireNonNullElse(ids.put(id, places.get(i)), places.get(i))
              .equals(places.get(i)),
          InputFile.name(file) + ": The plan has the id \"" + id + "\" twice.");
    }
    return ids;
  }

  private List<Reading> readings(
      List<Table.Row> rows,
      List<Point> places,
      int column,
      @Nullable Decimal decimal,
      Consumer<String> notes) {
    Values values = Values.of(table, headerRow(), rows, column, decimal);
    values.notes().forEach(notes);
    List<Reading> readings =
        IntStream.range(0, rows.size())
            .boxed()
            .flatMap(
                i ->
                    values.numbers().get(i).stream()
                        .mapToObj(value -> new Reading(places.get(i), value)))
            .toList();
    if (readings.size() <= Limits.SAMPLES) {
      return readings;
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "The %,d results were thinned to %,d, spread over the field.",
            readings.size(),
            THINNED));
    return Reading.thinned(readings, THINNED);
  }

  private Table.Row headerRow() {
    return table.rows().get(header);
  }

  /** Labs change letter case, add or drop a dash or a space, and pad numbers with zeros. */
  private static String key(String id) {
    return id.toLowerCase(Locale.ROOT)
        .replaceFirst("^'", "")
        .replaceFirst("^(\\d+)[.,]0+$", "$1")
        .replaceAll("(?<!\\d)[-_ ]+", "")
        .replaceAll("(?<!\\d)0+(?=\\d)", "");
  }

  private static String listed(Collection<String> ids) {
    return ids.stream()
        .limit(8)
        .map(Figures::shortened)
        .collect(Collectors.joining(", ", "", ids.size() > 8 ? ", …" : ""));
  }
}
