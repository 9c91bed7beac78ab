package org.fieldplan.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;

/**
 * Splits a stream of delimited text into rows, by the rules of {@link DelimitedText}. It makes a
 * string only of the cells that are asked for, which a CSV library cannot: a yield log has tens of
 * millions of cells, of which few are wanted.
 */
final class RowScanner {
  /** No row may be longer than this. */
  private static final int BUFFER = 1 << 20;

  private final Reader reader;
  private final char separator;
  private final UnaryOperator<String> decoder;
  private final char[] text = new char[BUFFER];
  private final List<String> cells = new LazyCells(this::width, this::cell);
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private char[][] lastRaw = new char[64][];
  private String[] lastMade = new String[64];
  private int width;
  private int position;
  private int limit;
  private boolean ended;
  private long number;
  private long letters;

  RowScanner(InputStream in, Charset charset, char separator) throws IOException {
    // Where separators are single bytes, only the cells that are asked for need decoding.
    boolean wide = charset.name().matches("UTF-(16|32).*");
    reader = new InputStreamReader(in, wide ? charset : StandardCharsets.ISO_8859_1);
    decoder = wide ? cell -> cell : cell -> decoded(cell, charset);
    this.separator = separator;
    fill();
    String mark = wide ? "\uFEFF" : "\u00EF\u00BB\u00BF";
    while (position < limit
        && mark.contentEquals(
            CharBuffer.wrap(text, position, Math.min(mark.length(), limit - position)))) {
      position += mark.length();
    }
  }

  /** A file that starts in plain ASCII may turn out not to be UTF-8. */
  private static String decoded(String raw, Charset charset) {
    int ascii = 0;
    while (ascii < raw.length() && raw.charAt(ascii) < 0x80) {
      ascii++;
    }
    if (ascii == raw.length()) {
      return raw;
    }
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String cell = new String(bytes, charset);
    return cell.indexOf('\uFFFD') < 0 ? cell : Text.decode(bytes);
  }

  /** Moves to the next row, which may be blank. False at the end. */
  boolean advance() throws IOException {
    number++;
    while (position < limit || !ended) {
      int next = split();
      if (next >= 0) {
        position = next;
        return true;
      }
      if (ended || position == 0) {
        throw new InputException(
            ended
                ? DelimitedText.unclosed(number)
                : "Row "
                    + number
                    + " is over a million letters long. It may open a quotation mark that is never closed.");
      }
      fill();
    }
    return false;
  }

  boolean isBlank() {
    // Most rows start with a digit or a sign, so no cell need be made.
    boolean figure =
        width > 0 && starts[0] < ends[0] && text[starts[0]] >= '+' && text[starts[0]] <= '9';
    return !figure && row().width() == 0;
  }

  /** Valid until the next move. */
  Table.Row row() {
    return new Table.Row(number, cells);
  }

  /** How many have been passed. */
  long letters() {
    return letters + position;
  }

  private void fill() throws IOException {
    System.arraycopy(text, position, text, 0, limit - position);
    limit -= position;
    letters += position;
    position = 0;
    while (limit < BUFFER && !ended) {
      int read = reader.read(text, limit, BUFFER - limit);
      ended = read < 0;
      limit += Math.max(0, read);
    }
  }

  /** Finds a row's cells. Returns where the next row starts, or −1 if the text runs out first. */
  private int split() {
    width = 0;
    int at = position;
    while (true) {
      int start = afterSpaces(at);
      at = start < limit && text[start] == '"' ? afterQuotes(start) : start;
      if (at < 0) {
        return -1;
      }
      at = endOfCell(at);
      add(start, at);
      if (at == limit || text[at] != separator) {
        return afterLine(at);
      }
      at++;
    }
  }

  private int afterSpaces(int from) {
    int at = from;
    while (at < limit && text[at] == ' ') {
      at++;
    }
    return at;
  }

  private int endOfCell(int from) {
    for (int at = from; at < limit; at++) {
      char each = text[at];
      if (each == separator || each == '\n' || each == '\r') {
        return at;
      }
    }
    return limit;
  }

  private int afterQuotes(int opening) {
    for (int at = opening + 1; at < limit; at++) {
      if (text[at] == '"' && (++at == limit || text[at] != '"')) {
        return at;
      }
    }
    return -1;
  }

  private int afterLine(int end) {
    if (end + 1 >= limit) {
      return ended ? limit : -1;
    }
    return end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
  }

  private void add(int start, int end) {
    if (width == starts.length) {
      starts = Arrays.copyOf(starts, 2 * width);
      ends = Arrays.copyOf(ends, 2 * width);
      lastRaw = Arrays.copyOf(lastRaw, 2 * width);
      lastMade = Arrays.copyOf(lastMade, 2 * width);
    }
    starts[width] = start;
    ends[width] = end;
    width += separator == ' ' && start == end ? 0 : 1;
  }

  private int width() {
    return width;
  }

  /** A cell that repeats the one above it, as a crop's name does, is not made again. */
  private String cell(int column) {
    char[] last = lastRaw[column];
    if (last == null || !Arrays.equals(last, 0, last.length, text, starts[column], ends[column])) {
      lastRaw[column] = Arrays.copyOfRange(text, starts[column], ends[column]);
      lastMade[column] = Table.Row.tidy(decoder.apply(unquoted(column)));
    }
    return lastMade[column];
  }

  private String unquoted(int column) {
    String raw = new String(text, starts[column], ends[column] - starts[column]);
    if (!raw.startsWith("\"")) {
      return raw;
    }
    int closed = afterQuotes(starts[column]) - starts[column];
    return raw.substring(1, closed - 1).replace("\"\"", "\"") + raw.substring(closed);
  }
}
