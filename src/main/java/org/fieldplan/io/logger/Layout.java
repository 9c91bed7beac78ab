package org.fieldplan.io.logger;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.io.table.LogCells;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;

/**
 * Where a table keeps its times and its readings, as the reader of its format found them.
 *
 * @param rows those below the header that are meant as readings
 * @param time the column of dates or, if not dated, of numbers
 * @param columns what the header says of every other column, by its index
 * @param faultCode the numbers that this maker writes in place of a reading
 */
record Layout(
    Table table,
    Table.Row header,
    List<Table.Row> rows,
    int time,
    boolean dated,
    Map<Integer, Channel> columns,
    DoublePredicate faultCode) {
  private static final Pattern CLOCK =
      Pattern.compile("(?i)\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)?\\s*([ap]\\.?m\\.?)?");

  /** How far down a header may be. */
  static final int SEARCHED_ROWS = 60;

  /**
   * Cuts a table before each header, since files that were joined end to end have several. There
   * are no parts if no header is near the top.
   */
  static List<List<Table.Row>> sections(Table table, Predicate<Table.Row> startsHeader) {
    List<Table.Row> rows = table.rows();
    if (rows.stream().limit(SEARCHED_ROWS).noneMatch(startsHeader)) {
      return List.of();
    }
    int[] starts =
        IntStream.rangeClosed(0, rows.size())
            .filter(i -> i == rows.size() || startsHeader.test(rows.get(i)))
            .toArray();
    return IntStream.range(1, starts.length)
        .mapToObj(i -> rows.subList(starts[i - 1], starts[i]))
        .toList();
  }

  /** The rows that are no remarks, totals or repeats of the header. */
  static List<Table.Row> readings(Table table, Table.Row header, List<Table.Row> below) {
    List<Table.Row> rows =
        below.stream()
            .filter(
                row ->
                    row.width() > 1
                        && !row.cells().equals(header.cells())
                        && !Records.isSummary(row)
                        && !row.cell(0).startsWith("# "))
            .toList();
    LogCells.checkWidths(table, header, rows);
    return rows;
  }

  /** The column for the time of day, or −1 if the dates have it or there is none. */
  int clock() {
    return !dated || rows.isEmpty()
        ? -1
        : IntStream.range(0, header.width())
            .filter(i -> CLOCK.matcher(rows.get(0).cell(i)).matches())
            .findFirst()
            .orElse(-1);
  }

  /** A row's time as it is written. */
  String stamp(Table.Row row, int clock) {
    return clock < 0
        ? row.cell(time)
        : (row.cell(time).replaceFirst("[T ]00:00(:00)?$", "") + " " + row.cell(clock)).strip();
  }
}
