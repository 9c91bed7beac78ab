package org.fieldplan.io.table;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.fieldplan.core.Internal;

/** The cells of the row that a stream is at, each made when it is asked for. */
@Internal
public final class LazyCells extends AbstractList<String> {
  private final IntSupplier width;
  private final IntFunction<String> cell;

  public LazyCells(IntSupplier width, IntFunction<String> cell) {
    this.width = width;
    this.cell = cell;
  }

  @Override
  public String get(int column) {
    return cell.apply(Objects.checkIndex(column, size()));
  }

  @Override
  public int size() {
    return width.getAsInt();
  }
}
