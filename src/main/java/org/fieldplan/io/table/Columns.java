package org.fieldplan.io.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its coordinates.
 *
 * @param header the index of the header among the table's rows, or −1 if there is none
 * @param x the column of eastings or longitudes
 * @param degrees whether the columns are longitude and latitude
 * @param decimal the decimal mark, or null to work it out
 */
public record Columns(int header, int x, int y, boolean degrees, @Nullable Decimal decimal) {
  static final int SEARCHED_ROWS = 60;
  private static final String FILLER =
      "coord(inate)?s?|point|pos(ition)?|gps|utm|rd|wgs(84)?|dd|dms|decimal|deg(rees?)?|m|met(er|re)s?|ft|feet|km";
  private static final Pattern PADDING =
      Pattern.compile(
          "^(?:"
              + FILLER
              + ")(?=[xy]$|l[ao]|east|north)|(?<=^[xy]|lat|lon|long|ing|ude)(?:"
              + FILLER
              + ")$");

  /** The kinds of header, in the order in which a table that has several is read. */
  private enum Kind {
    DEGREES("lon|long|lng|longitude|longitud|lange|laenge", "lat|latitude|latitud|breite"),
    PLAIN("x", "y"),
    COMPASS("eastings?|east|rechtswert", "northings?|north|hochwert");

    private final String east;
    private final String north;

    Kind(String east, String north) {
      this.east = east;
      this.north = north;
    }
  }

  /** Finds the coordinates by their headers. Of a table with both kinds, takes the preferred. */
  public static Columns find(Table table, boolean preferDegrees) {
    int header = headerRow(table);
    if (header < 0) {
      throw new InputException(
          "No header row names the coordinates. Call their columns x and y, easting and northing, or longitude and latitude. Row "
              + table.rows().get(0).number()
              + " has: "
              + Figures.shortened(String.join(", ", table.rows().get(0).cells())));
    }
    Table.Row row = table.rows().get(header);
    List<Kind> kinds = Arrays.stream(Kind.values()).filter(kind -> has(row, kind)).toList();
    List<Kind> filled =
        kinds.stream()
            .filter(kind -> isFilled(table, header, matching(row, kind.east)[0]))
            .toList();
    List<Kind> open = filled.isEmpty() ? kinds : filled;
    Kind kind =
        open.stream()
            .filter(each -> (each == Kind.DEGREES) == preferDegrees)
            .findFirst()
            .orElse(open.get(0));
    return new Columns(
        header, only(row, kind.east), only(row, kind.north), kind == Kind.DEGREES, null);
  }

  /** A start for the user to correct: as {@link #find}, or else a guess. */
  public static Columns findOrGuess(Table table, boolean preferDegrees) {
    try {
      return find(table, preferDegrees);
    } catch (InputException e) {
      // Coordinates have more digits than ids and counts do.
      Table.Row last = table.rows().get(table.rows().size() - 1);
      int[] likely =
          IntStream.range(0, last.width())
              .filter(i -> last.cell(i).matches("-?[\\d.,]{4,}"))
              .toArray();
      return new Columns(
          anyHeaderRow(table),
          likely.length > 1 ? likely[0] : 0,
          likely.length > 1 ? likely[1] : 1,
          false,
          null);
    }
  }

  /** Whether a header row names coordinates. */
  public static boolean hasCoordinates(Table table) {
    return headerRow(table) >= 0;
  }

  public Columns withDecimal(@Nullable Decimal value) {
    return new Columns(header, x, y, degrees, value);
  }

  /** Whether a table has sample ids but no coordinates, or a column for a usual soil test. */
  public static boolean looksLikeResults(Table table) {
    int header = headerOf(table);
    return header >= 0
        && matching(
                    table.rows().get(header),
                    "ph|ec|om|p|k|mg|ca|zn|zinc|clay|value|result"
                        + (hasCoordinates(table) ? "" : "|id|sample.*"))
                .length
            > 0;
  }

  /** The index of the header, whether or not it names coordinates; −1 if there is none. */
  public static int headerOf(Table table) {
    return hasCoordinates(table) ? headerRow(table) : anyHeaderRow(table);
  }

  /** The last row without numbers before the first full row with one, or −1. */
  private static int anyHeaderRow(Table table) {
    int header = -1;
    for (int i = 0; i < Math.min(SEARCHED_ROWS, table.rows().size()); i++) {
      Table.Row row = table.rows().get(i);
      boolean numbers =
          row.cells().stream()
              .anyMatch(
                  cell ->
                      Decimal.POINT.parse(cell).isPresent()
                          || Decimal.COMMA.parse(cell).isPresent());
      if (numbers && (header >= 0 || row.width() == table.width())) {
        break;
      }
      if (!numbers
          && row.width() > 1
          && (header < 0 || row.width() > table.rows().get(header).width())) {
        header = i;
      }
    }
    return header;
  }

  /** The columns whose headers, without units, spaces and letter case, match a pattern. */
  public static int[] matching(Table.Row header, String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    return IntStream.range(0, header.cells().size())
        .filter(i -> wanted.matcher(plain(header.cell(i))).matches())
        .toArray();
  }

  private static int headerRow(Table table) {
    return IntStream.range(0, Math.min(SEARCHED_ROWS, table.rows().size()))
        .filter(i -> Arrays.stream(Kind.values()).anyMatch(kind -> has(table.rows().get(i), kind)))
        .findFirst()
        .orElse(-1);
  }

  private static boolean has(Table.Row row, Kind kind) {
    return matching(row, kind.east).length > 0 && matching(row, kind.north).length > 0;
  }

  private static boolean isFilled(Table table, int header, int column) {
    return table.rows().stream().skip(header + 1L).anyMatch(row -> !row.cell(column).isEmpty());
  }

  private static int only(Table.Row row, String pattern) {
    int[] found = matching(row, pattern);
    if (found.length > 1) {
      throw new InputException(
          "Two columns could hold one coordinate: \""
              + row.cell(found[0])
              + "\" (column "
              + (found[0] + 1)
              + ") and \""
              + row.cell(found[1])
              + "\" (column "
              + (found[1] + 1)
              + "). Rename or remove one.");
    }
    return found[0];
  }

  private static String plain(String header) {
    if (header.length() > 60) {
      return "";
    }
    String letters =
        Normalizer.normalize(header, Normalizer.Form.NFKD)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[(\\[].*", "")
            .replaceAll("[^a-z0-9]", "");
    return PADDING.matcher(PADDING.matcher(letters).replaceAll("")).replaceAll("");
  }
}
