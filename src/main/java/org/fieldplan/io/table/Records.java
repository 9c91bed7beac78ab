package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Names;

/** The data rows of a table, and the places that they give. */
public final class Records {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[].*[)\\]]|-|units?|m|met(er|re)s?|k?m|(us.?)?(ft|feet|foot)|[°º].?|(decimal.?)?deg(rees?)?(.?(north|east|[NE]))?|dd|dms");

  private final Table table;
  private final Columns columns;
  private final Table.Row header;
  private final List<Table.Row> rows = new ArrayList<>();
  private Table.Row units = new Table.Row(0, List.of());
  private int unplaced;

  /** Leaves out what is above the header, a units row, comments, and repeats of the header. */
  public Records(Table table, Columns columns) {
    this.table = table;
    this.columns = columns;
    header =
        columns.header() < 0 ? new Table.Row(0, List.of()) : table.rows().get(columns.header());
    InputException.require(
        columns.x() != columns.y(), "The two coordinates must come from different columns.");
    for (Table.Row row : table.rows().subList(columns.header() + 1, table.rows().size())) {
      String x = row.cell(columns.x());
      String y = row.cell(columns.y());
      if (rows.isEmpty() && UNIT.matcher(x).matches() && UNIT.matcher(y).matches()) {
        units = row;
      } else if ((x.isEmpty() && y.isEmpty()) || isSummary(row)) {
        unplaced++;
      } else if (!isComment(row) && !row.cells().equals(header.cells())) {
        checkWidth(table, header, row);
        rows.add(row);
      }
    }
    InputException.require(!rows.isEmpty(), "The table has a header but no rows with coordinates.");
  }

  private boolean isComment(Table.Row row) {
    return row.cell(0).matches("#(\\s.*|[^\\dNVRD].*)?")
        && !row.cell(columns.y()).matches("[-+\\d.,]+");
  }

  /** The data rows of a table with no coordinates: those below the header and any units row. */
  public static List<Table.Row> identified(Table table, int header, int idColumn, int valueColumn) {
    Table.Row names = table.rows().get(header);
    List<Table.Row> rows =
        table.rows().stream()
            .skip(header + 1L)
            .filter(row -> !isSummary(row) && !row.cells().equals(names.cells()))
            .dropWhile(
                row ->
                    !row.cell(idColumn).matches(".*\\d.*")
                        && row.cell(valueColumn).matches("[(\\[].*|.*/[a-zA-Z1].*|%|ppm|-?"))
            .toList();
    rows.forEach(row -> checkWidth(table, names, row));
    return rows;
  }

  private static boolean isSummary(Table.Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(
            cell ->
                cell.matches(
                    "(?i)((grand )?totals?|sum|mean|average|median|min(imum)?|max(imum)?|sd|std ?dev):?"));
  }

  private static void checkWidth(Table table, Table.Row header, Table.Row row) {
    if (header.width() > 0
        && table.separator() != Table.SHEET
        && row.width() > header.cells().size()) {
      throw new InputException(
          "Row "
              + row.number()
              + " has "
              + row.width()
              + " cells, but the header has "
              + header.cells().size()
              + ". If the numbers have decimal commas, save the table with semicolons between the cells.");
    }
  }

  public List<Table.Row> rows() {
    return List.copyOf(rows);
  }

  /** How many rows were left out because they are totals, or both their coordinates are empty. */
  public int unplaced() {
    return unplaced;
  }

  /** Whether the places are longitude and latitude. */
  public boolean inDegrees() {
    return columns.degrees() || Angles.isMarked(rows.get(0).cell(columns.x()));
  }

  /** Whether the header or the units row says that the coordinates are in feet or kilometres. */
  public boolean inOtherUnits() {
    return (header.cell(columns.x()) + " " + units.cell(columns.x()))
        .matches("(?i).*(?<![a-z])(ft|feet|foot|ftus|km)(?![a-z]).*");
  }

  /** A place for each row. */
  public List<Point> places() {
    if (inDegrees()) {
      return rows.stream()
          .map(
              row ->
                  new Point(
                      angle(row, columns.x(), "EW", "longitude", 360),
                      angle(row, columns.y(), "NS", "latitude", 90)))
          .toList();
    }
    Decimal decimal =
        columns.decimal() != null
            ? columns.decimal()
            : Decimal.of(table, rows, columns.x(), columns.y());
    return rows.stream()
        .map(row -> new Point(number(row, columns.x(), decimal), number(row, columns.y(), decimal)))
        .toList();
  }

  /** For each row, the name of the outline that it belongs to; empty if no column says. */
  public List<String> outlines() {
    int[] found =
        Columns.matching(header, "(field|ring|part|polygon|area|zone)(name|id|no|number)?");
    return rows.stream()
        .map(row -> Arrays.stream(found).mapToObj(row::cell).collect(Collectors.joining(" ")))
        .toList();
  }

  /** Each row's output; empty unless a column has one for every row. */
  public List<String> outputs() {
    int[] found = Columns.matching(header, "output");
    return found.length == 1 && rows.stream().noneMatch(row -> row.cell(found[0]).isEmpty())
        ? rows.stream()
            .map(row -> row.cell(found[0]).replaceFirst("^'(?=\\s*[=+\\-@])", ""))
            .toList()
        : List.of();
  }

  /** Each row's cost; empty unless a column has one for every row. */
  public List<Double> costs() {
    int[] found = Columns.matching(header, "cost");
    if (found.length != 1) {
      return List.of();
    }
    Decimal decimal = Decimal.of(table, rows, found);
    List<Double> costs =
        rows.stream()
            .flatMapToDouble(row -> decimal.parse(row.cell(found[0])).stream())
            .boxed()
            .toList();
    return costs.size() == rows.size() ? costs : List.of();
  }

  private double number(Table.Row row, int column, Decimal decimal) {
    double value =
        decimal
            .parse(row.cell(column).replaceFirst("\\s*m$", ""))
            .orElseThrow(() -> bad(row, column, "a number with a decimal " + Names.key(decimal)));
    if (Math.abs(value) > Limits.METRES) {
      throw bad(row, column, "a coordinate on Earth");
    }
    return value;
  }

  private double angle(Table.Row row, int column, String letters, String kind, int limit) {
    String cell = row.cell(column);
    OptionalDouble value =
        cell.matches(".*\\d[eE][-+]?\\d+")
            ? Decimal.POINT.parse(cell.replace(',', '.'))
            : Angles.parse(cell, letters);
    if (value.isEmpty() || Math.abs(value.getAsDouble()) > limit) {
      throw bad(row, column, "a " + kind + ". Check that the columns are not swapped");
    }
    // A header such as "Longitude (W)" gives the side for the whole column.
    boolean negated =
        header
            .cell(column)
            .matches(
                "(?i).*[(\\[]\\W*(" + (letters.equals("EW") ? "w|west" : "s|south") + ")[)\\]]");
    return negated ? -Math.abs(value.getAsDouble()) : value.getAsDouble();
  }

  private InputException bad(Table.Row row, int column, String expected) {
    String name = header.cell(column).isEmpty() ? String.valueOf(column + 1) : header.cell(column);
    return new InputException(
        "Row "
            + row.number()
            + ", column "
            + name
            + (row.cell(column).isEmpty()
                ? " is empty."
                : ": \"" + Figures.shortened(row.cell(column)) + "\" is not " + expected + "."));
  }
}
