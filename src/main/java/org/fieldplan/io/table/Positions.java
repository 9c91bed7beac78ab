package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Names;

/** How a table's rows write their places, as worked out from all of them, and each row's place. */
@Internal
public final class Positions {
  private static final double FOOT = 0.3048;
  private static final double SURVEY_FOOT = 1200.0 / 3937;
  private static final Pattern SUFFIX = Pattern.compile("\\s*m\\s?[EN]?$");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?\\d{1,20}([.,]\\d{1,30})?([eE][-+]?\\d{1,3})?");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+);");

  private final Columns columns;
  private final Table.Row header;
  private final List<String> notes = new ArrayList<>();
  private final List<Hemisphere> sides;
  private final List<Integer> subdivisions;
  private final String units;
  private final String system;
  private final boolean northFirst;
  private final Notation notation;
  private final Decimal decimal;

  /**
   * Whether a bare number in each of two columns is all that a place takes, as in most long logs.
   */
  private final boolean plain;

  private enum Notation {
    NUMBERS,
    ANGLES,
    /** As GPS receivers log them: 5206.0237 is 52° 6.0237′. */
    PACKED_MINUTES
  }

  Positions(
      Table table, Columns columns, Table.Row header, Table.Row unitsRow, List<Table.Row> rows) {
    this.columns = columns;
    this.header = header;
    units = header.cell(columns.x()) + " " + unitsRow.cell(columns.x());
    sides =
        Stream.of("EW", "NS")
            .map(each -> Hemisphere.of(each, header, unitsRow, rows, columns))
            .toList();
    boolean whole =
        columns.degrees()
            && rows.stream().limit(50).noneMatch(row -> row.cell(columns.y()).matches(".*[.,°].*"));
    subdivisions =
        Stream.of(columns.x(), columns.y())
            .map(column -> whole ? subdivisions(column) : 0)
            .toList();
    Matcher srid = SRID.matcher(rows.get(0).cell(columns.x()));
    system = srid.lookingAt() ? srid.group(1) : "";
    northFirst = columns.x() == columns.y() && (isNorthFirst(rows) != columns.reversed());
    List<Table.Row> split = rows.stream().map(this::split).toList();
    notation = notation(split.stream().limit(500).toList());
    decimal =
        notation != Notation.NUMBERS
            ? Decimal.POINT
            : columns.decimal() != null
                ? columns.decimal()
                : columns.x() == columns.y()
                    ? Decimal.of(table, split, 0, 1)
                    : Decimal.of(table, rows, columns.x(), columns.y());
    plain =
        columns.x() != columns.y()
            && table.separator() != Table.SHEET
            && notation != Notation.PACKED_MINUTES
            && subdivisions.equals(List.of(0, 0))
            && sides.stream().allMatch(side -> side.column() < 0 && side.stated().isEmpty());
  }

  /** By the title, else by what can be a latitude, else as maps and phones write degrees. */
  private boolean isNorthFirst(List<Table.Row> rows) {
    List<Pair> pairs =
        rows.stream().limit(50).flatMap(row -> Pair.of(row.cell(columns.x())).stream()).toList();
    InputException.require(
        !pairs.isEmpty() || Pair.isShape(rows.get(0).cell(columns.x())),
        "The two coordinates must come from different columns, unless one holds both.");
    String title = String.join("", Heading.words(header.cell(columns.x())));
    if (pairs.isEmpty() || pairs.get(0).wellKnown() || pairs.get(0).isLettered()) {
      return false;
    }
    if (title.matches(".*(lat.*l(on|ng)|breite.*lange|north.*east|yx).*")) {
      return true;
    }
    Pair middle = pairs.get(pairs.size() / 2);
    if (title.matches(".*(l(on|ng).*lat|lange.*breite|xy).*") || !(size(middle.first()) <= 90)) {
      return false;
    }
    // KML adds a height and GeoJSON brackets, and both put the longitude first.
    boolean northFirst =
        size(middle.second()) > 90
            || !rows.get(0).cell(columns.x()).matches("\\[.*|([-+]?\\d+\\.\\d+,){2}[-\\d.]+");
    if (size(middle.second()) <= 90 && !columns.reversed()) {
      notes.add(
          "Column \""
              + header.cell(columns.x())
              + "\" was read as "
              + (northFirst ? "latitude" : "longitude")
              + " first. If that is wrong, call it \""
              + (northFirst ? "lon lat" : "lat lon")
              + "\".");
    }
    return northFirst;
  }

  private static double size(String cell) {
    return Math.abs(
        Decimal.POINT
            .parse(cell.replace(',', '.').replaceAll("^[NSEW]|[NSEW°]$", "").strip())
            .orElse(Double.NaN));
  }

  /** A row of just the two coordinates, east first. */
  private Table.Row split(Table.Row row) {
    if (columns.x() != columns.y()) {
      Set<Integer> numeric = new HashSet<>();
      IntStream.of(0, 1).filter(axis -> row.numeric().contains(column(axis))).forEach(numeric::add);
      return new Table.Row(
          row.number(), List.of(withMinutes(row, 0), withMinutes(row, 1)), numeric);
    }
    String cell = row.cell(columns.x());
    return new Table.Row(
        row.number(),
        Pair.of(cell)
            .map(
                pair ->
                    (pair.isLettered() ? pair.isNorth(pair.first()) : northFirst)
                        ? List.of(pair.second(), pair.first())
                        : List.of(pair.first(), pair.second()))
            .orElse(List.of(cell, cell)));
  }

  /**
   * A coordinate's cell, with the minutes and seconds from the next columns if those are titled so.
   */
  private String withMinutes(Table.Row row, int axis) {
    String cell = row.cell(column(axis));
    for (int part = 1; part <= subdivisions.get(axis) && !cell.isEmpty(); part++) {
      cell += ":" + row.cell(column(axis) + part);
    }
    return cell;
  }

  private int subdivisions(int column) {
    return (int)
        IntStream.of(1, 2)
            .takeWhile(
                part ->
                    Heading.words(header.cell(column + part)).stream()
                        .anyMatch(
                            word ->
                                word.matches(
                                    part == 1 ? "min|minut\\w*" : "se[ckg]|se[ckg][ou]nd\\w*")))
            .count();
  }

  private int column(int axis) {
    return axis == 0 ? columns.x() : columns.y();
  }

  private Notation notation(List<Table.Row> rows) {
    List<Point> sizes =
        rows.stream()
            .filter(row -> size(row.cell(0)) + size(row.cell(1)) < Limits.METRES)
            .map(row -> new Point(size(row.cell(0)), size(row.cell(1))))
            .toList();
    List<Point> large = sizes.stream().filter(size -> size.x() > 360 || size.y() > 180).toList();
    boolean small = 2 * large.size() <= sizes.size();
    boolean lettered = small && sides.stream().allMatch(side -> side.column() >= 0);
    if (lettered || rows.stream().anyMatch(row -> Angles.isMarked(row.cell(0)))) {
      return Notation.ANGLES;
    }
    if (columns.x() == columns.y() && !columns.degrees()) {

      return system.isEmpty() && small && (sizes.isEmpty() || Degrees.seem(sizes))
          ? Notation.ANGLES
          : Notation.NUMBERS;
    }
    if (!columns.degrees() || small) {
      return columns.degrees() ? Notation.ANGLES : Notation.NUMBERS;
    }
    return packed(rows, large);
  }

  /** Columns of longitude and latitude whose numbers are too large for degrees. */
  private Notation packed(List<Table.Row> rows, List<Point> large) {
    if (!large.stream().allMatch(Positions::canBePacked)
        || rows.stream().noneMatch(row -> row.cell(1).matches(".*[.,]\\d\\d.*"))) {
      return Notation.NUMBERS;
    }
    notes.add(
        "The coordinates were read as degrees and minutes run together, as GPS receivers log them: 5206.02 is 52° 6.02′.");
    return Notation.PACKED_MINUTES;
  }

  private static boolean canBePacked(Point size) {
    return size.x() <= 18_000 && size.y() <= 9_000 && size.x() % 100 < 60 && size.y() % 100 < 60;
  }

  /** Whether the places are longitude and latitude. */
  public boolean inDegrees() {
    return notation != Notation.NUMBERS;
  }

  /** The EPSG number that the cells name; or empty. */
  public String system() {
    return system;
  }

  /** The metres in the unit that the title or the units row names; 0 if they name none. */
  public double metresPerUnit() {
    String words = " " + String.join(" ", Heading.words(units)) + " ";
    if (inDegrees() || !words.matches(".* (k?m|met(er|re)s?|(us)?ft(us)?|f[eo]{2}t|sft) .*")) {
      return 0;
    }
    if (words.matches(".* (k?m|met(er|re)s?) .*")) {
      return words.contains(" km ") ? 1_000 : 1;
    }
    return words.matches(".*(us|survey|sft).*") ? SURVEY_FOOT : FOOT;
  }

  /** Why the numbers cannot be used without being told their system; or empty. */
  public String doubt() {
    return columns.degrees() && !inDegrees()
        ? "Its coordinates are too large for degrees, so they cannot be longitude and latitude. They may be those of a map grid."
        : "";
  }

  /** What was assumed. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Throws, naming the row and the column, if the row gives no place. */
  public Point place(Table.Row row) {
    if (plain) {
      double x = plain(row.cell(columns.x()));
      double y = plain(row.cell(columns.y()));
      if (Math.abs(x) <= (inDegrees() ? 360 : Limits.METRES)
          && Math.abs(y) <= (inDegrees() ? 90 : Limits.METRES)) {
        return new Point(x, y);
      }
    }
    Table.Row pair = split(row);
    return inDegrees()
        ? new Point(angle(row, pair, 0), angle(row, pair, 1))
        : new Point(number(row, pair, 0), number(row, pair, 1));
  }

  private double plain(String cell) {
    return inDegrees() ? Decimal.POINT.plain(cell.replace(',', '.')) : decimal.plain(cell);
  }

  private double number(Table.Row row, Table.Row pair, int axis) {
    OptionalDouble value =
        pair.numeric().contains(axis)
            ? pair.value(axis, decimal)
            : decimal.parse(SUFFIX.matcher(pair.cell(axis)).replaceFirst(""));
    if (Math.abs(
            value.orElseThrow(
                () -> bad(row, axis, "a number with a decimal " + Names.key(decimal))))
        > Limits.METRES) {
      throw bad(row, axis, "a coordinate on Earth");
    }
    return value.getAsDouble();
  }

  private double angle(Table.Row row, Table.Row pair, int axis) {
    Hemisphere side = sides.get(axis);
    String written =
        notation == Notation.PACKED_MINUTES ? unpacked(pair.cell(axis)) : pair.cell(axis);
    boolean lettered = axis == 0 && (written.startsWith("O") || written.endsWith("O"));
    if (lettered && side.meaningOfO().isEmpty()) {
      throw bad(row, axis, "clear: an O may be east or west. Write E or W");
    }
    String cell = lettered ? written.replace("O", side.meaningOfO()) : written;
    OptionalDouble value =
        PLAIN.matcher(cell).matches()
            ? OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')))
            : Angles.parse(cell, side.sides());
    if (value.isEmpty() || Math.abs(value.getAsDouble()) > (axis == 0 ? 360 : 90)) {
      throw bad(
          row,
          axis,
          (axis == 0 ? "a longitude" : "a latitude") + ". Check that the columns are not swapped");
    }
    return side.signed(value.getAsDouble(), row)
        .orElseThrow(
            () ->
                new InputException(
                    "Row "
                        + row.number()
                        + ": It is not clear which side "
                        + Figures.shortened(pair.cell(axis))
                        + " is on. Write "
                        + side.sides().charAt(0)
                        + " or "
                        + side.sides().charAt(1)
                        + ", and no minus sign."
                        + (axis == 0 ? " An O may be east or west." : "")));
  }

  private static String unpacked(String cell) {
    return cell.replaceFirst("\\d+", "000$0").replaceFirst("0*(\\d+)(\\d\\d)", "$1°$2");
  }

  private InputException bad(Table.Row row, int axis, String expected) {
    int column = column(axis);
    String name = header.cell(column).isEmpty() ? String.valueOf(column + 1) : header.cell(column);
    return new InputException(
        "Row "
            + row.number()
            + ", column "
            + name
            + (row.cell(column).isEmpty()
                ? " is empty."
                : ": \"" + Figures.shortened(row.cell(column)) + "\" is not " + expected + "."));
  }
}
