package org.fieldplan.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.io.InputBytes;
import org.fieldplan.io.Text;

/** A text table that is read as a stream. A sample of its rows says how it is written. */
@Internal
public final class LongText implements RowStream {
  private static final int START = 1 << 18;

  /** Titles and notes do not count towards the limit. */
  private static final int ABOVE_DATA = Columns.SEARCHED_ROWS;

  private final InputBytes bytes;
  private final Charset charset;
  private final char separator;
  private final RowSample sample = new RowSample();

  private LongText(InputBytes bytes, Charset charset, char separator) {
    this.bytes = bytes;
    this.charset = charset;
    this.separator = separator;
  }

  /** Counts and samples the rows. Empty for a workbook, and for a table of lines or polygons. */
  public static Optional<LongText> open(InputBytes bytes, Progress progress) throws IOException {
    byte[] start = bytes.start(START);
    if (Sheet.isWorkbook(start)) {
      return Optional.empty();
    }
    // A letter that is cut in two must not rule out UTF-8.
    int end = start.length;
    while (end > START - 8 && start[end - 1] < 0) {
      end--;
    }
    Charset charset = Text.charset(Arrays.copyOf(start, end));
    String text = new String(start, charset).replace("\uFEFF", "");
    if (text.contains("POLYGON") || text.contains("LINESTRING")) {
      return Optional.empty();
    }
    LongText table = new LongText(bytes, charset, DelimitedText.separator(text));
    table.scan(table::count, progress);
    return Optional.of(table);
  }

  private void count(Table.Row row) {
    sample.offer(row);
    if (sample.count() > MOST + ABOVE_DATA) {
      throw new InputException(
          "The table has more than the limit of "
              + Figures.grouped(MOST)
              + " rows. Export one field or one year at a time.");
    }
  }

  public Table sample() {
    return new Table(sample.rows(), separator);
  }

  @Override
  public int count() {
    return sample.count();
  }

  @Override
  public void scan(Consumer<Table.Row> each, Progress progress) throws IOException {
    try (InputStream in = bytes.open()) {
      RowScanner scanner = new RowScanner(in, charset, separator);
      for (long i = 0; scanner.advance(); i++) {
        if (i % 4_096 == 0) {
          progress.report(scanner.letters() / (double) bytes.size());
        }
        if (!scanner.isBlank()) {
          each.accept(scanner.row());
        }
      }
    }
  }
}
