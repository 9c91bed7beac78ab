package org.fieldplan.io.table;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the header of a table that names no coordinates, among titles, notes and units. */
final class HeaderRow {
  private static final int ROWS_BELOW = 10;

  private final List<Table.Row> rows;
  private final List<Boolean> data;

  /** For a row of words, whether one of them names an id. */
  private final List<Boolean> namesId;

  private HeaderRow(Table table) {
    rows = table.rows().stream().limit(Columns.SEARCHED_ROWS + ROWS_BELOW).toList();
    data = rows.stream().map(HeaderRow::isData).toList();
    namesId = rows.stream().map(row -> Heading.idColumn(row) >= 0).toList();
  }

  /**
   * The row of words that stands over most of the data below it; −1 if there is none. Among equals,
   * one that names an id wins, then one that is no part of a title block or of units, then one with
   * data right below.
   */
  static int of(Table table) {
    return new HeaderRow(table).find(table.width() == 1);
  }

  private int find(boolean oneColumn) {
    boolean anyData = data.contains(true);
    return IntStream.range(0, Math.min(Columns.SEARCHED_ROWS, rows.size()))
        .filter(i -> !data.get(i) || (namesId.get(i) && covered(i) > 2))
        .filter(i -> (rows.get(i).width() > 1 || oneColumn) && (!anyData || covered(i) > 0))
        .boxed()
        .max(
            Comparator.comparingInt(this::covered)
                .thenComparing(namesId::get)
                .thenComparing(i -> Math.min(4, dataUnder(i)))
                .thenComparing(i -> rows.get(i).cells().stream().noneMatch(Values::isUnit))
                .thenComparing(i -> anyData && data.get(i + 1))
                .thenComparing(i -> -i))
        .orElse(-1);
  }

  private static boolean isData(Table.Row row) {
    return row.cells().stream()
        .anyMatch(cell -> Values.isResult(cell) || Pair.of(cell).isPresent() || Pair.isShape(cell));
  }

  /** The rows of data before the next row that could be a header. A title block has few. */
  private long dataUnder(int index) {
    return IntStream.range(index + 1, rows.size())
        .takeWhile(
            i ->
                data.get(i)
                    || !namesId.get(i)
                    || rows.get(i).cells().equals(rows.get(index).cells()))
        .filter(data::get)
        .count();
  }

  /** How many of a row's cells have something below them in the next rows of data. */
  private int covered(int index) {
    List<Table.Row> below =
        IntStream.range(index + 1, Math.min(rows.size(), index + 1 + ROWS_BELOW))
            .filter(data::get)
            .mapToObj(rows::get)
            .toList();
    Table.Row row = rows.get(index);
    return (int)
        IntStream.range(0, row.width())
            .filter(
                i ->
                    !row.cell(i).isEmpty()
                        && below.stream().anyMatch(other -> !other.cell(i).isEmpty()))
            .count();
  }
}
