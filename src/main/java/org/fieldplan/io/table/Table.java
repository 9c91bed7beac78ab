package org.fieldplan.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.InputFile;

/**
 * The rows of a table that are not blank, as trimmed text.
 *
 * @param separator between the cells of a text file; {@link #SHEET} for a spreadsheet
 */
public record Table(List<Row> rows, char separator) {
  /** Stands for the separator of a spreadsheet, whose numbers always have a decimal point. */
  public static final char SHEET = '\0';

  static final int MOST_ROWS = 200_000;
  private static final Pattern SPACE =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}\\x1A]+|[\\s\\p{Z}\\p{Cf}\\x1A]+$");

  private static final Pattern WIDE = Pattern.compile("[\\uFF01-\\uFF5E]+");

  /**
   * A row and its number as an editor or a spreadsheet shows it.
   *
   * @param numeric the columns where the file holds a number rather than text; no decimal mark
   *     applies to those
   */
  public record Row(long number, List<String> cells, @Internal Set<Integer> numeric) {
    @Internal
    public Row {}

    public Row(long number, List<String> cells) {
      this(number, cells, Set.of());
    }

    /** A number as a cell holds it: to the 15 digits that a spreadsheet shows. */
    @Internal
    public static String written(double value) {
      return Figures.plain(Figures.rounded(value, 15));
    }

    /** This row with one cell taken from another. */
    @Internal
    public Row withCellOf(Row other, int column) {
      return new Row(
          number,
          IntStream.range(0, Math.max(cells.size(), column + 1))
              .mapToObj(i -> (i == column ? other : this).cell(i))
              .toList(),
          Stream.concat(
                  numeric.stream().filter(i -> i != column),
                  other.numeric.stream().filter(i -> i == column))
              .collect(Collectors.toSet()));
    }

    /** The number in a cell, if it holds one. */
    OptionalDouble value(int column, Decimal mark) {
      return (numeric.contains(column) ? Decimal.POINT : mark).parse(cell(column));
    }

    static Row of(long number, Stream<String> cells) {
      return new Row(number, cells.map(Row::tidy).toList());
    }

    /** Without spaces of any kind at its ends. */
    static String tidy(String cell) {
      return isBare(cell) ? cell.strip() : narrowed(SPACE.matcher(cell).replaceAll(""));
    }

    /** Most cells are plain numbers, which a long log has millions of. */
    private static boolean isBare(String cell) {
      for (int i = 0; i < cell.length(); i++) {
        if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
          return false;
        }
      }
      return true;
    }

    /**
     * East Asian keyboards type digits and brackets in a wide form, and macOS splits off accents.
     */
    private static String narrowed(String cell) {
      return WIDE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
          .replaceAll(
              wide ->
                  Matcher.quoteReplacement(
                      Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last one with something in it. */
    public int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  public Table {
    rows = rows.stream().filter(row -> row.width() > 0).toList();
  }

  /** Whether a file's name says that it is a table. */
  public static boolean isTable(Path file) {
    return Set.of("csv", "tsv", "txt", "tab", "dat", "xlsx", "xlsm", "xls", "")
        .contains(InputFile.extension(InputFile.name(file)));
  }

  /** Reads a CSV file or, of a workbook, the first visible sheet that has coordinates. */
  public static Table read(Path file) throws IOException {
    return Sheet.read(file).stream()
        .filter(sheet -> !sheet.hidden())
        .map(Sheet::table)
        .min(Comparator.comparing(table -> !Columns.hasCoordinates(table)))
        .orElseThrow(() -> new InputException("Only hidden sheets have anything in them."));
  }

  /** The widest of the first rows. */
  public int width() {
    return rows.stream().limit(Columns.SEARCHED_ROWS).mapToInt(Row::width).max().orElse(0);
  }
}
