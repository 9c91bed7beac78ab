package org.fieldplan.io.table;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the header of a table that names no coordinates, among titles, notes and units. */
final class HeaderRow {
  private static final int ROWS_BELOW = 10;

  private HeaderRow() {}

  /**
   * The row of words that stands over most of the data below it; −1 if there is none. Among equals,
   * one that names an id wins, then one that is no part of a title block or of units, then one with
   * data right below.
   */
  static int of(Table table) {
    List<Table.Row> rows = table.rows();
    List<Boolean> data =
        rows.stream().limit(Columns.SEARCHED_ROWS + ROWS_BELOW).map(HeaderRow::isData).toList();
    return IntStream.range(0, Math.min(Columns.SEARCHED_ROWS, rows.size()))
        .filter(i -> !data.get(i) || (namesId(rows.get(i)) && covered(rows, data, i) > 2))
        .filter(i -> rows.get(i).width() > 1 || table.width() == 1)
        .filter(i -> !data.contains(true) || covered(rows, data, i) > 0)
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(i -> covered(rows, data, i))
                .thenComparing(i -> namesId(rows.get(i)))
                .thenComparing(i -> Math.min(4, dataUnder(rows, data, i)))
                .thenComparing(i -> rows.get(i).cells().stream().noneMatch(Values::isUnit))
                .thenComparing(i -> data.contains(true) && data.get(i + 1))
                .thenComparing(i -> -i))
        .orElse(-1);
  }

  private static boolean isData(Table.Row row) {
    return row.cells().stream()
        .anyMatch(cell -> Values.isResult(cell) || Pair.of(cell).isPresent() || Pair.isShape(cell));
  }

  private static boolean namesId(Table.Row row) {
    return Heading.idColumn(row) >= 0;
  }

  /** The rows of data before the next row that could be a header. A title block has few. */
  private static long dataUnder(List<Table.Row> rows, List<Boolean> data, int index) {
    return IntStream.range(index + 1, data.size())
        .takeWhile(
            i ->
                data.get(i)
                    || !namesId(rows.get(i))
                    || rows.get(i).cells().equals(rows.get(index).cells()))
        .filter(data::get)
        .count();
  }

  /** How many of a row's cells have something below them in the next rows of data. */
  private static int covered(List<Table.Row> rows, List<Boolean> data, int index) {
    List<Table.Row> below =
        IntStream.range(index + 1, Math.min(data.size(), index + 1 + ROWS_BELOW))
            .filter(data::get)
            .mapToObj(rows::get)
            .toList();
    Table.Row row = rows.get(index);
    return (int)
        IntStream.range(0, row.width())
            .filter(i -> !row.cell(i).isEmpty())
            .filter(i -> below.stream().anyMatch(other -> !other.cell(i).isEmpty()))
            .count();
  }
}
