package org.fieldplan.io.logger;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Times;

/**
 * METER's exports: ZENTRA Cloud, ZENTRA Utility, and ECH2O Utility for the Em50. Three rows stand
 * above the readings: the port, the sensor's model, and the unit followed by the quantity.
 */
final class MeterReader {
  private static final Pattern PORT = Pattern.compile("(?i)Port ?(\\d+)");
  private static final Pattern TIME = Pattern.compile("(?i)(Timestamps?|Measurement Time)\\b.*");
  private static final Pattern OWN_SENSOR =
      Pattern.compile("(?i)(battery|barometer|unrecognized|none)\\b.*");
  private static final Pattern OWN_QUANTITY =
      Pattern.compile("(?i).*([XY]-axis Level|Sensor (Output|Meta ?data)|UTC Offset)");
  private static final Pattern UNIT = Pattern.compile("RH|raw|km|m|s|.*[/°%³²].*");

  /** A title that holds all three rows. */
  private static final Pattern JOINED =
      Pattern.compile(
          "(?is)(Port ?\\d+)\\W\\s*(.*?)\\s*(?<!\\S)((?:m[³3]/m[³3]|°[CF]|[dm]S/c?m|kPa|mm|%|mV)\\s.*)");

  private MeterReader() {}

  /** Whether a workbook's sheet has the sensors' counts, which another sheet has as readings. */
  static boolean isRaw(String sheet) {
    return sheet.matches("(?i).*\\b(raw|unprocessed)\\b.*");
  }

  /** Nothing if the table is of another format. */
  static List<Layout> read(Table table) {
    return Layout.sections(table, MeterReader::namesPorts).stream()
        .flatMap(section -> layout(table, section).stream())
        .toList();
  }

  private static boolean namesPorts(Table.Row row) {
    return Stream.of(row.cell(1), row.cell(2))
        .anyMatch(
            cell ->
                cell.regionMatches(true, 0, "Port", 0, 4)
                    && (PORT.matcher(cell).matches() || JOINED.matcher(cell).matches())
                    && !Times.isDate(row.cell(0)));
  }

  private static Optional<Layout> layout(Table table, List<Table.Row> section) {
    int last =
        IntStream.range(0, Math.min(3, section.size()))
            .filter(i -> TIME.matcher(section.get(i).cell(0)).matches())
            .findFirst()
            .orElse(-1);
    Table.Row ports = section.get(0);
    if (last < 0 || (last == 0 && !JOINED.matcher(ports.cell(1)).matches())) {
      return Optional.empty();
    }
    Table.Row titles = section.get(last);
    Map<Integer, Channel> columns = new LinkedHashMap<>();
    String port = "";
    for (int i = 1; i < titles.width(); i++) {
      Matcher joined = JOINED.matcher(titles.cell(i));
      port = ports.cell(i).isEmpty() ? port : ports.cell(i);
      columns.put(
          i,
          joined.matches()
              ? channel(joined.group(1), joined.group(2), joined.group(3))
              : channel(port, last == 2 ? section.get(1).cell(i) : "", titles.cell(i)));
    }
    return Optional.of(
        new Layout(
            table,
            titles,
            Layout.readings(table, titles, section.subList(last + 1, section.size())),
            0,
            true,
            levelled(columns),
            value -> false));
  }

  private static Channel channel(String port, String model, String title) {
    String[] words = title.split("\\s+", 2);
    boolean hasUnit =
        words.length == 2 && (Titles.isUnit(words[0]) || UNIT.matcher(words[0]).matches());
    String measured = hasUnit ? words[1] : title;
    String site = PORT.matcher(port).replaceFirst("Port $1");
    return new Channel(
        Quantity.joined(site, measured),
        title,
        site,
        Quantity.stated(measured, hasUnit ? words[0] : ""),
        OWN_SENSOR.matcher(model).matches()
            || OWN_QUANTITY.matcher(measured).matches()
            || Titles.isHousekeeping(measured));
  }

  /** A profile probe gives one quantity several times on one port, once for each of its depths. */
  private static Map<Integer, Channel> levelled(Map<Integer, Channel> columns) {
    List<Channel> all = List.copyOf(columns.values());
    Map<Channel, Integer> seen = new HashMap<>();
    columns.replaceAll(
        (column, own) -> {
          if (Collections.frequency(all, own) == 1) {
            return own;
          }
          String level = "level " + seen.merge(own, 1, Integer::sum);
          return new Channel(
              own.name() + " " + level,
              own.title(),
              own.site(),
              own.quantity().withDepth(level),
              own.housekeeping());
        });
    return columns;
  }
}
