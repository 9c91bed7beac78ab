package org.fieldplan.io.logger;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.network.Log;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.LogCells;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Times;

/**
 * Finds the channels of a table. Each column of numbers is one, unless other columns say which
 * site, quantity, depth or unit a row is of.
 */
final class Traces {
  private static final Pattern SITE =
      Pattern.compile(
          "(?i)(site|sensor|probe|station|logger|node|device|location|plot|port|channel|sonde|standort|name|id)[ _]?(id|name|no|nr|num|number|sn)?");
  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?iu)(quantity|variable|param(eter)?|measure(ment|and)?|metric|property|(data|sensor|reading)[ _]?type|(mess)?grö(ß|ss)e)[ _]?(name|type|code)?");
  static final Pattern VALUE = Pattern.compile("(?i)values?|readings?|(mess)?wert|valeur|valor");
  private static final Pattern UNIT = Pattern.compile("(?i)units?|uom|einheit|unidad");
  private static final Pattern DEPTH =
      Pattern.compile(
          "(?i)((sensor|probe|soil)[ _]?)?(depth|tiefe|profundidad|profondeur|diepte)(?!\\p{L}{3}).*");
  private static final int MOST_DEPTHS = 50;

  private final Layout layout;
  private final List<Table.Row> rows;
  private final int clock;

  /** The columns that have no part yet. */
  private final List<Integer> open;

  private final List<Integer> sites = new ArrayList<>();
  private final List<Integer> quantities = new ArrayList<>();
  private final List<Integer> depths = new ArrayList<>();
  private final List<Integer> units = new ArrayList<>();

  private Traces(Layout layout, List<Table.Row> rows) {
    this.layout = layout;
    this.rows = rows;
    clock = layout.clock();
    open = new ArrayList<>(layout.columns().keySet());
    open.removeIf(i -> i == clock || column(i).title().isEmpty());
  }

  /**
   * The channels of a layout, with their cells.
   *
   * @param rows the layout's, each once
   * @param wordy takes the columns that hold no readings
   */
  static List<Trace> of(Layout layout, List<Table.Row> rows, Consumer<Channel> wordy) {
    Traces found = new Traces(layout, rows);
    found.assignParts();
    return found.traces(wordy);
  }

  private Channel column(int index) {
    return Objects.requireNonNull(layout.columns().get(index));
  }

  private boolean titled(int column, Pattern title) {
    return title.matcher(column(column).title()).matches();
  }

  private boolean isText(int column) {
    return LogCells.isText(rows, column);
  }

  private long distinct(int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().count();
  }

  private boolean groupsRows(int column) {
    long count = distinct(column);
    return count > 1 && 2 * count <= rows.size();
  }

  private void take(List<Integer> part, Predicate<Integer> test) {
    open.stream().filter(test).findFirst().ifPresent(part::add);
    open.removeAll(part);
  }

  private void assignParts() {
    boolean repeated = told(List.of()) < 0.7 * rows.size();
    take(quantities, i -> titled(i, QUANTITY) && isText(i));
    take(units, i -> titled(i, UNIT) && isText(i));
    take(sites, i -> titled(i, SITE) && groupsRows(i));
    if (repeated || !sites.isEmpty()) {
      take(
          depths,
          i ->
              titled(i, DEPTH)
                  && distinct(i) <= MOST_DEPTHS
                  && open.stream().anyMatch(other -> !other.equals(i) && !isText(other)));
    }
    if (repeated) {
      assignOthers();
    }
  }

  /**
   * Any other column counts if it tells apart rows that would otherwise be of one site and time.
   */
  private void assignOthers() {
    for (int column : List.copyOf(open)) {
      if ((titled(column, SITE) || isText(column)) && tellsApart(column)) {
        boolean measured =
            rows.stream()
                .map(row -> row.cell(column))
                .distinct()
                .anyMatch(cell -> !Titles.family(cell).isEmpty() && !cell.matches(".*\\d.*"));
        boolean site = !measured && (sites.isEmpty() || titled(column, SITE));
        take(site ? sites : quantities, i -> i == column);
      }
    }
  }

  private List<Integer> keys() {
    return Stream.of(sites, quantities, depths, units).flatMap(List::stream).toList();
  }

  private boolean tellsApart(int column) {
    return told(Stream.concat(keys().stream(), Stream.of(column)).toList()) > 1.2 * told(keys())
        && !Times.isDate(rows.get(0).cell(column));
  }

  /** How many rows differ in their time or in these columns. */
  private long told(List<Integer> columns) {
    return rows.stream()
        .map(row -> layout.stamp(row, clock) + "\n" + cells(row, columns, "\n"))
        .distinct()
        .count();
  }

  private static String cells(Table.Row row, List<Integer> columns, String between) {
    return columns.stream().map(row::cell).collect(Collectors.joining(between));
  }

  private List<Trace> traces(Consumer<Channel> wordy) {
    List<Integer> numbers = new ArrayList<>();
    // Where a column names each row's quantity, "value" has the readings and other numbers describe
    // them.
    boolean valued = !quantities.isEmpty() && open.stream().anyMatch(i -> titled(i, VALUE));
    for (int column : open) {
      if ((valued && !titled(column, VALUE))
          || isText(column)
          || LogCells.isCounter(rows, column)) {
        wordy.accept(column(column));
      } else {
        numbers.add(column);
      }
    }
    List<Integer> keys = keys();
    Map<String, List<Table.Row>> groups =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> cells(row, keys, "\n"), LinkedHashMap::new, Collectors.toList()));
    Limits.check(
        (double) groups.size() * numbers.size(),
        50 * Log.MOST_SITES,
        "sites multiplied by quantities");
    boolean alone = numbers.stream().filter(i -> !column(i).housekeeping()).count() == 1;
    List<Trace> traces = new ArrayList<>();
    for (List<Table.Row> group : groups.values()) {
      for (int column : numbers) {
        Channel channel =
            keys.isEmpty() ? column(column) : channel(group.get(0), column(column), alone);
        traces.add(new Trace(channel, layout, column, group, !sites.isEmpty()));
      }
    }
    return traces;
  }

  /** The channel of a group of rows, in a column that may be alone in holding readings. */
  private Channel channel(Table.Row row, Channel column, boolean alone) {
    String site = sites.isEmpty() ? column.site() : cells(row, sites, " ").strip();
    InputException.require(!site.isEmpty(), "Row " + row.number() + " names no site.");
    String stated = cells(row, quantities, " ").strip();
    String title = Titles.withoutUnit(column.title());
    Quantity quantity;
    if (column.housekeeping()) {
      return new Channel(
          sites.isEmpty() ? column.name() : site + " " + column.name(),
          column.title(),
          site,
          column.quantity(),
          true);
    } else if (!stated.isEmpty()) {
      String name =
          Quantity.joined(Titles.withoutUnit(stated), alone || sites.isEmpty() ? "" : title);
      quantity = Quantity.stated(name, column.quantity().unit()).withUnit(Titles.unit(stated));
    } else if (sites.isEmpty()) {
      quantity = column.quantity();
    } else if (alone && column.quantity().family().isEmpty() && !Titles.family(site).isEmpty()) {
      quantity = Titles.quantity(site, Set.of()).withUnit(column.quantity().unit());
    } else {
      quantity = Quantity.stated(title, column.quantity().unit()).withDepth(Titles.depth(site));
    }
    quantity = quantity.withDepth(depth(row)).withUnit(cells(row, units, ""));
    return new Channel(
        Quantity.joined(site, quantity.name(), quantity.depth()),
        column.title(),
        site,
        quantity,
        stated.isEmpty()
            ? alone && site.matches(".*\\p{L}{4}.*") && Titles.isHousekeeping(site)
            : Titles.isHousekeeping(stated));
  }

  /** With the unit that the column's title gives, as in "depth_cm". */
  private String depth(Table.Row row) {
    String cell = cells(row, depths, "");
    if (!Decimal.isNumber(cell)) {
      return Titles.depth(cell).isEmpty() ? cell : Titles.depth(cell);
    }
    List<String> words = Titles.wordsOf(column(depths.get(0)).title());
    String last = words.get(words.size() - 1);
    return Quantity.joined(
        cell.replace(',', '.').replaceFirst("\\.0*$|(\\.\\d*[1-9])0+$", "$1"),
        last.matches("[cm]?m|in|ft") ? last : "");
  }
}
