package org.fieldplan.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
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

  /** A row and its number as an editor or a spreadsheet shows it. */
  public record Row(long number, List<String> cells) {
    static Row of(long number, Stream<String> cells) {
      return new Row(number, cells.map(cell -> SPACE.matcher(cell).replaceAll("")).toList());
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
    return Set.of("csv", "tsv", "txt", "tab", "dat", "xlsx", "")
        .contains(InputFile.extension(InputFile.name(file)));
  }

  /** Reads a CSV file or, of a workbook, the first sheet that has coordinates. */
  public static Table read(Path file) throws IOException {
    Table table =
        InputFile.extension(InputFile.name(file)).equals("xlsx")
            ? Workbook.read(file)
            : DelimitedText.read(InputFile.bytes(file));
    InputException.require(!table.rows.isEmpty(), "The table is empty.");
    return table;
  }

  /** The widest of the first rows. */
  public int width() {
    return rows.stream().limit(Columns.SEARCHED_ROWS).mapToInt(Row::width).max().orElse(0);
  }
}
