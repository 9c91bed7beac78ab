package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/** The data rows of a table, and the places that they give. */
public final class Records {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[].*[)\\]]|-|units?|m|met(er|re)s?|k?m|(us.?)?(ft|feet|foot)|[°º].?|(decimal.?)?deg(rees?)?(.?(north|south|east|west|[NSEW]))?|dd|dms");

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand )?totals?|sum|mean|average|median|min(imum)?|max(imum)?|sd|std\\.? ?dev|avg|summe|gesamt|mittel(wert)?|moyenne|gemiddelde|promedio|m[eé]dia):?");

  private final Table table;
  private final Columns columns;
  private final Table.Row header;
  private final List<Table.Row> rows = new ArrayList<>();
  private Table.Row units = new Table.Row(0, List.of());
  private final List<Table.Row> skipped = new ArrayList<>();
  private @Nullable Positions positions;

  /** Leaves out what is above the header, a units row, comments, and repeats of the header. */
  public Records(Table table, Columns columns) {
    this.table = table;
    this.columns = columns;
    header =
        columns.header() < 0 ? new Table.Row(0, List.of()) : table.rows().get(columns.header());

    for (Table.Row row : table.rows().subList(columns.header() + 1, table.rows().size())) {
      String x = row.cell(columns.x());
      if (rows.isEmpty()
          && UNIT.matcher(x).matches()
          && UNIT.matcher(row.cell(columns.y())).matches()
          && Pair.of(x).isEmpty()) {
        units = row;
      } else {
        Kind kind = kind(row);
        if (kind != Kind.OTHER) {
          (kind == Kind.DATA ? rows : skipped).add(row);
        }
      }
    }
    InputException.require(!rows.isEmpty(), "The table has a header but no rows with coordinates.");
  }

  /** What a row below the header is. */
  @Internal
  public enum Kind {
    DATA,
    /** Totals, a remark, or a row with no coordinates. */
    UNPLACED,
    /** A comment, or the header again. */
    OTHER
  }

  /** The same for any row of the file that this table is a sample of. */
  @Internal
  public Kind kindInFile(Table.Row row) {
    return row.number() <= header.number() || row.number() == units.number()
        ? Kind.OTHER
        : kind(row);
  }

  private Kind kind(Table.Row row) {
    boolean noX = row.cell(columns.x()).isEmpty();
    boolean noY = row.cell(columns.y()).isEmpty();
    if ((noX && noY) || isSummary(row) || ((noX || noY) && isNote(row))) {
      return Kind.UNPLACED;
    }
    if (isComment(row) || header.cells().equals(row.cells())) {
      return Kind.OTHER;
    }
    checkWidth(table, header, row);
    return Kind.DATA;
  }

  /** A remark that stands alone in its row, in a coordinate's column. */
  private boolean isNote(Table.Row row) {
    return !isComment(row)
        && row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1
        && String.join("", row.cells()).matches("(?s).*\\p{L}{4}.*");
  }

  private boolean isComment(Table.Row row) {
    return row.cell(0).startsWith("#")
        && row.cell(0).matches("#(\\s.*|[^\\dNVRD].*)?")
        && !row.cell(columns.y()).matches("[-+\\d.,]+");
  }

  /** The data rows of a table with no coordinates: those below the header and any units row. */
  public static List<Table.Row> identified(Table table, int header, int idColumn, int valueColumn) {
    Table.Row names = table.rows().get(header);
    List<Table.Row> rows =
        table.rows().stream()
            .skip(header + 1L)
            .filter(row -> !isSummary(row) && !row.cells().equals(names.cells()))
            .filter(
                row ->
                    !row.cell(valueColumn).isEmpty()
                        || !(row.cell(idColumn).isEmpty()
                            || row.cell(idColumn).matches("(?s)#.*|(\\S+\\s+){3}.*")))
            .dropWhile(
                row ->
                    !row.cell(idColumn).matches(".*\\d.*")
                        && row.cell(valueColumn).matches("[(\\[].*|.*/[a-zA-Z1].*|%|ppm|-?"))
            .toList();
    rows.forEach(row -> checkWidth(table, names, row));
    return rows;
  }

  /** Whether a row is one of totals or averages. */
  @Internal
  public static boolean isSummary(Table.Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        return Character.isLetter(cell.charAt(0)) && SUMMARY.matcher(cell).matches();
      }
    }
    return false;
  }

  static void checkWidth(Table table, Table.Row header, Table.Row row) {
    if (header.width() > 0
        && table.separator() != Table.SHEET
        && row.cells().size() > header.cells().size()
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
    return Collections.unmodifiableList(rows);
  }

  /** How many rows were left out because they are totals, or both their coordinates are empty. */
  public int unplaced() {
    return skipped.size();
  }

  /** Those rows. */
  @Internal
  public List<Table.Row> skipped() {
    return List.copyOf(skipped);
  }

  /** Empty if the table has none. */
  @Internal
  public Table.Row header() {
    return header;
  }

  @Internal
  public Positions positions() {
    if (positions == null) {
      positions = new Positions(table, columns, header, units, rows);
    }
    return positions;
  }

  /** Whether the rows are lines or polygons in well-known text, rather than places. */
  @Internal
  public boolean holdsShapes() {
    return columns.x() == columns.y()
        && rows.stream()
            .map(row -> row.cell(columns.x()))
            .anyMatch(cell -> Pair.isShape(cell) && Pair.of(cell).isEmpty() && cell.contains("("));
  }

  /** Whether the places are longitude and latitude. */
  public boolean inDegrees() {
    return positions().inDegrees();
  }

  /** Whether the header or the units row says that the coordinates are in feet or kilometres. */
  public boolean inOtherUnits() {
    return positions().metresPerUnit() != 0 && positions().metresPerUnit() != 1;
  }

  /** A place for each row. */
  public List<Point> places() {
    return rows.stream().map(positions()::place).toList();
  }

  /** For each row, the name of the outline that it belongs to; empty if no column says. */
  public List<String> outlines() {
    int[] found =
        Columns.matching(
            header,
            "(field|ring|part|polygon|area|zone|plot|parcel|parcelle|parcela|perceel|paddock|schlag|feld)(name|id|no|nr|number)?");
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
            .flatMapToDouble(row -> row.value(found[0], decimal).stream())
            .boxed()
            .toList();
    return costs.size() == rows.size() ? costs : List.of();
  }
}
