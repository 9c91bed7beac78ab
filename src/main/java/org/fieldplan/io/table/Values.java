package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.Names;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in a column of lab results. "&lt;0.05" counts as half its limit and "&gt;50" as its
 * limit, and a rating beside a number is dropped. A cell with no number, a placeholder or an
 * impossible value costs its own row.
 *
 * @param numbers one for each row, empty where the row has none
 * @param notes what each rule was applied to
 */
public record Values(List<OptionalDouble> numbers, List<String> notes) {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-–—.?*]+|#?n[./]? ?[adsb]\\.?|#[A-Z/0]+[!?]|nan|null|none|missing|not detected|b\\.?d\\.?l\\.?|<? ?(lo[dq]|m?dl)|-999+([.,]0+)?");
  private static final String RATING =
      "(?-i:V?[LH]|[MOSA-E]|EX?|OPT|VL|AO|BO)|opt(\\.|imum|imal)?|(very )?(low|high)|med(ium)?|adequate|sufficient|deficient|excessive";
  private static final String UNIT =
      "%|pp[mb]|[a-zµμ]{1,4}\\(?\\+?\\)? ?/ ?\\d{0,3} ?[a-z]{1,4}\\d?";
  private static final Pattern RESULT =
      Pattern.compile(
          "(?iu)(?:(?<before>"
              + RATING
              + ")\\s+)?(?<limit>[<>≤≥]?)=?\\s*(?<number>[-+−]?[\\d.,][\\d.,'’\\p{Z}]*?(?:e[-+]?\\d+)?)\\s*(?<unit>"
              + UNIT
              + ")?\\s*(?:[(\\[]?(?<after>"
              + RATING
              + "|\\*+)[)\\]]?)?");

  /** An O or an S right after a digit may be meant for 0 or 5. */
  private static final Pattern TYPO = Pattern.compile(".*\\d[OS]");

  private static final Pattern UNIT_CELL = Pattern.compile("(?iu)[(\\[].*[)\\]]|" + UNIT);

  /** A cell taken apart. The limit is "&lt;", "&gt;" or empty. */
  private record Cell(String limit, String number, String unit, boolean rated) {
    static Optional<Cell> of(String text) {
      if (text.length() > 60 || TYPO.matcher(text).matches() || MISSING.matcher(text).matches()) {
        return Optional.empty();
      }
      return Optional.of(RESULT.matcher(text))
          .filter(parts -> parts.matches() && Decimal.isNumber(parts.group("number")))
          .map(
              parts ->
                  new Cell(
                      parts.group("limit").replace('≤', '<').replace('≥', '>'),
                      parts.group("number"),
                      Objects.toString(parts.group("unit"), "").replace(" ", ""),
                      parts.group("before") != null || parts.group("after") != null));
    }

    /** Where only one mark gives a number, the column's own need not be that one. */
    double value(Decimal mark) {
      Decimal other = mark == Decimal.POINT ? Decimal.COMMA : Decimal.POINT;
      double value = mark.parse(number).orElseGet(() -> other.parse(number).orElseThrow());
      return limit.equals("<") ? value / 2 : value;
    }
  }

  /** Whether a cell holds a result. */
  @Internal
  public static boolean isResult(String cell) {
    return Cell.of(cell).isPresent();
  }

  /** Whether a cell is empty, or says that there is no result. */
  @Internal
  public static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Whether a cell holds nothing but a unit. */
  @Internal
  public static boolean isUnit(String cell) {
    return UNIT_CELL.matcher(cell).matches() && !isMissing(cell);
  }

  /** The decimal mark is worked out if it is null. */
  public static Values of(
      Table table, Table.Row header, List<Table.Row> rows, int column, @Nullable Decimal given) {
    List<Optional<Cell>> cells = rows.stream().map(row -> Cell.of(row.cell(column))).toList();
    check(table, header, rows, cells, column);
    Decimal decimal = given != null ? given : Decimal.of(table, bare(rows, cells, column), column);
    double[] all =
        IntStream.range(0, rows.size())
            .mapToDouble(
                i -> {
                  Decimal mark = rows.get(i).numeric().contains(column) ? Decimal.POINT : decimal;
                  return cells.get(i).map(cell -> cell.value(mark)).orElse(Double.NaN);
                })
            .toArray();
    Placeholders rules =
        new Placeholders(
            Heading.of(header.cell(column)), Arrays.stream(all).filter(Double::isFinite).toArray());
    List<OptionalDouble> numbers =
        Arrays.stream(all)
            .mapToObj(
                value ->
                    Double.isNaN(value) || rules.isImpossible(value)
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(value))
            .toList();
    Notes notes = new Notes(header, rows, column);
    notes.leftOut(i -> isMissing(rows.get(i).cell(column)), "with no number");
    notes.leftOut(
        i -> cells.get(i).isEmpty() && !isMissing(rows.get(i).cell(column)),
        "with text in place of a number");
    notes.leftOut(
        i -> cells.get(i).isPresent() && numbers.get(i).isEmpty(),
        "with a placeholder or an impossible value");
    notes.count(
        cells, cell -> cell.limit.equals("<"), "below a detection limit taken as half that limit");
    notes.count(cells, cell -> cell.limit.equals(">"), "above a limit taken as that limit");
    notes.count(cells, Cell::rated, "had rating letters or marks, which were dropped");
    Placeholders.outlier(numbers.stream().flatMapToDouble(OptionalDouble::stream).toArray())
        .ifPresent(value -> notes.doubt(numbers.indexOf(OptionalDouble.of(value))));
    return new Values(numbers, notes.said);
  }

  private static void check(
      Table table, Table.Row header, List<Table.Row> rows, List<Optional<Cell>> cells, int column) {
    String name = "Column \"" + Figures.shortened(header.cell(column)) + "\"";
    long found = cells.stream().filter(Optional::isPresent).count();
    List<Table.Row> text =
        IntStream.range(0, rows.size())
            .filter(i -> cells.get(i).isEmpty() && !isMissing(rows.get(i).cell(column)))
            .mapToObj(rows::get)
            .toList();
    if (text.size() > found) {
      throw new InputException(
          name
              + " holds text, such as \""
              + Figures.shortened(text.get(0).cell(column))
              + "\" in row "
              + text.get(0).number()
              + ". Choose a column of numbers.");
    }
    InputException.require(
        found > 0,
        name
            + " has no numbers."
            + (table.separator() == Table.SHEET
                ? " If it holds formulas, open the workbook in a spreadsheet and save it."
                : ""));
    List<String> units =
        Stream.concat(
                Stream.of(Heading.of(header.cell(column)).unit()).filter(Values::isUnit),
                cells.stream().flatMap(Optional::stream).map(Cell::unit))
            .filter(unit -> !unit.isEmpty())
            .map(unit -> unit.toLowerCase(Locale.ROOT).replace(" ", "").replace("ppm", "mg/kg"))
            .distinct()
            .toList();
    InputException.require(
        units.size() < 2,
        name
            + " mixes the units "
            + Figures.shortened(String.join(" and ", units))
            + ". Convert its results to one.");
  }

  /** The rows with only the number left in this column. */
  private static List<Table.Row> bare(
      List<Table.Row> rows, List<Optional<Cell>> cells, int column) {
    List<Table.Row> bare = new ArrayList<>(rows);
    for (int i = 0; i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      if (cells.get(i).isPresent()) {
        List<String> texts = new ArrayList<>(row.cells());
        texts.set(column, cells.get(i).get().number);
        bare.set(i, new Table.Row(row.number(), texts, row.numeric()));
      }
    }
    return bare;
  }

  /** Words what the rules did. */
  private static final class Notes {
    private final List<String> said = new ArrayList<>();
    private final Table.Row header;
    private final List<Table.Row> rows;
    private final int column;

    Notes(Table.Row header, List<Table.Row> rows, int column) {
      this.header = header;
      this.rows = rows;
      this.column = column;
    }

    void leftOut(IntPredicate rule, String reason) {
      List<Table.Row> met =
          IntStream.range(0, rows.size()).filter(rule).mapToObj(rows::get).toList();
      String held =
          met.stream()
              .map(row -> row.cell(column))
              .filter(cell -> !cell.isEmpty())
              .distinct()
              .limit(3)
              .map(cell -> "\"" + Figures.shortened(cell) + "\"")
              .collect(Collectors.joining(", "));
      if (!met.isEmpty()) {
        said.add(
            Names.count(met.size(), "result")
                + " "
                + reason
                + (held.isEmpty() ? "" : " (" + held + ")")
                + " left out: "
                + Heading.naming(header, met)
                + ".");
      }
    }

    void count(List<Optional<Cell>> cells, Predicate<Cell> rule, String effect) {
      long count = cells.stream().flatMap(Optional::stream).filter(rule).count();
      if (count > 0) {
        said.add(Names.count(count, "result") + " " + effect + ".");
      }
    }

    void doubt(int index) {
      said.add(
          "Check "
              + Heading.naming(header, List.of(rows.get(index)))
              + ": its "
              + rows.get(index).cell(column)
              + " is far from all the other results. It was kept.");
    }
  }
}
