package org.fieldplan.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.InputFile;

/**
 * One table of a file.
 *
 * @param name empty for a text file
 * @param hiddenRows those of the table that a spreadsheet does not show
 */
@Internal
public record Sheet(String name, boolean hidden, Table table, List<Table.Row> hiddenRows) {
  private static final String COMPOUND_FILE = "\u00D0\u00CF\u0011\u00E0";

  static boolean isWorkbook(byte[] start) {
    return InputFile.startsWith(start, COMPOUND_FILE) || InputFile.startsWith(start, "PK\3\4");
  }

  /** All that are not empty. Labs call any of the three kinds .xls, so the contents decide. */
  public static List<Sheet> read(Path file) throws IOException {
    byte[] bytes = InputFile.bytes(file);
    boolean workbook = InputFile.extension(InputFile.name(file)).matches("xls[xm]");
    List<Sheet> sheets;
    if (InputFile.startsWith(bytes, COMPOUND_FILE)) {
      sheets = XlsReader.read(bytes);
    } else if (workbook || InputFile.startsWith(bytes, "PK\3\4")) {
      sheets = XlsxReader.read(InputFile.unzip(file));
    } else {
      sheets = List.of(new Sheet("", false, DelimitedText.read(bytes), List.of()));
    }
    List<Sheet> filled = sheets.stream().filter(sheet -> !sheet.table.rows().isEmpty()).toList();
    InputException.require(!filled.isEmpty(), "The table is empty.");
    return filled;
  }
}
