package org.fieldplan.io.table;

import java.io.IOException;
import java.util.function.Consumer;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;

/** All the rows of a table, which may be too long to hold. Each scan reads them anew. */
@Internal
public interface RowStream {
  /** The most rows in a file of points that becomes a layer. */
  int MOST = 5_000_000;

  /** Up to this many rows are held in memory, like any other table's. */
  int MOST_HELD = 20_000;

  /** How many rows a scan passes on, at most. */
  int count();

  /** Passes on each row in turn. A row is valid only during that call. */
  void scan(Consumer<Table.Row> each, Progress progress) throws IOException;

  /** The place of a row that is being passed on. Throws if it has none. */
  default Point place(Table.Row row, Positions positions) {
    return positions.place(row);
  }

  /** The rows of a table that is held. */
  static RowStream of(Table table) {
    return new RowStream() {
      @Override
      public int count() {
        return table.rows().size();
      }

      @Override
      public void scan(Consumer<Table.Row> each, Progress progress) {
        progress.check();
        table.rows().forEach(each);
      }
    };
  }
}
