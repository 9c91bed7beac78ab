package org.fieldplan.io.read;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Records;

/** Picks the sheet of a file that has the results, and asks where more than one could be meant. */
@Internal
public final class SheetChoice {
  /** Fewer results than this are a summary or a lab's standards, if another sheet has more. */
  private static final int LEAST_RESULTS = 4;

  private SheetChoice() {}

  /** The parts that have a header. */
  public static List<LabSheet> sheets(Dataset data, List<Part> parts) {
    List<LabSheet> sheets =
        parts.stream().flatMap(part -> LabSheet.of(data.file(), part).stream()).toList();
    InputException.require(
        !sheets.isEmpty(),
        InputFile.name(data.file())
            + ": No row names the columns. Put a header above the results.");
    return sheets;
  }

  /**
   * Among the named sheets, or else the visible ones.
   *
   * @param values the outputs that are wanted; with none, any will do
   */
  public static LabSheet results(Dataset data, List<String> names, List<String> values) {
    List<LabSheet> open = sheets(data, data.among(names));
    List<LabSheet> having =
        narrowed(narrowed(open, sheet -> has(sheet, values)), sheet -> count(sheet, values) > 0);
    if (!has(having.get(0), values) && data.parts().size() > 1) {
      List<Part> others =
          data.parts().stream()
              .filter(
                  part ->
                      LabSheet.of(data.file(), part)
                          .filter(sheet -> has(sheet, values))
                          .isPresent())
              .toList();
      if (!others.isEmpty()) {
        throw data.whichSheet(
            others,
            "Those results are only in "
                + (names.stream().anyMatch(data::has) ? "other" : "hidden")
                + " sheets");
      }
      return Collections.max(open, Comparator.comparingLong(sheet -> count(sheet, List.of())));
    }
    List<LabSheet> likely =
        narrowed(
            narrowed(
                having,
                sheet ->
                    sheet.hasCoordinates()
                        || Heading.idColumn(sheet.headerRow()) >= 0
                        || count(sheet, values) > 2 * LEAST_RESULTS),
            sheet -> count(sheet, values) >= LEAST_RESULTS);
    if (likely.stream().map(LabSheet::table).distinct().count() > 1) {
      throw data.whichSheet(
          likely.stream().map(LabSheet::part).toList(),
          "Several sheets have " + (values.isEmpty() ? "results" : values.get(0)));
    }
    return likely.get(0);
  }

  /** Whether a file has ids but no places, or a column for a usual soil test. */
  public static boolean looksLikeResults(Dataset data) {
    return data.parts().stream()
        .filter(part -> !part.hidden())
        .anyMatch(
            part ->
                part.holdsShapes()
                    ? Columns.namesSoilTest(part.table().rows().get(0))
                    : Columns.looksLikeResults(part.table()));
  }

  /** Those that meet a rule, unless none does. */
  private static List<LabSheet> narrowed(List<LabSheet> sheets, Predicate<LabSheet> rule) {
    List<LabSheet> some = sheets.size() > 1 ? sheets.stream().filter(rule).toList() : sheets;
    return some.isEmpty() ? sheets : some;
  }

  private static boolean has(LabSheet sheet, List<String> values) {
    return values.isEmpty()
        || !sheet.columnsCalled(values.get(0)).isEmpty()
        || LongTable.names(sheet, values.get(0));
  }

  /** How many rows have a result of the first output. */
  private static long count(LabSheet sheet, List<String> values) {
    List<Integer> columns = values.isEmpty() ? List.of() : sheet.columnsCalled(values.get(0));
    return (columns.isEmpty() ? sheet.measuredColumns() : columns)
        .stream()
            .mapToLong(
                column ->
                    Series.of(sheet, column)
                        .count(
                            sheet.body().stream().filter(row -> !Records.isSummary(row)).toList()))
            .max()
            .orElse(0);
  }
}
