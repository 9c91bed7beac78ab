package org.fieldplan.io.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;

/** Splits text into cells, by the separator under which its first rows make the most sense. */
final class DelimitedText {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private DelimitedText() {}

  static Table read(byte[] bytes) {
    String text = Text.decode(bytes);
    return split(text, separator(text), Integer.MAX_VALUE);
  }

  /** Of a whole text or its start. Refuses what is no table. */
  static char separator(String text) {
    InputException.require(
        text.indexOf('\0') < 0 && !text.startsWith("%PDF"),
        "This is not a text table. If it is a spreadsheet, give it the extension .xlsx, or save it as CSV.");
    InputException.require(
        !text.stripLeading()
            .matches("(?is)<(!doctype html|html|table|meta).*|<\\?xml.{0,300}<Workbook.*"),
        "This is a web page or XML under a table's name. Open it in a spreadsheet, and save it as .xlsx.");
    InputException.require(
        !text.stripLeading().matches("(?s)(<\\?xml|<kml|<gpx|\\{).*"),
        "This is XML or JSON, not a table. Give it the extension of its format.");
    Table best = split(text, ',', 0);
    double most = -1;
    boolean triedWhole = false;
    for (char separator : SEPARATORS) {
      // Every separator that the text lacks leaves the rows whole, so one of them is enough.
      boolean whole = text.indexOf(separator) < 0;
      if (whole && triedWhole) {
        continue;
      }
      triedWhole |= whole;
      Table trial = split(text, separator, Columns.SEARCHED_ROWS);
      double sense = sense(trial);
      if (sense > most) {
        most = sense;
        best = trial;
      }
    }
    return best.separator();
  }

  static String unclosed(long row) {
    return "Row "
        + row
        + " opens a quotation mark that is never closed. The file may be cut short.";
  }

  /** A header that names coordinates counts most, then rows of one width. */
  private static double sense(Table table) {
    Map<Integer, Long> widths =
        table.rows().stream()
            .filter(row -> row.cells().size() > 1)
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    double alike =
        widths.values().stream().mapToLong(count -> count).max().orElse(0)
            / (table.rows().size() + 1.0);
    // Spaces are in every sentence, so a title such as "x and y of the corners" must not win.
    return table.separator() == ' '
        ? alike * (Columns.hasCoordinates(table) ? 1.5 : 0.5)
        : alike + (Columns.hasCoordinates(table) ? 2 : 0);
  }

  private static Table split(String text, char separator, int most) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
            .get();
    List<Table.Row> rows = new ArrayList<>();
    long line = 0;
    try (CSVParser parser = format.parse(new StringReader(text))) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < most && records.hasNext(); ) {
        Table.Row row =
            Table.Row.of(
                ++line,
                records.next().stream().filter(cell -> separator != ' ' || !cell.isEmpty()));
        if (row.width() > 0) {
          rows.add(row);
        }
        InputException.require(
            rows.size() <= Table.MOST_ROWS + 1,
            "The table has more than the limit of 200,000 rows, of which at most 100,000 can be points. Only a layer may be longer.");
      }
    } catch (IOException | UncheckedIOException e) {
      if (most == Integer.MAX_VALUE) {
        throw new InputException(unclosed(line + 1), e);
      }
    }
    return new Table(rows, separator);
  }
}
