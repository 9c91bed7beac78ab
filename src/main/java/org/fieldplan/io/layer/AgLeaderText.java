package org.fieldplan.io.layer;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.io.Names;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Table;

/**
 * Ag Leader's two text exports, which other makers' programs write too. They have no header, so
 * they are known by their shape: a longitude and a latitude, a fixed run of numbers, and then the
 * names of the field, the load and the grain.
 */
enum AgLeaderText {
  ADVANCED(
      11,
      "Longitude,Latitude,Flow (lb/s),GPS time,Interval (s),Distance (in),Swath (in),Moisture (%),Header status,Pass,Serial number,Field,Load,Grain,GPS status,PDOP,Elevation (ft)"),
  BASIC(5, "Longitude,Latitude,Yield,Moisture (%),Serial number,Field,Load,Grain");

  private static final int MEASURED = 2;
  private static final int HEADER_STATUS = 8;
  private static final int ROWS_TRIED = 20;

  /** The column of the field's name. */
  private final int field;

  private final String titles;

  AgLeaderText(int field, String titles) {
    this.field = field;
    this.titles = titles;
  }

  /** Empty for a table with a header, and for any other layout. */
  static Optional<AgLeaderText> of(Table table) {
    List<Table.Row> first = table.rows().stream().limit(ROWS_TRIED).toList();
    boolean titled =
        first.stream()
            .anyMatch(
                row ->
                    row.width() > BASIC.field && row.cells().stream().noneMatch(Decimal::isNumber));
    return titled
        ? Optional.empty()
        : Stream.of(values())
            .filter(layout -> 2 * first.stream().filter(layout::fits).count() > first.size())
            .findFirst();
  }

  private boolean fits(Table.Row row) {
    boolean numbered = row.cell(field).matches("F\\d.*") && row.cell(field + 1).matches("L\\d.*");
    // Without those numbers, only the long layout is plain enough to tell.
    boolean named =
        this == ADVANCED
            && row.width() == titles().size()
            && row.cell(field + 2).matches("\\p{L}.*")
            && row.cell(3).matches("\\d+");
    return (numbered || named)
        && isWithin(row.cell(0), 180)
        && isWithin(row.cell(1), 90)
        && IntStream.range(2, field - 1).allMatch(i -> Decimal.isNumber(row.cell(i)));
  }

  private static boolean isWithin(String cell, double degrees) {
    return Math.abs(Decimal.POINT.parse(cell.replace(',', '.')).orElse(Double.NaN)) <= degrees;
  }

  private List<String> titles() {
    return List.of(titles.split(",", -1));
  }

  /** With a header. Some programs leave out the last columns, and some add their own. */
  Table titled(Table table) {
    List<String> known = titles();
    int width = table.rows().stream().mapToInt(Table.Row::width).max().orElse(0);
    Table.Row header =
        new Table.Row(
            0,
            IntStream.range(0, width)
                .mapToObj(i -> i < known.size() ? known.get(i) : "Column " + (i + 1))
                .toList());
    return new Table(
        Stream.concat(Stream.of(header), table.rows().stream()).toList(), table.separator());
  }

  /** The title of the harvest's own column. */
  String measured() {
    return titles().get(MEASURED);
  }

  /** Tells the rows that were logged with the header up. Some programs write 0 in every row. */
  Predicate<Table.Row> idle(Table table) {
    Predicate<Table.Row> up = row -> row.cell(HEADER_STATUS).equals("0");
    return this == ADVANCED && 2 * table.rows().stream().filter(up).count() < table.rows().size()
        ? up
        : row -> false;
  }

  String note() {
    return "It has no header, and was read as Ag Leader's " + Names.key(this) + " text.";
  }
}
