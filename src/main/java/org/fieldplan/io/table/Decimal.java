package org.fieldplan.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Internal;

/** The mark between a number's whole part and its fraction. The other mark may group thousands. */
public enum Decimal {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern GAPS = Pattern.compile("(?<=\\d)[\\p{Z}'’](?=\\d{3}(\\D|$))");

  private final char mark;
  private final char grouping;
  private final Pattern number;

  Decimal(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
    number =
        Pattern.compile(
            "[-+]?(?:(?:\\d{1,40}|[1-9]\\d{0,2}(?:["
                + grouping
                + "]\\d{3}){1,5})(?:["
                + mark
                + "]\\d{0,40})?|["
                + mark
                + "]\\d{1,40})(?:[eE][-+]?\\d{1,3})?");
  }

  /** The number in a cell, if it holds one that is written with this mark. */
  public OptionalDouble parse(String cell) {
    double plain = plain(cell);
    if (!Double.isNaN(plain)) {
      return OptionalDouble.of(plain);
    }
    int other = cell.indexOf(grouping);
    if (other >= 0 && other > cell.length() - 4) {
      // No group of three digits follows, as for most numbers that have the other mark.
      return OptionalDouble.empty();
    }
    String text = GAPS.matcher(cell.replace('−', '-')).replaceAll("");
    double value =
        number.matcher(text).matches()
            ? Double.parseDouble(text.replace(String.valueOf(grouping), "").replace(mark, '.'))
            : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /**
   * The number if it is digits, with at most a minus sign before them and one mark among them; else
   * NaN. It is quicker than the pattern.
   */
  double plain(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    if (cell.length() == start || cell.length() > 40) {
      return Double.NaN;
    }
    long digits = 0;
    double scale = 0;
    for (int i = start; i < cell.length(); i++) {
      char each = cell.charAt(i);
      if (each >= '0' && each <= '9') {
        digits = 10 * digits + (each - '0');
        scale *= 10;
      } else if (each == mark && i > start && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    // Up to 15 digits and their power of ten are exact, so their quotient is rounded correctly.
    return cell.length() - start > 15
        ? Double.parseDouble(cell.replace(mark, '.'))
        : (1 - 2 * start) * (digits / Math.max(1, scale));
  }

  /**
   * The mark that some columns use. A cell such as 1,234 can be read both ways; if all are like
   * that, the other columns decide, then the separator, and failing that the user is asked.
   */
  static Decimal of(Table table, List<Table.Row> rows, int... columns) {
    List<String> cells = rows.stream().flatMap(row -> texts(row, Arrays.stream(columns))).toList();
    Optional<String> twoWays =
        cells.stream()
            .filter(
                cell ->
                    POINT.parse(cell).isPresent()
                        && COMMA.parse(cell).isPresent()
                        && !POINT.parse(cell).equals(COMMA.parse(cell)))
            .findFirst();
    Optional<Decimal> shown = shownBy(cells.stream());
    if (shown.isPresent() || twoWays.isEmpty()) {
      return shown.orElse(POINT);
    }
    Decimal asDecimal = twoWays.get().contains(".") ? POINT : COMMA;
    if (asDecimal == POINT && table.separator() != ';') {
      return POINT;
    }
    // Six digits are what a national grid's coordinates have, so 181.072 may well be thousands.
    boolean likeThousands =
        cells.stream().allMatch(cell -> cell.isEmpty() || cell.matches("\\d{3}[.,]\\d{3}"));
    return shownBy(rows.stream().flatMap(row -> texts(row, IntStream.range(0, row.width()))))
        .or(() -> Optional.of(asDecimal).filter(mark -> table.separator() == ';' && !likeThousands))
        .orElseThrow(
            () ->
                CommandHint.refusal(
                    "\""
                        + twoWays.get()
                        + "\" could have a decimal mark or a thousands separator. Say which is the decimal mark",
                    "--decimal point or --decimal comma",
                    null));
  }

  /** A number that the file holds as one says nothing of how its text is written. */
  private static Stream<String> texts(Table.Row row, IntStream columns) {
    return columns.filter(column -> !row.numeric().contains(column)).mapToObj(row::cell);
  }

  /** Whether a cell holds a number with either mark. */
  @Internal
  public static boolean isNumber(String cell) {
    return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
  }

  private static Optional<Decimal> shownBy(Stream<String> cells) {
    int lead =
        cells
            .mapToInt(
                cell ->
                    Boolean.compare(POINT.parse(cell).isPresent(), COMMA.parse(cell).isPresent()))
            .sum();
    return lead == 0 ? Optional.empty() : Optional.of(lead > 0 ? POINT : COMMA);
  }
}
