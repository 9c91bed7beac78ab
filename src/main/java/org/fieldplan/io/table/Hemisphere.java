package org.fieldplan.io.table;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a table says of the side that an angle is on, apart from the angle's own cell: in a column
 * of letters, or for all rows in the title or the unit.
 *
 * @param sides the letters of the positive and the negative side, "NS" or "EW"
 * @param column the column of letters, or −1
 * @param title that column's title
 * @param negative whether the title or the unit says that the numbers count south or west
 */
record Hemisphere(String sides, int column, String title, boolean negative) {
  private static final Pattern TITLE =
      Pattern.compile(
          ".*(hemi|halbkugel|halfrond|ref|dir).*|hem|ns|sn|ew|we|ow|eo|oe|northsouth|eastwest|(lat|lon|long)(itude)?(h|hem|ns|ew|ind|sign)");
  private static final Pattern LETTERS =
      Pattern.compile("(?i)[NS]?[ /]?[EWO]?|north|south|east|west");

  /** The column of letters has a title that says so, or stands right beside the angles. */
  static Hemisphere of(
      String sides, Table.Row header, Table.Row units, List<Table.Row> rows, Columns columns) {
    int angles = sides.equals("NS") ? columns.y() : columns.x();
    boolean paired = isBeside(rows, columns.y(), "NS") && isBeside(rows, columns.x(), "EW");
    int column =
        IntStream.range(0, rows.get(0).cells().size())
            .filter(
                i ->
                    TITLE.matcher(String.join("", Heading.words(header.cell(i)))).matches()
                        || (Math.abs(i - angles) == 1 && (paired || header.cell(i).isEmpty())))
            .filter(i -> holds(rows, i, sides))
            .findFirst()
            .orElse(-1);
    return new Hemisphere(
        sides,
        column,
        header.cell(column),
        saysNegative(header.cell(angles) + " " + units.cell(angles), sides));
  }

  private static boolean isBeside(List<Table.Row> rows, int angles, String sides) {
    return holds(rows, angles - 1, sides) || holds(rows, angles + 1, sides);
  }

  private static boolean holds(List<Table.Row> rows, int column, String sides) {
    List<String> cells =
        rows.stream()
            .limit(50)
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return 2 * cells.stream().filter(cell -> !letter(cell, sides).isEmpty()).count() > cells.size();
  }

  /** The letter for this axis in a cell such as "S", "West" or "SW"; or empty. */
  private static String letter(String cell, String sides) {
    String letters = cell.length() > 3 ? cell.substring(0, 1) : cell;
    return LETTERS.matcher(cell).matches()
        ? letters.toUpperCase(Locale.ROOT).replaceAll(sides.equals("NS") ? "[^NS]" : "[^EWO]", "")
        : "";
  }

  /** "deg W" does. "E/W" and "west negative" only explain the signs that the numbers have. */
  private static boolean saysNegative(String title, String sides) {
    List<String> words = Heading.words(title);
    boolean north = sides.equals("NS");
    return words.stream()
            .anyMatch(
                word ->
                    word.matches(north ? "s|south|sud|sur|sul|zuid" : "w|west|ouest|oeste|ovest"))
        && words.stream()
            .noneMatch(word -> word.matches((north ? "n|north" : "e|east") + "|neg\\w*|minus"))
        && !title.matches(".*[ (\\[=]-(\\W|ve|[SWsw]\\W*[)\\]]).*");
  }

  /** The angle with its sign. Empty where the row gives no side, or contradicts itself. */
  OptionalDouble signed(double angle, Table.Row row) {
    if (column < 0) {
      return OptionalDouble.of(negative ? -Math.abs(angle) : angle);
    }
    String letter = letter(row.cell(column), sides);
    if (letter.equals("O")) {
      // Ost and oost are east, but ouest and oeste are west: the other letter of the title tells.
      List<String> words = Heading.words(title);
      letter =
          words.contains("w") || words.contains("ow")
              ? "E"
              : words.contains("e") || words.contains("eo") ? "W" : "";
    }
    if (letter.equals(sides.substring(1)) || (letter.isEmpty() && angle <= 0)) {
      return OptionalDouble.of(-Math.abs(angle));
    }
    return letter.isEmpty() || angle < 0 ? OptionalDouble.empty() : OptionalDouble.of(angle);
  }
}
