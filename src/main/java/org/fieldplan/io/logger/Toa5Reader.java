package org.fieldplan.io.logger;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Times;

/**
 * Campbell Scientific's TOA5. Four rows stand above the readings: the logger's description, the
 * fields' names, their units, and how each was processed.
 */
final class Toa5Reader {
  private static final int HEADER_ROWS = 4;
  private static final Pattern SECOND_INDEX = Pattern.compile("\\(\\d+,([\\d,]+)\\)");
  private static final String STAMP = "TIMESTAMP|TMSTAMP";
  private static final String RECORD = "RECORD|RECNBR";

  /** The largest two-byte number, which stands for a reading that failed or is out of range. */
  private static final double OUT_OF_RANGE = 7_999;

  private Toa5Reader() {}

  /** Nothing if the table is of another format. */
  static List<Layout> read(Table table) {
    return Layout.sections(table, row -> row.cell(0).equalsIgnoreCase("TOA5")).stream()
        .map(section -> layout(table, section))
        .toList();
  }

  private static Layout layout(Table table, List<Table.Row> whole) {
    // A remark may have been typed in below the logger's description.
    int remarks =
        IntStream.range(1, Math.min(Layout.SEARCHED_ROWS, whole.size()))
                .filter(i -> column(whole.get(i), STAMP + "|" + RECORD) >= 0)
                .findFirst()
                .orElse(1)
            - 1;
    List<Table.Row> section = whole.subList(remarks, whole.size());
    InputException.require(section.size() > 2, "The log has a header but no readings.");
    Table.Row names = section.get(1);
    // A row with nothing in it is not in the table, so the header may be shorter.
    int first = 2;
    while (first < Math.min(HEADER_ROWS, section.size())
        && section.get(first).cells().stream()
            .noneMatch(cell -> Times.isDate(cell) || cell.matches("\\d+"))) {
      first++;
    }
    Table.Row none = new Table.Row(0, List.of());
    Table.Row units = first > 2 ? section.get(2) : none;
    Table.Row processing = first > 3 ? section.get(3) : none;
    int stamp = column(names, STAMP);
    int time = stamp >= 0 ? stamp : column(names, RECORD);
    InputException.require(
        time >= 0,
        "This TOA5 file has neither a TIMESTAMP nor a RECORD column. Export it again with its time stamps.");
    Set<String> stems = Titles.numberedStems(names.cells());
    Map<Integer, Channel> columns = new LinkedHashMap<>();
    for (int i = 0; i < names.width(); i++) {
      if (i != time) {
        columns.put(i, channel(names.cell(i), units.cell(i), processing.cell(i), stems));
      }
    }
    return new Layout(
        table,
        names,
        Layout.readings(table, names, section.subList(first, section.size())),
        time,
        stamp >= 0,
        Titles.withBareDepths(columns),
        value -> Math.abs(value) == OUT_OF_RANGE);
  }

  private static int column(Table.Row names, String title) {
    return IntStream.range(0, names.width())
        .filter(i -> names.cell(i).matches("(?i)" + title))
        .findFirst()
        .orElse(-1);
  }

  /** The program's author chose the name, so only the unit and the processing are certain. */
  private static Channel channel(String name, String unit, String processing, Set<String> stems) {
    Quantity quantity = Titles.quantity(name, stems).withUnit(unit);
    if (quantity.name().isEmpty() && !Titles.isUnit(unit)) {
      quantity = quantity.withName(name.replaceFirst("_" + Pattern.quote(processing) + "$", ""));
    }
    if (!processing.isEmpty() && !processing.equalsIgnoreCase("Smp")) {
      quantity = quantity.withStatistic(processing);
    }
    // An array's second index counts what one probe gives, such as its depths or its quantities.
    Matcher second = SECOND_INDEX.matcher(name);
    if (second.find()) {
      quantity =
          quantity.withStatistic(
              Quantity.joined(quantity.statistic(), "(*," + second.group(1) + ")"));
    }
    return new Channel(
        name,
        name,
        name,
        quantity,
        Titles.isHousekeeping(name) || unit.equals("RN") || processing.matches("(?i)TM[xn]"));
  }
}
