package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Internal;

/** The first rows of a long table, and some thousands more at even steps through the rest. */
@Internal
public final class RowSample {
  private static final int FIRST = 100;
  private static final int MOST = 4_000;

  private final List<Table.Row> rows = new ArrayList<>();
  private int count;
  private int step = 1;

  /** Copies the row if it is taken. */
  public void offer(Table.Row row) {
    if (count < FIRST || (count - FIRST) % step == 0) {
      rows.add(new Table.Row(row.number(), List.copyOf(row.cells()), row.numeric()));
    }
    count++;
    if (rows.size() == FIRST + MOST) {
      for (int i = 0; i < MOST / 2; i++) {
        rows.set(FIRST + i, rows.get(FIRST + 2 * i));
      }
      rows.subList(FIRST + MOST / 2, rows.size()).clear();
      step *= 2;
    }
  }

  /** How many were offered. */
  int count() {
    return count;
  }

  public List<Table.Row> rows() {
    return List.copyOf(rows);
  }
}
