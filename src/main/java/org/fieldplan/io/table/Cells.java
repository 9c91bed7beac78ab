package org.fieldplan.io.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.fieldplan.core.InputException;

/** Collects a sheet's cells as a person sees them, for both kinds of workbook. */
final class Cells {
  private static final int MOST_COLUMNS = 500;
  private static final int MOST_CELLS = 20_000_000;

  private final NavigableMap<Integer, List<String>> texts = new TreeMap<>();
  private final Map<Integer, Set<Integer>> numbers = new HashMap<>();
  private final Set<Integer> hidden = new HashSet<>();
  private final LocalDateTime dayZero;
  private int count;

  Cells(boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** Rows and columns count from 0. */
  void text(int row, int column, String text) {
    if (column >= MOST_COLUMNS || text.isEmpty()) {
      return;
    }
    List<String> cells = texts.computeIfAbsent(row, key -> new ArrayList<>());
    count += Math.max(1, column + 1 - cells.size());
    InputException.require(
        texts.size() <= Table.MOST_ROWS && count <= MOST_CELLS,
        "The sheet has more than the limit of 200,000 rows or 20 million cells.");
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
    cells.set(column, text);
  }

  void number(int row, int column, double value, NumberLook look) {
    if (look.isDate() && value >= 0 && value < 3e6) {
      LocalDateTime time = dayZero.plusSeconds(Math.round(value * 86_400));
      text(row, column, time.toString().replaceFirst("T00:00$", ""));
    } else if (Double.isFinite(value)) {
      text(row, column, look.shown(value));
      numbers.computeIfAbsent(row, key -> new HashSet<>()).add(column);
    }
  }

  /**
   * A cell that is merged downwards, such as an id beside two depths, holds for each of its rows.
   */
  void merge(int firstRow, int lastRow, int column) {
    List<String> first = texts.getOrDefault(firstRow, List.of());
    if (column < first.size() && lastRow > firstRow) {
      boolean number = numbers.getOrDefault(firstRow, Set.of()).contains(column);
      for (int row : List.copyOf(texts.subMap(firstRow, false, lastRow, true).keySet())) {
        text(row, column, first.get(column));
        if (number) {
          numbers.computeIfAbsent(row, key -> new HashSet<>()).add(column);
        }
      }
    }
  }

  void hide(int row) {
    hidden.add(row);
  }

  Sheet sheet(String name, boolean isHidden) {
    Table table = table();
    return new Sheet(
        name,
        isHidden,
        table,
        table.rows().stream().filter(row -> hidden.contains((int) row.number() - 1)).toList());
  }

  private Table table() {
    return new Table(
        texts.entrySet().stream()
            .map(
                row ->
                    new Table.Row(
                        row.getKey() + 1L,
                        Table.Row.of(0, row.getValue().stream()).cells(),
                        numbers.getOrDefault(row.getKey(), Set.of())))
            .toList(),
        Table.SHEET);
  }
}
