package org.fieldplan.io.format;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputBytes;

/**
 * One place for each shape of a long Shapefile: a point's own, or the middle of a small shape, such
 * as the patch that a combine cuts in a second. It is NaN where a shape is empty.
 */
final class ShapePlaces {
  /** A record's number, its length, its type and its box. */
  private static final int RECORD_START = 44;

  /** No machine logs patches that are wider than this, in metres or feet, or in degrees. */
  private static final double WIDEST = 60;

  private static final double WIDEST_DEGREES = 0.0005;

  private final double[] xs;
  private final double[] ys;
  private int patches;
  private int large;

  ShapePlaces(InputBytes shapes, InputBytes index, int count, Progress progress)
      throws IOException {
    xs = new double[count];
    ys = new double[count];
    long[] order = inFileOrder(index, count);
    ByteBuffer record = ByteBuffer.allocate(RECORD_START);
    int shape = 0;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(shapes.open(), 1 << 16))) {
      InputException.require(
          in.readInt() == 9994, "This is not a Shapefile's .shp, or it is cut short.");
      long at = Integer.BYTES;
      for (int i = 0; i < count; i++) {
        if (i % 4_096 == 0) {
          progress.report(i / (double) count);
        }
        shape = (int) order[i];
        long offset = 2 * (order[i] >> 32);
        if (offset < at) {
          throw new InputException(ShapefileReader.damagedAt(shape));
        }
        in.skipNBytes(offset - at);
        in.readFully(record.array(), 0, 8);
        int length =
            (int)
                Math.min(
                    RECORD_START,
                    8
                        + 2
                            * Integer.toUnsignedLong(
                                record.clear().order(ByteOrder.BIG_ENDIAN).getInt(4)));
        in.readFully(record.array(), 8, length - 8);
        at = offset + length;
        place(shape, record.limit(length).order(ByteOrder.LITTLE_ENDIAN));
      }
    } catch (EOFException | IndexOutOfBoundsException e) {
      throw new InputException(ShapefileReader.damagedAt(shape), e);
    }
  }

  /** Each shape's offset, above its index. An editor may have moved a shape to the file's end. */
  private static long[] inFileOrder(InputBytes index, int count) throws IOException {
    int size = ShapefileReader.HEADER + 8 * count;
    ByteBuffer offsets = ByteBuffer.wrap(index.start(size));
    InputException.require(
        offsets.limit() == size, "The Shapefile's .shx is damaged or cut short.");
    long[] order = new long[count];
    Arrays.setAll(order, i -> ((long) offsets.getInt(ShapefileReader.HEADER + 8 * i) << 32) + i);
    Arrays.sort(order);
    return order;
  }

  private void place(int shape, ByteBuffer record) {
    int type = record.getInt(8);
    xs[shape] = type == 0 ? Double.NaN : record.getDouble(12);
    ys[shape] = type == 0 ? Double.NaN : record.getDouble(20);
    if (type != 0 && type % 10 != 1) {
      double width = record.getDouble(28) - xs[shape];
      double height = record.getDouble(36) - ys[shape];
      boolean degrees = Math.abs(xs[shape]) <= 360 && Math.abs(ys[shape]) <= 90;
      patches += width + height > 0 ? 1 : 0;
      large += Math.max(width, height) > (degrees ? WIDEST_DEGREES : WIDEST) ? 1 : 0;
      xs[shape] += width / 2;
      ys[shape] += height / 2;
    }
  }

  /** Whether the shapes are too large to stand for readings, as a soil map's are. */
  boolean areLarge() {
    return large > xs.length / 20;
  }

  boolean arePatches() {
    return patches > 0;
  }

  /** An empty point is written as NaN, or as the lowest number there is. */
  boolean has(int shape) {
    return Math.abs(xs[shape]) <= Limits.METRES && Math.abs(ys[shape]) <= Limits.METRES;
  }

  Point get(int shape) {
    return new Point(xs[shape], ys[shape]);
  }
}
