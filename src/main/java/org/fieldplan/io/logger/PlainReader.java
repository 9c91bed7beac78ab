package org.fieldplan.io.logger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Times;

/** A log of no particular maker: a header, perhaps a row of units, and a row for each time. */
final class PlainReader {
  private static final Pattern TIME =
      Pattern.compile("(?i)(time|t|day|step|week|hour|index|date|timestamp|datum|zeit)");

  private PlainReader() {}

  static Layout read(Table table) {
    List<Table.Row> all = table.rows();
    int firstDated =
        IntStream.range(1, Math.min(Layout.SEARCHED_ROWS, all.size()))
            .filter(
                i ->
                    all.get(i).width() > 1
                        && dateIn(all.get(i)) >= 0
                        && all.get(i).cells().stream().anyMatch(Decimal::isNumber)
                        && (i + 1 == all.size() || dateIn(all.get(i + 1)) >= 0))
            .findFirst()
            .orElse(-1);
    boolean dated = firstDated >= 0;
    Table.Row header = header(all, firstDated);
    int time = dated ? dateIn(all.get(firstDated)) : timeIn(header);
    int at = all.indexOf(header);
    Predicate<Table.Row> untimed =
        row -> !(dated ? Times.isDate(row.cell(time)) : Decimal.isNumber(row.cell(time)));
    List<Table.Row> below = all.subList(at + 1, all.size());
    List<Table.Row> more = below.stream().takeWhile(untimed).toList();
    Table.Row units =
        more.stream()
            .filter(PlainReader::holdsUnits)
            .findFirst()
            .orElse(new Table.Row(0, List.of()));
    List<String> titles =
        titles(header, at > 0 ? all.get(at - 1) : header, more.isEmpty() ? header : more.get(0));
    // Beside columns that are plainly of a quantity, "T_1" and "T_2" are of one too.
    boolean numbered =
        titles.stream()
                .filter(title -> !Titles.family(title).isEmpty() && !Titles.isHousekeeping(title))
                .count()
            > 1;
    Set<String> stems = numbered ? Titles.numberedStems(titles) : Set.of();
    Map<Integer, Channel> columns = new LinkedHashMap<>();
    for (int i = 0; i < titles.size(); i++) {
      if (i != time) {
        Quantity quantity = Titles.quantity(titles.get(i), stems);
        columns.put(i, Channel.titled(titles.get(i), quantity.withUnit(bare(units.cell(i)))));
      }
    }
    List<Table.Row> rows =
        below.stream().skip(more.size()).filter(row -> !row.cells().equals(units.cells())).toList();
    return new Layout(
        table,
        header,
        Layout.readings(table, header, rows),
        time,
        dated,
        Titles.withBareDepths(columns),
        value -> false);
  }

  /**
   * The header's cells. If they repeat, a second row tells them apart, as sites above quantities.
   */
  private static List<String> titles(Table.Row header, Table.Row above, Table.Row below) {
    List<String> own = header.cells().subList(0, header.width());
    List<String> filled = own.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean repeats = Set.copyOf(filled).size() < filled.size();
    boolean spans = filled.size() + 1 < below.width() && !holdsUnits(below);
    boolean upper = below.number() != header.number();
    if (!(repeats || (spans && upper))
        || (!upper && (above.number() == header.number() || above.width() < 2))) {
      return own;
    }
    Table.Row first = upper ? header : above;
    Table.Row second = upper ? below : header;
    List<String> titles = new ArrayList<>();
    String spanning = "";
    for (int i = 0; i < Math.max(first.width(), second.width()); i++) {
      spanning = first.cell(i).isEmpty() ? spanning : first.cell(i);
      titles.add(Quantity.joined(spanning, second.cell(i)));
    }
    return titles;
  }

  private static String bare(String unit) {
    return unit.replaceAll("^[(\\[]|[)\\]]$|^-$", "");
  }

  private static boolean holdsUnits(Table.Row row) {
    return row.cells().stream().map(PlainReader::bare).anyMatch(Titles::isUnit);
  }

  /** Far along a row, 20250430 is more likely a reading than a date. */
  private static int dateIn(Table.Row row) {
    return IntStream.range(0, row.width())
        .filter(i -> Times.isDate(row.cell(i)) && (i < 6 || !Decimal.isNumber(row.cell(i))))
        .findFirst()
        .orElse(-1);
  }

  private static int timeIn(Table.Row row) {
    return IntStream.range(0, row.width())
        .filter(i -> TIME.matcher(row.cell(i)).matches())
        .findFirst()
        .orElse(-1);
  }

  /**
   * Above the readings, the row with most different titles. A title or a row of units has fewer.
   */
  private static Table.Row header(List<Table.Row> all, int firstDated) {
    return (firstDated < 0
            ? all.stream()
                .limit(Layout.SEARCHED_ROWS)
                .filter(row -> row.width() > 2 && timeIn(row) >= 0)
                .findFirst()
            : all.subList(0, firstDated).stream()
                .filter(row -> dateIn(row) < 0)
                .max(
                    Comparator.comparingLong(
                        row ->
                            row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count())))
        .orElseThrow(
            () ->
                new InputException(
                    "A log needs a header, a column of dates or times, and readings. None were found."));
  }
}
