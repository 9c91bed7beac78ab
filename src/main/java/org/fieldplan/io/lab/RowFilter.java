package org.fieldplan.io.lab;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;

/** Keeps the rows of a sheet that have given values, and words the question of which to keep. */
final class RowFilter {
  private RowFilter() {}

  /**
   * The sheet with only the rows that have one of the values in a column. A * stands for any text.
   */
  static ResultSheet keep(
      ResultSheet sheet, int column, List<String> wanted, Consumer<String> notes) {
    List<Table.Row> rows = sheet.body();
    List<String> present = values(rows, column);
    InputException.require(
        !rows.isEmpty(), InputFile.name(sheet.file()) + ": The table has a header but no rows.");
    Set<String> kept = new HashSet<>();
    for (String value : wanted) {
      List<String> found = matching(present, value);
      if (found.isEmpty()) {
        throw ask(
            InputFile.name(sheet.file()) + ": No row has \"" + value + "\":",
            sheet.headers().get(column),
            present,
            false);
      }
      kept.addAll(found);
    }
    List<Table.Row> blank =
        rows.stream()
            .filter(
                row ->
                    row.cell(column).isEmpty() && row.cells().stream().anyMatch(Values::isResult))
            .toList();
    if (!blank.isEmpty() && !kept.contains("")) {
      notes.accept(
          "Left out "
              + Heading.naming(sheet.headerRow(), blank)
              + ", where \""
              + sheet.headers().get(column)
              + "\" is empty.");
    }
    return only(sheet, row -> kept.contains(row.cell(column)));
  }

  /** A row of units says how to read the coordinates, so it stays too. */
  static ResultSheet only(ResultSheet sheet, Predicate<Table.Row> wanted) {
    List<Table.Row> rows = sheet.body();
    return sheet.withBody(
        rows.stream()
            .filter(
                row ->
                    wanted.test(row)
                        || (row.equals(rows.get(0))
                            && row.cells().stream().noneMatch(Values::isResult)
                            && row.cell(Heading.idColumn(sheet.headerRow())).isEmpty()))
            .toList());
  }

  /** The value in any case and spacing, and with a unit after it if there is only one. */
  private static List<String> matching(List<String> present, String value) {
    String pattern =
        Stream.of(plain(value).split("\\*+", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    Pattern bare = Pattern.compile(pattern);
    Pattern withUnit = Pattern.compile(pattern + "(?<=\\d)(cm|mm|m|in|inch|inches|ft|\")");
    boolean oneUnit =
        present.stream()
                .map(RowFilter::plain)
                .filter(withUnit.asMatchPredicate())
                .distinct()
                .count()
            == 1;
    return present.stream()
        .filter(
            cell ->
                bare.matcher(plain(cell)).matches()
                    || (oneUnit && withUnit.matcher(plain(cell)).matches()))
        .toList();
  }

  /** A label without what people vary in writing it. */
  static String plain(String label) {
    return label
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s\\p{Z}]", "")
        .replaceAll("[\\p{Pd}−]", "-")
        .replaceFirst("^(\\d+)[.,]0+$", "$1");
  }

  /** The different cells of a column, in order. */
  static List<String> values(Collection<Table.Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().toList();
  }

  /** The start of the message leads up to: column "Depth" has "0-15", "15-60". */
  static InputException ask(String start, String title, List<String> values, boolean poolable) {
    String example =
        (Heading.of(title).unit().matches("cm|in") ? Heading.of(title).name() : title)
            + "="
            + values.get(0);
    String where = "--where " + (example.matches("[\\w=.-]*") ? example : "\"" + example + "\"");
    String words =
        start
            + " column \""
            + title
            + "\" has "
            + Question.listed(values)
            + ". Choose which rows to take";
    Question question = new Question.WhichRows(title, values, poolable);
    return poolable
        ? CommandHint.mark(
            question.asked(words + " (" + where + "), or take them all as repeats", "--pool"),
            where)
        : question.asked(words, where);
  }
}
