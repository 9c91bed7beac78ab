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
 * @param stated the letter that the angles' title or unit gives for all rows; or empty
 * @param meaningOfO "E" for Ost and oost, "W" for ouest and oeste, or empty where nothing tells
 *     which
 */
record Hemisphere(String sides, int column, String stated, String meaningOfO) {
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
    String heading = header.cell(angles) + " " + units.cell(angles);
    return new Hemisphere(
        sides,
        column,
        stated(heading, sides),
        meaningOfO(heading, header.cell(column), header.cell(columns.y())));
  }

  /** The other letter of a title such as "O/W" tells, and so does the language of the titles. */
  private static String meaningOfO(String angles, String letters, String latitude) {
    String words =
        " "
            + String.join(" ", Heading.words(letters))
            + " "
            + String.join(
                " ",
                Heading.words(angles + " " + latitude).stream()
                    .filter(word -> word.length() > 1)
                    .toList())
            + " ";
    if (words.matches(".* (w|ow|lae?nge\\w*|le?ngte\\w*|l[ae]+ngd\\w*) .*")) {
      return "E";
    }
    return words.matches(".* (e|eo|longitud|longitudine) .*") ? "W" : "";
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
  private static String stated(String title, String sides) {
    List<String> words = Heading.words(title);
    boolean north = sides.equals("NS");
    if (!north && words.contains("o") && !words.contains("e") && !words.contains("w")) {
      return "O";
    }
    boolean negative =
        words.stream()
                .anyMatch(
                    word ->
                        word.matches(
                            north ? "s|south|sud|sur|sul|zuid" : "w|west|ouest|oeste|ovest"))
            && words.stream()
                .noneMatch(word -> word.matches((north ? "n|north" : "e|east") + "|neg\\w*|minus"))
            && !title.matches(".*[ (\\[=]-(\\W|ve|[SWsw]\\W*[)\\]]).*");
    return negative ? sides.substring(1) : "";
  }

  /** The angle with its sign. Empty where the row gives no side, or contradicts itself. */
  OptionalDouble signed(double angle, Table.Row row) {
    if (column < 0 && stated.isEmpty()) {
      return OptionalDouble.of(angle);
    }
    String letter =
        (column < 0 ? stated : letter(row.cell(column), sides)).replace("O", meaningOfO);
    if (column < 0 && angle < 0) {
      return OptionalDouble.of(angle);
    }
    if (letter.equals(sides.substring(1)) || (letter.isEmpty() && angle <= 0)) {
      return OptionalDouble.of(-Math.abs(angle));
    }
    return letter.isEmpty() || angle < 0 ? OptionalDouble.empty() : OptionalDouble.of(angle);
  }
}
