package org.fieldplan.io.raster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;

/** The samples of a TIFF image, read a strip or a tile at a time. */
final class TiffBlocks {
  /** In one strip or tile. */
  static final int MOST_BYTES = 300 << 20;

  private final TiffTags tags;
  private final int width;
  private final int height;
  private final int bands;
  private final int bits;
  private final int bytes;
  private final int format;
  private final int scheme;
  private final int predictor;
  private final boolean planar;
  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] lengths;

  /** Is given part of a row of one band, from a column on. */
  interface Rows {
    void accept(int row, int column, double[] values);
  }

  TiffBlocks(TiffTags tags) throws IOException {
    this.tags = tags;
    width = tags.integer(256, 0);
    height = tags.integer(257, 0);
    bands = tags.integer(277, 1);
    bits = tags.integer(258, 1);
    bytes = bits / 8;
    format = tags.integer(339, 1);
    scheme = tags.integer(259, 1);
    predictor = scheme == 1 || scheme == 32_773 ? 1 : tags.integer(317, 1);
    planar = tags.integer(284, 1) == 2;
    boolean tiled = tags.integer(322, 0) > 0;
    blockWidth = tags.integer(322, width);
    blockHeight = tiled ? tags.integer(323, 0) : Math.min(height, tags.integer(278, height));
    offsets = tags.numbers(tiled ? 324 : 273);
    lengths = tags.numbers(tiled ? 325 : 279);
    InputException.require(
        IntStream.of(width, height, bands, blockWidth, blockHeight).allMatch(size -> size > 0)
            && bands <= 1_000
            && Math.min(offsets.length, lengths.length)
                >= (double) across() * down() * (planar ? bands : 1),
        "The file is damaged.");
    InputException.require(
        isPacked()
            ? format == 1 && predictor == 1 && bits > 0 && bits < 32
            : (format == 3 ? Set.of(4, 8) : format < 3 ? Set.of(1, 2, 4, 8) : Set.of())
                .contains(bytes),
        "Its samples are of a kind that is not read. Save it with whole numbers of 8 to 64 bits, or floats of 32 or 64.");
    Compression.check(scheme);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int bands() {
    return bands;
  }

  /** A value as this file's samples would hold it. */
  double stored(double value) {
    return format == 3 && bytes == 4 ? (float) value : value;
  }

  boolean holdsIntegers() {
    return format != 3;
  }

  /** Whether samples share bytes, as those of masks and of a few classes do. */
  private boolean isPacked() {
    return bits % 8 != 0;
  }

  private int across() {
    return (width - 1) / blockWidth + 1;
  }

  private int down() {
    return (height - 1) / blockHeight + 1;
  }

  /** Reads a window, from its first column and row up to those after its last. */
  void read(int band, int[] window, Rows rows, Progress progress) throws IOException {
    for (int top = window[1] / blockHeight * blockHeight; top < window[3]; top += blockHeight) {
      progress.report((double) (top - window[1]) / (window[3] - window[1]));
      for (int left = window[0] / blockWidth * blockWidth; left < window[2]; left += blockWidth) {
        int index =
            ((planar ? band : 0) * down() + top / blockHeight) * across() + left / blockWidth;
        // GDAL leaves out a block that holds no data.
        if (lengths[index] > 0) {
          readBlock(index, planar ? 0 : band, new int[] {left, top}, window, rows);
        }
      }
    }
  }

  /** The pixels of a window, row by row, in which a band does not hold some value. */
  BitSet otherThan(double value, int band, int[] window, Progress progress) throws IOException {
    BitSet found = new BitSet();
    double sample = stored(value);
    read(
        band,
        window,
        (row, column, values) -> {
          int start = (row - window[1]) * (window[2] - window[0]) + column - window[0];
          for (int i = 0; i < values.length; i++) {
            found.set(start + i, values[i] != sample);
          }
        },
        progress);
    return found;
  }

  private void readBlock(int index, int band, int[] corner, int[] window, Rows rows)
      throws IOException {
    int step = planar ? 1 : bands;
    long rowBytes = ((long) blockWidth * step * bits + 7) / 8;
    int first = Math.max(0, window[1] - corner[1]);
    int end = Math.min(blockHeight, window[3] - corner[1]);
    InputException.require(
        rowBytes * (scheme == 1 ? 1 : end) <= MOST_BYTES,
        "Its strips are larger than the limit of 300 MB. Save it in tiles.");
    byte[] block = new byte[scheme == 1 ? 0 : (int) rowBytes * end];
    if (scheme != 1) {
      Compression.unpack(
          scheme, tags.read((long) offsets[index], (long) lengths[index]).array(), block);
    }
    int from = Math.max(0, window[0] - corner[0]);
    double[] values = new double[Math.min(blockWidth, window[2] - corner[0]) - from];
    for (int row = first; row < end; row++) {
      ByteBuffer line =
          scheme == 1
              ? tags.read((long) offsets[index] + row * rowBytes, rowBytes)
              : restored(
                  ByteBuffer.wrap(block, row * (int) rowBytes, (int) rowBytes)
                      .slice()
                      .order(tags.order()),
                  step);
      for (int i = 0; i < values.length; i++) {
        long at = (long) (from + i) * step + band;
        values[i] = isPacked() ? packed(line, at * bits) : sample(line, (int) at * bytes);
      }
      rows.accept(corner[1] + row, corner[0] + from, values);
    }
  }

  /**
   * Undoes the predictor: differences of whole samples (2), or of their bytes, sorted by rank (3).
   */
  private ByteBuffer restored(ByteBuffer line, int step) {
    int size = line.limit();
    if (predictor == 3) {
      byte[] ranked = new byte[size];
      line.get(0, ranked);
      for (int i = step; i < size; i++) {
        ranked[i] = (byte) (ranked[i] + ranked[i - step]);
      }
      byte[] plain = new byte[size];
      for (int rank = 0, count = size / bytes; rank < bytes; rank++) {
        for (int i = 0; i < count; i++) {
          plain[i * bytes + rank] = ranked[rank * count + i];
        }
      }
      return ByteBuffer.wrap(plain);
    }
    for (int back = step * bytes, at = back; predictor == 2 && at < size; at += bytes) {
      switch (bytes) {
        case 1 -> line.put(at, (byte) (line.get(at) + line.get(at - back)));
        case 2 -> line.putShort(at, (short) (line.getShort(at) + line.getShort(at - back)));
        case 4 -> line.putInt(at, line.getInt(at) + line.getInt(at - back));
        default -> line.putLong(at, line.getLong(at) + line.getLong(at - back));
      }
    }
    return line;
  }

  private double sample(ByteBuffer line, int at) {
    if (format == 3) {
      return bytes == 4 ? line.getFloat(at) : line.getDouble(at);
    }
    long signed =
        switch (bytes) {
          case 1 -> line.get(at);
          case 2 -> line.getShort(at);
          case 4 -> line.getInt(at);
          default -> line.getLong(at);
        };
    return (double) (format == 2 || bytes == 8 ? signed : signed & ((1L << (8 * bytes)) - 1));
  }

  private int packed(ByteBuffer line, long firstBit) {
    int value = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      value = value << 1 | (line.get((int) (bit / 8)) >> (7 - (int) (bit % 8)) & 1);
    }
    return value;
  }
}
