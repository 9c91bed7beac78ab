package org.fieldplan.io.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.fieldplan.core.InputException;
import org.fieldplan.io.InputFile;
import org.jspecify.annotations.Nullable;

/** Reads the cells of an XLSX workbook. */
final class Workbook {
  private static final int MOST_COLUMNS = 500;

  private Workbook() {}

  static Table read(Path file) throws IOException {
    // Unpacking first holds the workbook to the size limit.
    InputFile.unzip(file)
        .forEach(
            (name, bytes) ->
                InputException.require(
                    !name.endsWith(".xml")
                        || !new String(
                                bytes,
                                0,
                                Math.min(bytes.length, 2_000),
                                StandardCharsets.ISO_8859_1)
                            .contains("<!DOCTYPE"),
                    "The workbook declares a DOCTYPE, which no spreadsheet writes and FieldPlan does not read."));
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      Table first = new Table(List.of(), Table.SHEET);
      for (Sheet sheet : workbook.getSheets().toList()) {
        Table table = read(sheet);
        if (Columns.hasCoordinates(table)) {
          return table;
        }
        first = first.rows().isEmpty() ? table : first;
      }
      return first;
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException("The workbook is damaged, or is not an XLSX file.", e);
    }
  }

  private static Table read(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      List<Table.Row> found =
          rows.map(
                  row ->
                      Table.Row.of(
                          row.getRowNum(), row.stream().limit(MOST_COLUMNS).map(Workbook::text)))
              .filter(row -> row.width() > 0)
              .limit(Table.MOST_ROWS + 1L)
              .toList();
      InputException.require(
          found.size() <= Table.MOST_ROWS, "The sheet has more than the limit of 200,000 rows.");
      return new Table(found, Table.SHEET);
    }
  }

  private static String text(@Nullable Cell cell) {
    return cell == null ? "" : cell.getText();
  }
}
