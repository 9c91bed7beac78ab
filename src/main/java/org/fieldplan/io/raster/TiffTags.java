package org.fieldplan.io.raster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fieldplan.core.InputException;

/** The tags of one image in a TIFF or BigTIFF file, and access to the file's bytes. */
final class TiffTags {
  /** The bytes in one value of each field type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int MOST_BYTES = 64 << 20;

  /** Overviews and their masks come to far fewer. */
  private static final int MOST_IMAGES = 100;

  private final ByteSource source;
  private final boolean big;

  /** Where the offset of the next image is kept. */
  private final long link;

  private final ByteOrder order;
  private final Map<Integer, Entry> entries = new HashMap<>();

  private record Entry(int type, long count, long offset) {}

  private TiffTags(ByteSource source, ByteOrder order, boolean big, long start) throws IOException {
    this.source = source;
    this.order = order;
    this.big = big;
    long count = big ? read(start, 8).getLong() : Short.toUnsignedInt(read(start, 2).getShort());
    long table = start + (big ? 8 : 2);
    list(table, count);
    link = table + count * (big ? 20 : 12);
  }

  /** Those of the file's first image. */
  static TiffTags first(ByteSource source) throws IOException {
    InputException.require(source.size() >= 16, "This is not a TIFF file.");
    ByteBuffer start = source.read(0, 16);
    ByteOrder order = start.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = start.order(order).getShort(2);
    InputException.require(
        start.get(0) == start.get(1) && (version == 42 || version == 43),
        "This is not a TIFF file.");
    boolean big = version == 43;
    return new TiffTags(
        source, order, big, big ? start.getLong(8) : Integer.toUnsignedLong(start.getInt(4)));
  }

  /** Those of the later image that is this one's mask, and not that of an overview. */
  Optional<TiffTags> mask() throws IOException {
    TiffTags image = this;
    for (int i = 0; i < MOST_IMAGES; i++) {
      long next =
          big
              ? read(image.link, 8).getLong()
              : Integer.toUnsignedLong(read(image.link, 4).getInt());
      if (next == 0) {
        break;
      }
      image = new TiffTags(source, order, big, next);
      if ((image.integer(254, 0) & 5) == 4
          && image.integer(256, 0) == integer(256, 0)
          && image.integer(257, 0) == integer(257, 0)) {
        return Optional.of(image);
      }
    }
    return Optional.empty();
  }

  private void list(long table, long count) throws IOException {
    int word = big ? 8 : 4;
    ByteBuffer all = read(table, Math.min(count, 1_000) * (4 + 2 * word));
    while (all.hasRemaining()) {
      int tag = Short.toUnsignedInt(all.getShort());
      int type = Short.toUnsignedInt(all.getShort());
      long values = big ? all.getLong() : Integer.toUnsignedLong(all.getInt());
      long here = table + all.position();
      long offset = big ? all.getLong() : Integer.toUnsignedLong(all.getInt());
      if (type < SIZES.length && SIZES[type] > 0 && values > 0 && values < MOST_BYTES) {
        entries.put(tag, new Entry(type, values, values * SIZES[type] <= word ? here : offset));
      }
    }
  }

  ByteOrder order() {
    return order;
  }

  ByteBuffer read(long offset, long length) throws IOException {
    InputException.require(
        offset >= 0
            && length >= 0
            && length <= TiffBlocks.MOST_BYTES
            && offset <= source.size() - length,
        "The file is damaged or cut short.");
    return source.read(offset, (int) length).order(order);
  }

  /** Empty if the tag is not there. */
  double[] numbers(int tag) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return new double[0];
    }
    ByteBuffer bytes = read(entry.offset, entry.count * SIZES[entry.type]);
    double[] numbers = new double[(int) entry.count];
    Arrays.setAll(
        numbers,
        i ->
            switch (entry.type) {
              case 3 -> Short.toUnsignedInt(bytes.getShort());
              case 4, 13 -> Integer.toUnsignedLong(bytes.getInt());
              case 11 -> bytes.getFloat();
              case 12 -> bytes.getDouble();
              case 16, 18 -> (double) bytes.getLong();
              default -> Byte.toUnsignedInt(bytes.get());
            });
    return numbers;
  }

  int integer(int tag, int usual) throws IOException {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? usual : (int) numbers[0];
  }

  String text(int tag) throws IOException {
    Entry entry = entries.get(tag);
    return entry == null
        ? ""
        : StandardCharsets.UTF_8
            .decode(read(entry.offset, entry.count))
            .toString()
            .replace("\0", "");
  }
}
