package org.fieldplan.io.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/** The cells of a sensor log: its readings, its gaps and its prices. */
@Internal
public final class LogCells {
  private static final Pattern CURRENCY = Pattern.compile("\\p{Z}?(\\p{Sc})\\p{Z}?");
  private static final Pattern GAP =
      Pattern.compile(
          "(?i)|-+|\\.|n\\.?/?[ad]\\.?|nan|null|none|missing|err(or)?|#.*|[-+]?inf|-(99+|6999|7999)([.,][09]+)?|9999+([.,][09]+)?");

  private LogCells() {}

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

  /** Refuses a row with more cells than the header. */
  public static void checkWidths(Table table, Table.Row header, List<Table.Row> rows) {
    rows.forEach(row -> Records.checkWidth(table, header, row));
  }

  /** Whether a sample of a column has more words than numbers. */
  public static boolean isText(List<Table.Row> rows, int column) {
    return IntStream.range(0, 60)
            .mapToObj(i -> rows.get((int) ((long) i * rows.size() / 60)).cell(column))
            .mapToInt(cell -> Decimal.isNumber(cell) ? -1 : GAP.matcher(cell).matches() ? 0 : 1)
            .sum()
        > 0;
  }

  /** Whether a column numbers the rows, up or down. The count may start again now and then. */
  public static boolean isCounter(List<Table.Row> rows, int column) {
    return rows.size() > 2
        && rows.stream().allMatch(row -> row.cell(column).matches("\\d{1,9}"))
        && Math.abs(
                IntStream.range(1, rows.size())
                    .map(
                        i ->
                            Integer.parseInt(rows.get(i).cell(column))
                                - Integer.parseInt(rows.get(i - 1).cell(column)))
                    .filter(step -> Math.abs(step) == 1)
                    .sum())
            >= 0.95 * (rows.size() - 1);
  }

  /** The decimal mark of some columns, by a sample of the rows. */
  public static Decimal mark(Table table, List<Table.Row> rows, int... columns) {
    int step = (int) (1 + (long) rows.size() * columns.length / 50_000);
    return Decimal.of(
        table,
        IntStream.iterate(0, i -> i < rows.size(), i -> i + step).mapToObj(rows::get).toList(),
        columns);
  }

  /** A column of times that are plain numbers. */
  public static double[] times(
      Table table, List<Table.Row> rows, int column, Optional<Decimal> given) {
    Decimal mark = given.orElseGet(() -> mark(table, rows, column));
    return rows.stream()
        .mapToDouble(
            row ->
                row.value(column, mark)
                    .orElseThrow(() -> new InputException("Row " + row.number() + " has no time.")))
        .toArray();
  }

  /** The number in a cell, or NaN for a gap. */
  public static double reading(Table.Row row, int column, Decimal mark, String title) {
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
            + title
            + " is no reading. Empty the cell if it is a gap.");
    return number.getAsDouble();
  }
}
