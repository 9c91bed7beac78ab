package org.fieldplan.io.logger;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.network.Log;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.LogCells;
import org.fieldplan.io.table.Table;

/** Puts the chosen channels' readings into one table, with a row for each time. */
final class LogAssembly {
  private static final int MOST_CELLS = 20_000_000;

  private final List<Trace> traces;
  private final LogChoices choices;
  private final Consumer<String> notes;
  private final boolean dated;

  /** The rows that repeat an earlier row's readings, and those in an hour that came twice. */
  private final Set<Table.Row> equal = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Table.Row> putBack = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For each year, the first and the last time that has two different readings. */
  private final Map<Integer, DoubleSummaryStatistics> doubled = new HashMap<>();

  LogAssembly(List<Trace> traces, LogChoices choices, Consumer<String> notes) {
    this.traces = traces;
    this.choices = choices;
    this.notes = notes;
    dated = traces.get(0).layout().dated();
  }

  /** How many rows said nothing new. */
  int repeats() {
    return equal.size();
  }

  /**
   * @param sites for each trace, its place among the names
   */
  Log log(List<String> names, ToIntFunction<Trace> sites) {
    Limits.check(names.size(), Log.MOST_SITES, "sites");
    IdentityHashMap<List<Table.Row>, double[]> times = times();
    align(times);
    double[] all =
        times.values().stream().flatMapToDouble(Arrays::stream).sorted().distinct().toArray();
    Limits.check((double) all.length * names.size(), MOST_CELLS, "times multiplied by sites");
    double[][] table =
        Arrays.stream(all)
            .mapToObj(any -> Vectors.filled(names.size(), Double.NaN))
            .toArray(double[][]::new);
    IdentityHashMap<Layout, Decimal> marks = new IdentityHashMap<>();
    for (Trace trace : traces) {
      Decimal mark = marks.computeIfAbsent(trace.layout(), this::mark);
      double[] own = Objects.requireNonNull(times.get(trace.rows()));
      int site = sites.applyAsInt(trace);
      for (int i = 0; i < own.length; i++) {
        Table.Row row = trace.rows().get(i);
        double value = LogCells.reading(row, trace.column(), mark, trace.channel().name());
        double[] at = table[Arrays.binarySearch(all, own[i])];
        if (Double.isNaN(value) || trace.layout().faultCode().test(value)) {
          continue;
        }
        if (Double.isNaN(at[site])) {
          at[site] = value;
        } else if (at[site] == value) {
          equal.add(row);
        } else {
          checkClockChange(trace, row, own[i]);
        }
      }
    }
    if (!putBack.isEmpty()) {
      equal.removeAll(putBack);
      notes.accept(
          "An hour of the night comes twice, as when the clocks go back. Its first readings were used.");
    }
    return new Log(names, all, dated, table);
  }

  /** Two readings at one time are a fault, but for one hour of one night in spring or autumn. */
  private void checkClockChange(Trace trace, Table.Row row, double time) {
    LocalDateTime clock = LocalDateTime.ofEpochSecond(dated ? (long) time : 0, 0, ZoneOffset.UTC);
    DoubleSummaryStatistics year =
        doubled.computeIfAbsent(clock.getYear(), any -> new DoubleSummaryStatistics());
    year.accept(time);
    InputException.require(
        Set.of(3, 4, 10, 11).contains(clock.getMonthValue())
            && clock.getDayOfWeek() == DayOfWeek.SUNDAY
            && clock.getHour() >= 1
            && clock.getHour() <= 3
            && year.getMax() - year.getMin() <= 3_600,
        "Row "
            + row.number()
            + " gives "
            + Figures.shortened(trace.channel().site())
            + " a second reading at one time. Delete the row that is wrong. If both are right, tell them apart in a column called \""
            + (trace.ownRows() ? "" : "site\", \"")
            + "depth\" or \"quantity\".");
    putBack.add(row);
  }

  @SuppressWarnings(
      "ReferenceEquality") // To compare two layouts would be to compare all their rows.
  private Decimal mark(Layout layout) {
    int[] columns =
        traces.stream()
            .filter(trace -> trace.layout() == layout)
            .mapToInt(Trace::column)
            .distinct()
            .toArray();
    return choices.decimal().orElseGet(() -> LogCells.mark(layout.table(), layout.rows(), columns));
  }

  /** The times of each list of rows. The columns of a wide table share theirs. */
  private IdentityHashMap<List<Table.Row>, double[]> times() {
    IdentityHashMap<List<Table.Row>, List<String>> stamps = new IdentityHashMap<>();
    IdentityHashMap<List<Table.Row>, double[]> times = new IdentityHashMap<>();
    Set<String> cells = new LinkedHashSet<>();
    CommandHint.require(
        dated || choices.order().isEmpty(),
        "The log's times are plain numbers. Let FieldPlan work out the times",
        "leave out --dates");
    for (Trace trace : traces) {
      Layout layout = trace.layout();
      InputException.require(
          layout.dated() == dated, "Some parts of the log have dates, and others have none.");
      if (!dated) {
        times.computeIfAbsent(
            trace.rows(),
            rows -> LogCells.times(layout.table(), rows, layout.time(), choices.decimal()));
      } else if (!stamps.containsKey(trace.rows())) {
        int clock = layout.clock();
        List<String> own = new ArrayList<>();
        for (Table.Row row : trace.rows()) {
          InputException.require(
              !row.cell(layout.time()).isEmpty(), "Row " + row.number() + " has no time.");
          own.add(layout.stamp(row, clock));
        }
        stamps.put(trace.rows(), own);
        cells.addAll(own);
      }
    }
    if (dated) {
      Map<String, Double> seconds = LogDates.read(cells, choices.order(), notes);
      stamps.forEach(
          (rows, own) ->
              times.put(
                  rows,
                  own.stream()
                      .mapToDouble(cell -> Objects.requireNonNull(seconds.get(cell)))
                      .toArray()));
    }
    return times;
  }

  /** Loggers that each keep their own minute are put on the nearest step of the first one's. */
  private void align(Map<List<Table.Row>, double[]> times) {
    double[] first =
        Arrays.stream(Objects.requireNonNull(times.get(traces.get(0).rows())))
            .sorted()
            .distinct()
            .toArray();
    Supplier<DoubleStream> every = () -> times.values().stream().flatMapToDouble(Arrays::stream);
    if (!traces.get(0).ownRows()
        || first.length < 3
        || times.size() < 2
        || every.get().distinct().count() < 0.5 * every.get().count()) {
      return;
    }
    double step =
        IntStream.range(1, first.length)
            .mapToDouble(i -> first[i] - first[i - 1])
            .sorted()
            .skip(first.length / 2 - 1)
            .findFirst()
            .orElseThrow();
    if (every.get().allMatch(time -> Arrays.binarySearch(first, time) >= 0)) {
      return;
    }
    DoubleUnaryOperator nearest = time -> first[0] + step * Math.rint((time - first[0]) / step);
    if (every.get().anyMatch(time -> nearest.applyAsDouble(time) != time)) {
      times.replaceAll((rows, own) -> Arrays.stream(own).map(nearest).toArray());
      notes.accept(
          "The sites were not read at the same moments, so each reading was taken at the nearest of the first site's steps.");
    }
  }
}
