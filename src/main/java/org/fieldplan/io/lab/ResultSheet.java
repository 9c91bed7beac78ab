package org.fieldplan.io.lab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.model.Output;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;
import org.jspecify.annotations.Nullable;

/** A table of lab results: a sheet, or the attributes of a file's points. */
public final class ResultSheet {
  private final Path file;
  private final Part part;
  private final Table table;
  private final int header;

  private ResultSheet(Path file, Part part, Table table, int header) {
    this.file = file;
    this.part = part;
    this.table = table;
    this.header = header;
  }

  /** Empty if no row names the columns. */
  static Optional<ResultSheet> of(Path file, Part part) {
    int header = Table.isTable(file) ? Columns.headerOf(part.table()) : 0;
    return header < 0
        ? Optional.empty()
        : Optional.of(new ResultSheet(file, part, part.table(), header));
  }

  public Path file() {
    return file;
  }

  public Table table() {
    return table;
  }

  public Part part() {
    return part;
  }

  public List<String> headers() {
    return headerRow().cells();
  }

  Table.Row headerRow() {
    return table.rows().get(header);
  }

  /** Every row below the header. */
  List<Table.Row> body() {
    return table.rows().subList(header + 1, table.rows().size());
  }

  ResultSheet withBody(List<Table.Row> rows) {
    List<Table.Row> all =
        Stream.concat(table.rows().stream().limit(header + 1L), rows.stream()).toList();
    return new ResultSheet(file, part, new Table(all, table.separator()), header);
  }

  /** The rows of samples, without units, totals and notes. */
  List<Table.Row> identified(int idColumn, int column) {
    return Records.identified(table, header, idColumn, column);
  }

  public boolean hasCoordinates() {
    return Table.isTable(file) ? Columns.hasCoordinates(table) : part.holdsShapes();
  }

  /** Where the coordinates are. A shape's own count, whatever its attributes say. */
  Columns columns(boolean preferDegrees, @Nullable Decimal decimal) {
    int width = headers().size();
    return InputFile.about(
        file,
        () -> {
          InputException.require(
              !part.holdsShapes() || !body().isEmpty(), "The file holds outlines but no points.");
          return part.holdsShapes()
              ? new Columns(header, width - 2, width - 1, false, null)
              : Columns.find(table, preferDegrees).withDecimal(decimal);
        });
  }

  /**
   * A column's header or, where two have the same, also its number and any heading above: "P #4
   * (topsoil)".
   */
  public String title(int column) {
    String title = headerRow().cell(column);
    if (!title.isEmpty() && !isAmbiguous(column)) {
      return title;
    }
    Table.Row above = table.rows().get(Math.max(0, header - 1));
    String group =
        header == 0
            ? ""
            : IntStream.rangeClosed(1, column)
                .mapToObj(above::cell)
                .reduce("", (left, cell) -> cell.isEmpty() ? left : cell);
    return numbered(column) + (group.isEmpty() ? "" : " (" + group + ")");
  }

  private String numbered(int column) {
    return (headerRow().cell(column) + " #" + (column + 1)).strip();
  }

  /** Whether another column has the same header. */
  private boolean isAmbiguous(int column) {
    return Collections.frequency(headers(), headerRow().cell(column)) > 1;
  }

  /**
   * The columns that a name may mean: by their titles, else in any case, else without their units.
   */
  public List<Integer> columnsCalled(String name) {
    return Stream.<IntFunction<String>>of(
            this::title,
            this::numbered,
            headers()::get,
            i -> output(i).name(),
            i -> headers().get(i).replaceFirst("\\s*[(\\[].*", ""))
        .flatMap(
            spelling ->
                Stream.<Predicate<String>>of(name::equals, name::equalsIgnoreCase)
                    .map(
                        rule ->
                            IntStream.range(0, headers().size())
                                .filter(i -> rule.test(spelling.apply(i)))
                                .boxed()
                                .toList()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The column with this header, in any letter case and with or without its unit. */
  public int column(String name) {
    List<Integer> found = columnsCalled(name);
    InputException.require(
        found.size() < 2,
        InputFile.name(file)
            + ": Two columns are called \""
            + name
            + "\": "
            + Question.listed(found.stream().map(this::title).toList())
            + ". Name one in full.");
    InputException.require(
        !found.isEmpty(),
        InputFile.name(file)
            + ": No column is called \""
            + name
            + "\". There are: "
            + Join.listed(
                Stream.concat(measured().stream(), names().stream()).distinct().toList(), 30)
            + (body().stream()
                    .anyMatch(row -> Heading.of(row.cell(0)).name().equalsIgnoreCase(name))
                ? ". It is a row's label: transpose the table, so that each sample has a row."
                : ""));
    return found.get(0);
  }

  /** An output's results: its column or, failing that, its rows of a long table. */
  Optional<Series> series(String name) {
    return columnsCalled(name).isEmpty()
        ? LongTable.find(this, name)
        : Optional.of(Series.of(this, column(name)));
  }

  /** What can be asked for as results: a long table's analytes, and the columns. */
  public List<String> names() {
    int columns = headers().size() - (part.holdsShapes() ? 2 : 0);
    return Stream.concat(
            IntStream.range(0, columns).mapToObj(this::title), LongTable.analytes(this).stream())
        .toList();
  }

  /** Those of the names that plainly have measurements, the likeliest to be mapped first. */
  public List<String> measured() {
    List<String> analytes = LongTable.analytes(this);
    return (analytes.isEmpty()
            ? measuredColumns().stream().filter(column -> !isAmbiguous(column)).map(this::title)
            : analytes.stream())
        .sorted(
            Comparator.comparing(name -> !Columns.namesSoilTest(new Table.Row(0, List.of(name)))))
        .toList();
  }

  /** The columns of numbers that are no id, coordinate, depth or year. */
  public List<Integer> measuredColumns() {
    Set<Integer> other =
        Arrays.stream(
                Columns.matching(
                    headerRow(),
                    "x|y|z|lat.*|lon.*|lng|east.*|north.*|.*id|no|nr|sample.*|cost|cores?|radius|stratum|share|rep(eat)?|depth.*|year|ele|[xy]ofthepoint"))
            .boxed()
            .collect(Collectors.toCollection(HashSet::new));
    if (Table.isTable(file) && hasCoordinates()) {
      Columns coordinates = Columns.findOrGuess(table, true);
      other.addAll(List.of(coordinates.x(), coordinates.y()));
    }
    List<Table.Row> rows = body().subList(0, Math.min(200, body().size()));
    return IntStream.range(0, headers().size())
        .filter(i -> !other.contains(i) && Heading.idRank(headers().get(i)) == 0)
        .filter(
            i ->
                rows.stream()
                        .map(row -> row.cell(i))
                        .mapToInt(
                            cell -> Values.isResult(cell) ? 1 : Values.isMissing(cell) ? 0 : -1)
                        .sum()
                    > 0)
        .boxed()
        .toList();
  }

  /** The name and the unit that a header such as "P (mg/kg)" gives, at a price of 1. */
  public Output output(int column) {
    return Series.of(this, column).output();
  }

  /** The column whose header sounds most like sample ids; failing any, the first. */
  public int idColumn() {
    return Math.max(0, Heading.idColumn(headerRow()));
  }
}
