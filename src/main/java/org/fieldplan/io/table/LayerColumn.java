package org.fieldplan.io.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A column that becomes a layer: numbers, or else classes.
 *
 * @param values NaN where a row has none; for classes, the index of each row's
 * @param blanks how many rows have text or a placeholder in place of a number
 */
@Internal
public record LayerColumn(double[] values, List<String> classes, long blanks) {
  /** The rarest classes beyond this many become one. */
  private static final int MOST_CLASSES = 12;

  private static final int SAMPLED = 2_000;

  /** Whole numbers under such a title name things, and do not measure them. */
  private static final Pattern CODE =
      Pattern.compile("(?i).*(class|type|code|categor|series|mukey|musym|unit|zone|klass).*");

  /** Whether most of a column's cells that say anything are numbers. */
  public static boolean isNumeric(List<Table.Row> rows, int column) {
    List<String> cells =
        some(rows).stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Values.isMissing(cell))
            .limit(200)
            .toList();
    return 2 * cells.stream().filter(Decimal::isNumber).count() > cells.size();
  }

  private static List<Table.Row> some(List<Table.Row> rows) {
    return IntStream.iterate(0, i -> i < rows.size(), i -> i + 1 + rows.size() / SAMPLED)
        .mapToObj(rows::get)
        .toList();
  }

  /** The decimal mark is worked out if it is null. */
  public static LayerColumn of(
      Table table, String title, List<Table.Row> rows, int column, @Nullable Decimal given) {
    Optional<Decimal> mark = markOf(table, title, rows, column, given);
    return mark.isEmpty()
        ? ofClasses(rows.stream().map(row -> row.cell(column)).toList())
        : ofCells(
            title, rows.stream().mapToDouble(row -> number(row, column, mark.get())).toArray());
  }

  /**
   * The decimal mark of a column of numbers, which is worked out if none is given; empty for
   * classes.
   */
  public static Optional<Decimal> markOf(
      Table table, String title, List<Table.Row> rows, int column, @Nullable Decimal given) {
    boolean codes =
        CODE.matcher(title).matches()
            && some(rows).stream().allMatch(row -> row.cell(column).matches("\\d*"));
    return codes || !isNumeric(rows, column)
        ? Optional.empty()
        : Optional.of(given != null ? given : Decimal.of(table, some(rows), column));
  }

  /** A cell's number: NaN if it is empty, and infinite if it holds anything else. */
  public static double number(Table.Row row, int column, Decimal mark) {
    OptionalDouble value = row.value(column, mark);
    return value.isPresent()
        ? value.getAsDouble()
        : row.cell(column).isEmpty() ? Double.NaN : Double.POSITIVE_INFINITY;
  }

  /** From what {@link #number} gave for each row. */
  public static LayerColumn ofCells(String title, double[] cells) {
    double[] values =
        ofNumbers(
                title,
                Arrays.stream(cells)
                    .map(value -> Double.isFinite(value) ? value : Double.NaN)
                    .toArray())
            .values;
    return new LayerColumn(
        values,
        List.of(),
        IntStream.range(0, cells.length)
            .filter(i -> Double.isNaN(values[i]) && !Double.isNaN(cells[i]))
            .count());
  }

  /** With codes for "no data", such as −9999, taken out. */
  public static LayerColumn ofNumbers(String title, double[] values) {
    Placeholders rules =
        new Placeholders(
            Heading.of(title), Arrays.stream(values).filter(Double::isFinite).toArray());
    double[] kept =
        Arrays.stream(values)
            .map(value -> Double.isNaN(value) || rules.isImpossible(value) ? Double.NaN : value)
            .toArray();
    return new LayerColumn(
        kept,
        List.of(),
        IntStream.range(0, kept.length)
            .filter(i -> Double.isNaN(kept[i]) && !Double.isNaN(values[i]))
            .count());
  }

  /**
   * Letter case, a full stop at the end and the encoding of an accent do not tell classes apart.
   */
  public static LayerColumn ofClasses(List<String> given) {
    Map<String, String> spellings = new HashMap<>();
    List<String> cells =
        given.stream()
            .map(
                cell ->
                    spellings.computeIfAbsent(
                        cell,
                        text ->
                            Normalizer.normalize(text, Normalizer.Form.NFC)
                                .replaceFirst("\\.$", "")))
            .toList();
    Map<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    cells.forEach(cell -> counts.merge(cell, 1, Integer::sum));
    counts.keySet().removeIf(cell -> cell.matches("(?i)|[-?]|n/?a|nan|null"));
    List<String> classes =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(counts.size() > MOST_CLASSES ? MOST_CLASSES - 1 : MOST_CLASSES)
            .map(Map.Entry::getKey)
            .sorted(String.CASE_INSENSITIVE_ORDER)
            .collect(Collectors.toCollection(ArrayList::new));
    Map<String, Integer> indices = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    counts
        .keySet()
        .forEach(
            cell ->
                indices.put(cell, classes.contains(cell) ? classes.indexOf(cell) : classes.size()));
    if (counts.size() > classes.size()) {
      classes.add(counts.size() - classes.size() + " others");
    }
    return new LayerColumn(
        cells.stream()
            .mapToDouble(cell -> indices.containsKey(cell) ? indices.get(cell) : Double.NaN)
            .toArray(),
        classes,
        0);
  }
}
