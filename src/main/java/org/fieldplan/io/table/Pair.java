package org.fieldplan.io.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Both coordinates of a place as one cell writes them, in the order written.
 *
 * @param wellKnown whether the cell is a POINT in well-known text, which puts x first
 */
record Pair(String first, String second, boolean wellKnown) {
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?is)(SRID=\\d+;\\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*(Z|M|ZM)?\\s*(\\(.*|EMPTY)");
  private static final Pattern POINT =
      Pattern.compile(
          "(?i)(?:SRID=\\d+;\\s*)?(?:MULTI)?POINT\\s*(?:Z|M|ZM)?\\s*[(\\s]+([^\\s(),]+)\\s+([^\\s(),]+)[^,]*\\)");
  private static final String NUMBER = "([-+−]?(?:\\d{1,3}[.,]\\d{3,}|\\d{5,8}(?:[.,]\\d+)?)°?)";
  private static final String ANGLE = "\\d[\\d\\s.,°º˚:'’′\"″”]*";
  private static final List<Pattern> FORMS =
      Stream.of(
              NUMBER + "\\s*[,;/|\\s]\\s*" + NUMBER + "(?:[,;\\s]\\s*-?\\d+(?:\\.\\d+)?)?",
              "([-+]?\\d{1,3}\\.\\d+)\\s*[,;]\\s*([-+]?\\d{1,3}\\.\\d+)",
              "(" + ANGLE + "[NSEW])[,;/\\s]*(" + ANGLE + "[NSEW])",
              "([NSEW]\\s*" + ANGLE + "?)[,;/\\s]*([NSEW]\\s*" + ANGLE + ")")
          .map(form -> Pattern.compile("(?:geo:|[(\\[])?\\s*" + form + "\\s*[)\\]]?"))
          .toList();

  static Optional<Pair> of(String cell) {
    if (cell.length() < 7 || cell.length() > 150) {
      return Optional.empty();
    }
    return Stream.concat(Stream.of(POINT), FORMS.stream())
        .map(form -> form.matcher(cell))
        .filter(Matcher::matches)
        .map(parts -> new Pair(parts.group(1).strip(), parts.group(2).strip(), isShape(cell)))
        .filter(
            pair ->
                pair.wellKnown
                    || pair.isLettered() == (pair.isNorth(pair.first) != pair.isNorth(pair.second)))
        .findFirst();
  }

  /** Whether a cell is a geometry in well-known text. */
  static boolean isShape(String cell) {
    return SHAPE.matcher(cell).matches();
  }

  /** Whether compass letters say which is which. */
  boolean isLettered() {
    return !wellKnown && first.matches(".*[NSEW].*");
  }

  boolean isNorth(String part) {
    return part.matches(".*[NS].*");
  }

  /** The column below a header whose cells are mostly pairs or shapes; or −1. */
  static int column(Table table, int header) {
    List<Table.Row> rows = table.rows().stream().skip(header + 1L).limit(20).toList();
    Table.Row titles = header < 0 ? new Table.Row(0, List.of()) : table.rows().get(header);
    // Lines that were split at the wrong separator look like one column of pairs.
    if (table.width() == 1
        && !rows.isEmpty()
        && !isShape(rows.get(0).cell(0))
        && titles.cell(0).matches("|.*[,;|\\t].*")) {
      return -1;
    }
    return IntStream.range(0, table.width())
        .filter(
            i ->
                2
                        * rows.stream()
                            .map(row -> row.cell(i))
                            .filter(cell -> isShape(cell) || of(cell).isPresent())
                            .count()
                    > rows.size())
        .findFirst()
        .orElse(-1);
  }
}
