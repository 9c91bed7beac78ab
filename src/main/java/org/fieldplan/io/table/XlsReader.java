package org.fieldplan.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.fieldplan.core.InputException;

/** The binary workbooks of Excel 97 to 2003. Apache POI is loaded only when one is met. */
final class XlsReader {

  private XlsReader() {}

  static List<Sheet> read(byte[] bytes) {
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
      return IntStream.range(0, book.getNumberOfSheets()).mapToObj(i -> sheet(book, i)).toList();
    } catch (InputException e) {
      throw e;
    } catch (EncryptedDocumentException | OldFileFormatException e) {
      throw new InputException(
          "The workbook has a password, or is from before Excel 97. Save a plain copy as .xlsx.",
          e);
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "The workbook is damaged or has a password. Save a plain copy as .xlsx.", e);
    }
  }

  private static Sheet sheet(HSSFWorkbook book, int index) {
    Cells cells = new Cells(book.getInternalWorkbook().isUsing1904DateWindowing());
    book.getSheetAt(index).forEach(row -> row.forEach(cell -> add(cell, cells)));
    book.getSheetAt(index)
        .getMergedRegions()
        .forEach(area -> cells.merge(area.getFirstRow(), area.getLastRow(), area.getFirstColumn()));
    book.getSheetAt(index)
        .forEach(
            row -> {
              if (row.getZeroHeight()) {
                cells.hide(row.getRowNum());
              }
            });
    return cells.sheet(
        book.getSheetName(index), book.isSheetHidden(index) || book.isSheetVeryHidden(index));
  }

  private static void add(Cell cell, Cells cells) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    if (type == CellType.NUMERIC) {
      CellStyle style = cell.getCellStyle();
      String code = Objects.toString(style.getDataFormatString(), "");
      cells.number(
          cell.getRowIndex(),
          cell.getColumnIndex(),
          cell.getNumericCellValue(),
          NumberLook.of(style.getDataFormat(), code.startsWith("reserved") ? "" : code));
    } else {
      cells.text(
          cell.getRowIndex(),
          cell.getColumnIndex(),
          switch (type) {
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> "#N/A";
            default -> "";
          });
    }
  }
}
