package org.fieldplan.io.logger;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldplan.io.table.Table;

/**
 * Onset's exports. Each program puts the quantity, the unit and the sensor into one title:
 *
 * <ul>
 *   <li>HOBOware: {@code Temp, °C (LGR S/N: 100, SEN S/N: 201, LBL: north)}
 *   <li>HOBOlink: {@code Temperature (S-TMB 100:201-1), °C, East station, north}
 *   <li>HOBOconnect: {@code Ch: 1 - Temperature (°C)}
 * </ul>
 */
final class HoboReader {
  private static final Pattern COUNTER = Pattern.compile("(?i)(Line ?)?#");
  private static final Pattern OWN_TIME =
      Pattern.compile("(?i).*\\bGMT ?[-+]\\d.*|Date-Time \\(.*");
  private static final Pattern WARE =
      Pattern.compile("(.*?)\\s*\\(((?:LGR S/N|SEN S/N|LBL):.*)\\)");
  private static final Pattern SERIAL = Pattern.compile("SEN S/N: ?([^,\\s]+)");
  private static final Pattern LOGGER = Pattern.compile("LGR S/N: ?([^,\\s]+)");
  private static final Pattern LABEL = Pattern.compile("LBL: ?(.*)");
  private static final Pattern LINK =
      Pattern.compile("(.*?)\\s*\\([^()]*?\\d+:(\\d+(?:-\\w+)?)\\)\\s*(?:,([^,]*)(?:,(.*))?)?");
  private static final Pattern CONNECT = Pattern.compile("(?i)Ch: ?(\\d+) ?- ?(.*)");
  private static final Pattern MEASURED =
      Pattern.compile("(.*?)\\s*(?:,\\s*\\(?([^()]*)\\)?|\\(([^()]*)\\))");
  private static final Pattern EVENT =
      Pattern.compile(
          "(?i)(coupler (at|de)tached|host connect(ed)?|end of file|stopped|started|button (up|down)|(bad|good) battery"
              + "|power (warn|reset)|new interval|water detect|.*alarm.*)");

  /** What a station writes for a sensor that did not answer, to one or more decimals. */
  private static final double FAULT = -888.88;

  private HoboReader() {}

  /** Nothing if the table is of another format. Tables that list only events are passed over. */
  static List<Layout> read(Table table) {
    return Layout.sections(table, HoboReader::isHeader).stream()
        .map(section -> layout(table, section))
        .toList();
  }

  private static boolean isHeader(Table.Row row) {
    int time = timeColumn(row);
    return row.cell(time).matches("\\p{L}.*")
        && !WARE.matcher(row.cell(time)).matches()
        && ((time == 1 && OWN_TIME.matcher(row.cell(1) + " " + row.cell(2)).matches())
            || Stream.of(row.cell(time + 1), row.cell(time + 2))
                .anyMatch(cell -> WARE.matcher(cell).matches() || LINK.matcher(cell).matches()));
  }

  private static int timeColumn(Table.Row header) {
    return COUNTER.matcher(header.cell(0)).matches() ? 1 : 0;
  }

  private static Layout layout(Table table, List<Table.Row> section) {
    Table.Row header = section.get(0);
    int time = timeColumn(header);
    Map<Integer, Channel> columns = new LinkedHashMap<>();
    for (int i = 0; i < header.width(); i++) {
      if (i != time) {
        columns.put(i, channel(header.cell(i), columns.values(), true));
      }
    }
    // Sensors that share a label are told apart by their serial numbers.
    List<String> names = columns.values().stream().map(Channel::name).toList();
    for (int i : List.copyOf(columns.keySet())) {
      if (Collections.frequency(names, names.get(i < time ? i : i - 1)) > 1) {
        columns.put(
            i,
            channel(
                header.cell(i),
                List.copyOf(columns.values()).subList(0, i < time ? i : i - 1),
                false));
      }
    }
    int[] sensors =
        columns.entrySet().stream()
            .filter(column -> !column.getValue().housekeeping())
            .mapToInt(Map.Entry::getKey)
            .toArray();
    // An event has a row of its own, and the logger's details may follow the readings.
    List<Table.Row> rows =
        section.stream()
            .skip(1)
            .takeWhile(row -> !row.cell(0).equalsIgnoreCase("Details"))
            .filter(row -> !row.cell(time).isEmpty())
            .filter(
                row ->
                    Arrays.stream(sensors)
                        .anyMatch(i -> !row.cell(i).isEmpty() && !row.cell(i).contains(":")))
            .toList();
    return new Layout(
        table,
        header,
        Layout.readings(table, header, rows),
        time,
        true,
        columns,
        value -> Math.abs(value - FAULT) < 0.03);
  }

  private static Channel channel(String title, Collection<Channel> earlier, boolean byLabel) {
    Matcher ware = WARE.matcher(title);
    Matcher link = LINK.matcher(title);
    Matcher connect = CONNECT.matcher(title);
    String site = "";
    String label = "";
    Quantity quantity;
    if (ware.matches()) {
      quantity = measured(ware.group(1));
      label = found(LABEL, ware.group(2));
      site = found(SERIAL.matcher(title).find() ? SERIAL : LOGGER, ware.group(2));
    } else if (link.matches()) {
      quantity =
          Quantity.stated(link.group(1), Objects.requireNonNullElse(link.group(3), "").strip());
      // The station's name comes first, and then the sensor's label if it has one.
      String[] names = Objects.requireNonNullElse(link.group(4), "").split(",", 2);
      label = names.length == 2 ? names[1].strip() : "";
      site = link.group(2);
    } else if (connect.matches()) {
      quantity = measured(connect.group(2));
      site = "Channel " + connect.group(1);
    } else {
      quantity = measured(title);
    }
    String what = quantity.name();
    boolean housekeeping = EVENT.matcher(what).matches() || Titles.isHousekeeping(what);
    if (housekeeping) {
      return new Channel(what, title, what, quantity, true);
    }
    String own = byLabel && !label.isEmpty() ? label : Quantity.joined(label, site);
    if (own.isEmpty() || (!byLabel && named(earlier, own + " " + what))) {
      // The channels of one logger share its serial number, or the export has left the numbers out.
      long before = earlier.stream().filter(each -> each.quantity().name().equals(what)).count();
      own = Quantity.joined(own, own.isEmpty() ? "Sensor" : "sensor", String.valueOf(before + 1));
    }
    return new Channel(
        own + " " + what, title, own, quantity.withDepth(Titles.depth(label)), false);
  }

  private static boolean named(Collection<Channel> channels, String name) {
    return channels.stream().anyMatch(each -> each.name().equals(name));
  }

  private static String found(Pattern part, String text) {
    return part.matcher(text).results().map(each -> each.group(1).strip()).findFirst().orElse("");
  }

  private static Quantity measured(String words) {
    Matcher parts = MEASURED.matcher(words);
    return parts.matches()
        ? Quantity.stated(parts.group(1), parts.group(parts.group(2) != null ? 2 : 3).strip())
        : Quantity.stated(Titles.withoutUnit(words), Titles.unit(words));
  }
}
