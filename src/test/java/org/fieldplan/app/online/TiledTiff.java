package org.fieldplan.app.online;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.fieldplan.core.math.Vectors;

/**
 * Writes one band as the services do: in tiles, with Deflate and a predictor, and with its tags
 * first.
 */
final class TiledTiff {
  private TiledTiff() {}

  /**
   * A square image.
   *
   * @param bits 8 or 16 for whole numbers, and 32 for floats, whose pixels are points in degrees
   * @param bands more than one only for 8 bits
   */
  record Shape(
      int epsg, double west, double north, double pixel, int side, int tile, int bits, int bands) {}

  /** A pixel's value, by the coordinates of its centre. */
  interface Values {
    double at(double x, double y, int band);
  }

  private record Tag(int number, int type, double... values) {}

  static byte[] bytes(Shape shape, Values values) {
    int across = (shape.side + shape.tile - 1) / shape.tile;
    List<byte[]> tiles =
        IntStream.range(0, across * across)
            .mapToObj(i -> tile(shape, i % across, i / across, values))
            .toList();
    int head = 1_024 + 8 * tiles.size();
    double[] offsets = new double[tiles.size()];
    Arrays.setAll(offsets, i -> i == 0 ? head : offsets[i - 1] + tiles.get(i - 1).length);
    return file(tags(shape, offsets, tiles), head, tiles);
  }

  private static List<Tag> tags(Shape shape, double[] offsets, List<byte[]> tiles) {
    boolean floats = shape.bits == 32;
    return List.of(
        new Tag(256, 4, shape.side),
        new Tag(257, 4, shape.side),
        new Tag(258, 3, Vectors.filled(shape.bands, shape.bits)),
        new Tag(259, 3, 8),
        new Tag(262, 3, shape.bands == 3 ? 2 : 1),
        new Tag(277, 3, shape.bands),
        new Tag(317, 3, floats ? 3 : 2),
        new Tag(322, 3, shape.tile),
        new Tag(323, 3, shape.tile),
        new Tag(324, 4, offsets),
        new Tag(325, 4, tiles.stream().mapToDouble(each -> each.length).toArray()),
        new Tag(339, 3, Vectors.filled(shape.bands, floats ? 3 : 1)),
        new Tag(33_550, 12, shape.pixel, shape.pixel, 0),
        new Tag(33_922, 12, 0, 0, 0, shape.west, shape.north, 0),
        new Tag(
            34_735,
            3,
            1,
            1,
            0,
            3,
            1024,
            0,
            1,
            floats ? 2 : 1,
            1025,
            0,
            1,
            floats ? 2 : 1,
            floats ? 2048 : 3072,
            0,
            1,
            shape.epsg));
  }

  private static byte[] file(List<Tag> tags, int head, List<byte[]> tiles) {
    ByteBuffer file =
        ByteBuffer.allocate(head + tiles.stream().mapToInt(each -> each.length).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put(new byte[] {'I', 'I', 42, 0}).putInt(8).putShort((short) tags.size());
    int spare = 256;
    for (Tag tag : tags) {
      ByteBuffer content =
          ByteBuffer.allocate(8 * tag.values.length).order(ByteOrder.LITTLE_ENDIAN);
      for (double value : tag.values) {
        switch (tag.type) {
          case 3 -> content.putShort((short) (int) value);
          case 4 -> content.putInt((int) value);
          default -> content.putDouble(value);
        }
      }
      file.putShort((short) tag.number)
          .putShort((short) tag.type)
          .putInt(tag.values.length)
          .putInt(content.position() <= 4 ? content.getInt(0) : spare);
      file.put(spare, content.array(), 0, content.position());
      spare += content.position();
    }
    file.position(head);
    tiles.forEach(file::put);
    return file.array();
  }

  private static byte[] tile(Shape shape, int left, int top, Values values) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, new Deflater(1))) {
      double half = shape.bits == 32 ? 0 : 0.5;
      for (int row = 0; row < shape.tile; row++) {
        double[] line = new double[shape.tile * shape.bands];
        double y = shape.north - (top * shape.tile + row + half) * shape.pixel;
        Arrays.setAll(
            line,
            i ->
                values.at(
                    shape.west + (left * shape.tile + i / shape.bands + half) * shape.pixel,
                    y,
                    i % shape.bands));
        out.write(shape.bits == 32 ? floats(line) : differences(line, shape));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static byte[] differences(double[] line, Shape shape) {
    int width = shape.bits / 8;
    byte[] bytes = new byte[line.length * width];
    for (int i = 0; i < bytes.length; i++) {
      int at = i / width;
      bytes[i] =
          (byte)
              ((Math.round(line[at]) - (at < shape.bands ? 0 : Math.round(line[at - shape.bands])))
                  >> (8 * (i % width)));
    }
    return bytes;
  }

  private static byte[] floats(double[] line) {
    byte[] bytes = new byte[4 * line.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] =
          (byte)
              (Float.floatToIntBits((float) line[i % line.length]) >> (24 - 8 * (i / line.length)));
    }
    for (int i = bytes.length - 1; i > 0; i--) {
      bytes[i] -= bytes[i - 1];
    }
    return bytes;
  }
}
