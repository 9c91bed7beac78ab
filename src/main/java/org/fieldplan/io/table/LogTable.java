package org.fieldplan.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.network.Log;

/** Reads a sensor log: a row a time with a column a site, or rows of time, site and value. */
@Internal
public final class LogTable {
  private static final Pattern CURRENCY = Pattern.compile("\\p{Z}?(\\p{Sc})\\p{Z}?");
  private static final Pattern SITE =
      Pattern.compile(
          "(?i)(site|sensor|probe|station|logger|node|device|location|sonde|standort|name|id)[ _]?(id|name|no|nr)?");
  private static final Pattern TIME =
      Pattern.compile("(?i)(time|t|day|step|week|hour|index|date|timestamp|datum|zeit)");
  private static final Pattern GAP =
      Pattern.compile(
          "(?i)|-+|\\.|n\\.?/?[ad]\\.?|nan|null|none|missing|err(or)?|#.*|[-+]?inf|-(99+|6999|7999)([.,][09]+)?|9999+([.,][09]+)?");

  private final Table table;
  private final Choices choices;
  private final Consumer<String> notes;
  private final Table.Row header;
  private final int timeColumn;

  /** A column of its own for the time of day, or −1. */
  private final int clockColumn;

  private final boolean dated;
  private final List<Table.Row> rows;

  /**
   * The answers to what a log may leave open.
   *
   * @param value the column of readings in a long table
   */
  public record Choices(
      Optional<String> value, Optional<Times.Order> order, Optional<Decimal> decimal) {
    public static final Choices NONE =
        new Choices(Optional.empty(), Optional.empty(), Optional.empty());
  }

  private LogTable(Table table, Choices choices, Consumer<String> notes) {
    this.table = table;
    this.choices = choices;
    this.notes = notes;
    List<Table.Row> all = table.rows();
    int firstDated =
        IntStream.range(1, Math.min(40, all.size()))
            .filter(
                i ->
                    all.get(i).width() > 1
                        && dateIn(all.get(i)) >= 0
                        && all.get(i).cells().stream().anyMatch(Decimal::isNumber)
                        && hasDate(all, i + 1))
            .findFirst()
            .orElse(-1);
    dated = firstDated >= 0;
    header = header(all, firstDated);
    timeColumn =
        dated ? dateIn(all.get(firstDated)) : titled(header, TIME).findFirst().orElseThrow();
    rows =
        all.stream()
            .filter(
                row ->
                    row.number() > header.number()
                        && row.width() > 1
                        && !row.cells().equals(header.cells())
                        && !Records.isSummary(row)
                        && !row.cell(0).startsWith("# "))
            .dropWhile(
                row ->
                    !(dated
                        ? Times.isDate(row.cell(timeColumn))
                        : Decimal.isNumber(row.cell(timeColumn))))
            .toList();
    InputException.require(!rows.isEmpty(), "The log has a header but no readings.");
    rows.forEach(row -> Records.checkWidth(table, header, row));
    clockColumn =
        IntStream.range(0, header.width())
            .filter(
                i ->
                    dated
                        && rows.get(0).cell(i).matches("(?i)\\d{1,2}:\\d\\d(:\\d\\d)?\\s*([ap]m)?"))
            .findFirst()
            .orElse(-1);
  }

  private static boolean hasDate(List<Table.Row> rows, int index) {
    return index >= rows.size() || dateIn(rows.get(index)) >= 0;
  }

  private static int dateIn(Table.Row row) {
    return IntStream.range(0, Math.min(6, row.width()))
        .filter(i -> Times.isDate(row.cell(i)))
        .findFirst()
        .orElse(-1);
  }

  private static IntStream titled(Table.Row row, Pattern title) {
    return IntStream.range(0, row.width()).filter(i -> title.matcher(row.cell(i)).matches());
  }

  /**
   * Above the readings, the row with most different titles. A title or a row of units has fewer.
   */
  private static Table.Row header(List<Table.Row> all, int firstDated) {
    return (firstDated < 0
            ? all.stream()
                .limit(40)
                .filter(row -> row.width() > 2 && titled(row, TIME).findAny().isPresent())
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

  public static Log read(Table table, Choices choices, Consumer<String> notes) {
    return new LogTable(table, choices, notes).read();
  }

  /** The number in a cell, by the decimal mark of its column, and without a currency sign. */
  public static OptionalDouble price(Table table, List<Table.Row> rows, Table.Row row, int column) {
    InputException.require(
        rows.stream()
                .flatMap(each -> CURRENCY.matcher(each.cell(column)).results())
                .map(sign -> sign.group(1))
                .distinct()
                .count()
            < 2,
        "The prices are in more than one currency.");
    UnaryOperator<Table.Row> bare =
        each ->
            new Table.Row(
                each.number(),
                each.cells().stream().map(cell -> CURRENCY.matcher(cell).replaceAll("")).toList(),
                each.numeric());
    return bare.apply(row)
        .value(column, Decimal.of(table, rows.stream().map(bare).toList(), column));
  }

  private Log read() {
    double[] times = times();
    int[] others =
        IntStream.range(0, header.width())
            .filter(i -> i != timeColumn && i != clockColumn)
            .toArray();
    boolean repeated = Arrays.stream(times).distinct().count() < 0.7 * times.length;
    OptionalInt sites =
        IntStream.concat(
                titled(header, SITE)
                    .filter(
                        i ->
                            i != timeColumn
                                && 2 * rows.stream().map(row -> row.cell(i)).distinct().count()
                                    <= rows.size()),
                Arrays.stream(others).filter(i -> repeated && isText(i)))
            .findFirst();
    InputException.require(
        sites.isPresent() || !repeated,
        "Most times come more than once, but no column names the sites. Call that column \"site\".");
    return sites.isPresent()
        ? fromLong(
            times,
            sites.getAsInt(),
            Arrays.stream(others).filter(i -> i != sites.getAsInt()).toArray())
        : fromWide(times, others);
  }

  private double[] times() {
    if (!dated) {
      Decimal mark = mark(timeColumn);
      return rows.stream()
          .mapToDouble(
              row ->
                  row.value(timeColumn, mark)
                      .orElseThrow(
                          () -> new InputException("Row " + row.number() + " has no time.")))
          .toArray();
    }
    List<String> cells =
        rows.stream()
            .map(row -> (row.cell(timeColumn) + " " + row.cell(clockColumn)).strip())
            .toList();
    Map<String, Double> seconds = Times.of(new LinkedHashSet<>(cells), choices.order);
    return cells.stream().mapToDouble(cell -> Objects.requireNonNull(seconds.get(cell))).toArray();
  }

  private boolean isText(int column) {
    return IntStream.range(0, 60)
            .mapToObj(i -> rows.get(i * rows.size() / 60).cell(column))
            .mapToInt(cell -> Decimal.isNumber(cell) ? -1 : GAP.matcher(cell).matches() ? 0 : 1)
            .sum()
        > 0;
  }

  private Decimal mark(int... columns) {
    int step = 1 + rows.size() * columns.length / 50_000;
    return choices.decimal.orElseGet(
        () ->
            Decimal.of(
                table,
                IntStream.iterate(0, i -> i < rows.size(), i -> i + step)
                    .mapToObj(rows::get)
                    .toList(),
                columns));
  }

  private double value(Table.Row row, int column, Decimal mark) {
    OptionalDouble number = row.value(column, mark);
    if (number.isPresent() && number.getAsDouble() > -99 && number.getAsDouble() < 9_999) {
      return number.getAsDouble();
    }
    if (row.cell(column).isEmpty() || GAP.matcher(row.cell(column)).matches()) {
      return Double.NaN;
    }
    InputException.require(
        number.isPresent() && Math.abs(number.getAsDouble()) < 1e15,
        "Row "
            + row.number()
            + ": \""
            + Figures.shortened(row.cell(column))
            + "\" under "
            + header.cell(column)
            + " is no reading. Empty the cell if it is a gap.");
    return number.getAsDouble();
  }

  private boolean isCounter(int column) {
    return rows.size() > 2
        && rows.stream().allMatch(row -> row.cell(column).matches("\\d{1,9}"))
        && IntStream.range(1, rows.size())
            .map(
                i ->
                    Math.abs(
                        Integer.parseInt(rows.get(i).cell(column))
                            - Integer.parseInt(rows.get(i - 1).cell(column))))
            .allMatch(step -> step == 1);
  }

  private Log fromWide(double[] times, int[] all) {
    int[] columns =
        Arrays.stream(all)
            .filter(i -> !header.cell(i).isEmpty() && !isText(i) && !isCounter(i))
            .toArray();
    List<String> names = Arrays.stream(columns).mapToObj(header::cell).toList();
    Limits.check(columns.length, Log.MOST_SITES, "sites");
    names.stream()
        .filter(name -> names.indexOf(name) != names.lastIndexOf(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "Two columns are called "
                      + Figures.shortened(name)
                      + ". Give each site its own name.");
            });
    Arrays.stream(all)
        .mapToObj(header::cell)
        .filter(name -> !name.isEmpty() && !names.contains(name))
        .forEach(
            name ->
                notes.accept(
                    "Column " + Figures.shortened(name) + " holds no readings, and was left out."));
    Decimal mark = mark(columns);
    int[] order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> times[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Log(
        names,
        Arrays.stream(order).mapToDouble(i -> times[i]).toArray(),
        dated,
        Arrays.stream(order)
            .mapToObj(
                i ->
                    Arrays.stream(columns)
                        .mapToDouble(column -> value(rows.get(i), column, mark))
                        .toArray())
            .toArray(double[][]::new));
  }

  private Log fromLong(double[] given, int siteColumn, int[] others) {
    int[] values =
        Arrays.stream(others)
            .filter(
                i ->
                    choices
                        .value
                        .map(header.cell(i)::equalsIgnoreCase)
                        .orElseGet(() -> others.length == 1 || (!isText(i) && !isCounter(i))))
            .toArray();
    CommandHint.require(
        values.length == 1,
        "The readings could be in "
            + Arrays.stream(others).mapToObj(header::cell).collect(Collectors.joining(" or "))
            + ". Name their column",
        "--value COLUMN");
    List<String> names = rows.stream().map(row -> row.cell(siteColumn)).distinct().toList();
    InputException.require(!names.contains(""), "Some rows name no site.");
    Map<String, Integer> sites =
        IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> i));
    double[] times =
        aligned(
            given,
            IntStream.range(0, given.length)
                .filter(i -> rows.get(i).cell(siteColumn).equals(names.get(0)))
                .mapToDouble(i -> given[i])
                .sorted()
                .distinct()
                .toArray(),
            names.size());
    double[] all = Arrays.stream(times).distinct().sorted().toArray();
    Limits.check(names.size(), Log.MOST_SITES, "sites");
    Limits.check((double) all.length * names.size(), 20_000_000, "times multiplied by sites");
    double[][] table =
        Arrays.stream(all)
            .mapToObj(any -> Vectors.filled(names.size(), Double.NaN))
            .toArray(double[][]::new);
    Decimal mark = mark(values);
    for (int i = 0; i < times.length; i++) {
      Table.Row row = rows.get(i);
      double[] at = table[Arrays.binarySearch(all, times[i])];
      int site = Objects.requireNonNull(sites.get(row.cell(siteColumn)));
      double value = value(row, values[0], mark);
      InputException.require(
          Double.isNaN(at[site]) || Double.isNaN(value) || at[site] == value,
          "Row "
              + row.number()
              + " gives "
              + Figures.shortened(row.cell(siteColumn))
              + " a second reading at one time. If they are of several depths or quantities, keep one of those.");
      at[site] = Double.isNaN(value) ? at[site] : value;
    }
    return new Log(names, all, dated, table);
  }

  /** Loggers that each keep their own minute are put on the nearest step of the first one's. */
  private double[] aligned(double[] times, double[] first, int sites) {
    if (first.length < 3
        || Arrays.stream(times).distinct().count() < 0.5 * times.length
        || sites < 2) {
      return times;
    }
    double step =
        IntStream.range(1, first.length)
            .mapToDouble(i -> first[i] - first[i - 1])
            .sorted()
            .skip(first.length / 2 - 1)
            .findFirst()
            .orElseThrow();
    double[] aligned =
        Arrays.stream(times)
            .map(time -> first[0] + step * Math.rint((time - first[0]) / step))
            .toArray();
    if (!Arrays.equals(aligned, times)) {
      notes.accept(
          "The sites were not read at the same moments, so each reading was taken at the nearest of the first site's steps.");
    }
    return aligned;
  }
}
