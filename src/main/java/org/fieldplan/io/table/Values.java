package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Names;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in a column of lab results. "&lt;0.05" counts as half its limit and "&gt;50" as its
 * limit. A cell that is empty or says NA, n.d., -9999 or the like has no number and is left out.
 *
 * @param numbers one for each row, empty where the row has none
 * @param notes how many cells each rule applied to
 */
public record Values(List<OptionalDouble> numbers, List<String> notes) {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-–—.?*]+|#?n[./]? ?[adsb]\\.?|nan|null|none|missing|not detected|b\\.?d\\.?l\\.?|<? ?(lo[dq]|m?dl)|-999+([.,]0+)?");
  private static final Pattern LIMIT = Pattern.compile("^[<>≤≥]=?\\s*");

  /** The decimal mark is worked out if it is null. */
  public static Values of(
      Table table, Table.Row header, List<Table.Row> rows, int column, @Nullable Decimal given) {
    List<Table.Row> bare =
        rows.stream()
            .map(
                row -> new Table.Row(row.number(), row.cells().stream().map(Values::bare).toList()))
            .toList();
    Decimal decimal = given != null ? given : Decimal.of(table, bare, column);
    String name = "Column \"" + Figures.shortened(header.cell(column)) + "\"";
    List<OptionalDouble> numbers = new ArrayList<>();
    List<Table.Row> text = new ArrayList<>();
    for (Table.Row row : rows) {
      String cell = row.cell(column);
      boolean missing = MISSING.matcher(cell).matches();
      OptionalDouble number = missing ? OptionalDouble.empty() : decimal.parse(bare(cell));
      if (!missing && number.isEmpty()) {
        text.add(row);
      }
      numbers.add(
          number.stream().map(value -> cell.matches("[<≤].*") ? value / 2 : value).findAny());
    }
    long found = numbers.stream().filter(OptionalDouble::isPresent).count();
    if (!text.isEmpty()) {
      String example =
          "\"" + Figures.shortened(text.get(0).cell(column)) + "\" in row " + text.get(0).number();
      throw new InputException(
          text.size() > found
              ? name + " holds text, such as " + example + ". Choose a column of numbers."
              : name
                  + " has "
                  + example
                  + ", which is not a number. Correct it, or empty the cell.");
    }
    InputException.require(found > 0, name + " has no numbers.");
    List<String> notes = new ArrayList<>();
    note(notes, rows.size() - found, "with no number (empty, NA, n.d. or the like) left out");
    note(
        notes,
        count(rows, column, "[<≤]=?\\s*[\\d.,].*"),
        "below a detection limit taken as half that limit");
    note(notes, count(rows, column, "[>≥].*"), "above a limit taken as that limit");
    return new Values(numbers, notes);
  }

  private static String bare(String cell) {
    return LIMIT.matcher(cell).replaceFirst("").replaceFirst("\\s*%$", "");
  }

  private static long count(List<Table.Row> rows, int column, String pattern) {
    return rows.stream().filter(row -> row.cell(column).matches(pattern)).count();
  }

  private static void note(List<String> notes, long count, String rule) {
    if (count > 0) {
      notes.add(Names.count(count, "result") + " " + rule + ".");
    }
  }
}
