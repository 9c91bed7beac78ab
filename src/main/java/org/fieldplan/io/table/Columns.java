package org.fieldplan.io.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its coordinates.
 *
 * @param header the index of the header among the table's rows, or −1 if there is none
 * @param x the column of eastings or longitudes
 * @param degrees whether the columns are longitude and latitude
 * @param decimal the decimal mark, or null to work it out
 * @param reversed where x and y are one column: whether its order is not the one worked out
 */
public record Columns(
    int header,
    int x,
    int y,
    boolean degrees,
    @Nullable Decimal decimal,
    @Internal boolean reversed) {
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
    DEGREES(Axis.LONGITUDE, Axis.LATITUDE),
    PLAIN(Axis.X, Axis.Y),
    COMPASS(Axis.EAST, Axis.NORTH),
    LETTERS(Axis.E, Axis.N);

    private final Axis east;
    private final Axis north;

    Kind(Axis east, Axis north) {
      this.east = east;
      this.north = north;
    }
  }

  @Internal
  public Columns {}

  public Columns(int header, int x, int y, boolean degrees, @Nullable Decimal decimal) {
    this(header, x, y, degrees, decimal, false);
  }

  /** Finds the coordinates by their headers. Of a table with both kinds, takes the preferred. */
  public static Columns find(Table table, boolean preferDegrees) {
    int header = headerRow(table);
    if (header < 0) {
      int any = HeaderRow.of(table);
      int both = Pair.column(table, any);
      if (both >= 0) {
        return new Columns(any, both, both, false, null);
      }
      throw new InputException(
          "No header row names the coordinates. Call their columns x and y, easting and northing, or longitude and latitude. Row "
              + table.rows().get(0).number()
              + " has: "
              + Figures.shortened(String.join(", ", table.rows().get(0).cells())));
    }
    Table.Row row = table.rows().get(header);
    List<Kind> kinds = Arrays.stream(Kind.values()).filter(kind -> has(row, kind)).toList();
    List<Kind> filled =
        kinds.stream().filter(kind -> isFilled(table, header, kind.east.in(row)[0])).toList();
    List<Kind> open = filled.isEmpty() ? kinds : filled;
    Kind kind =
        open.stream()
            .filter(each -> (each == Kind.DEGREES) == preferDegrees)
            .findFirst()
            .orElse(open.get(0));
    return new Columns(
        header,
        only(table, header, kind.east),
        only(table, header, kind.north),
        kind == Kind.DEGREES,
        null);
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
          HeaderRow.of(table),
          likely.length > 1 ? likely[0] : 0,
          likely.length > 1 ? likely[1] : 1,
          false,
          null);
    }
  }

  /** Whether a header row names coordinates, or one column holds both. */
  public static boolean hasCoordinates(Table table) {
    return headerRow(table) >= 0 || Pair.column(table, HeaderRow.of(table)) >= 0;
  }

  public Columns withDecimal(@Nullable Decimal value) {
    return new Columns(header, x, y, degrees, value, reversed);
  }

  /** Whether a table has sample ids but no coordinates, or a column for a usual soil test. */
  public static boolean looksLikeResults(Table table) {
    int header = headerOf(table);
    return header >= 0
        && (namesSoilTest(table.rows().get(header))
            || (!hasCoordinates(table) && Heading.idColumn(table.rows().get(header)) >= 0));
  }

  /** Whether a header has a column for a usual soil test. */
  @Internal
  public static boolean namesSoilTest(Table.Row header) {
    return matching(header, "ph|ec|om|p|k|mg|ca|zn|zinc|clay|value|result|wert|valeur|valor").length
        > 0;
  }

  /** The index of the header, whether or not it names coordinates; −1 if there is none. */
  public static int headerOf(Table table) {
    int named = headerRow(table);
    return named >= 0 ? named : HeaderRow.of(table);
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
    return row.width() > 1 && kind.east.in(row).length > 0 && kind.north.in(row).length > 0;
  }

  private static boolean isFilled(Table table, int header, int column) {
    return table.rows().stream().skip(header + 1L).anyMatch(row -> !row.cell(column).isEmpty());
  }

  private static int only(Table table, int header, Axis axis) {
    Table.Row row = table.rows().get(header);
    // A column such as "Lat N/S" holds only the letters.
    int[] all = axis.in(row);
    int[] numbers =
        Arrays.stream(all)
            .filter(
                i ->
                    table.rows().stream()
                        .skip(header + 1L)
                        .limit(20)
                        .anyMatch(each -> each.cell(i).matches(".*\\d.*")))
            .toArray();
    int[] found = numbers.length == 0 ? all : numbers;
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
