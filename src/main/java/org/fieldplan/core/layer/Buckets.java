package org.fieldplan.core.layer;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Places sorted into squares, to find those that are near another. */
final class Buckets {
  private final double west;
  private final double south;
  private final double side;
  private final int columns;
  private final int rows;

  /** Where each square's places start in {@link #order}, row by row. */
  private final int[] starts;

  private final int[] order;

  /** The squares are at least as wide as asked, and wider if there would be too many. */
  Buckets(double[] xs, double[] ys, double least) {
    west = Arrays.stream(xs).min().orElse(0);
    south = Arrays.stream(ys).min().orElse(0);
    double width = Arrays.stream(xs).max().orElse(0) - west;
    double height = Arrays.stream(ys).max().orElse(0) - south;
    double most = Math.min(16.0 * xs.length + 16, xs.length + 1e6);
    side =
        Math.max(
            Math.max(least, 1e-3),
            Math.max(Math.sqrt(width * height / most), (width + height) / most));
    columns = (int) (width / side) + 1;
    rows = (int) (height / side) + 1;
    int[] squares = new int[xs.length];
    Arrays.setAll(
        squares, i -> columns * (int) ((ys[i] - south) / side) + (int) ((xs[i] - west) / side));
    starts = new int[columns * rows + 1];
    for (int square : squares) {
      starts[square + 1]++;
    }
    for (int square = 1; square < starts.length; square++) {
      starts[square] += starts[square - 1];
    }
    order = new int[xs.length];
    int[] next = starts.clone();
    for (int i = 0; i < squares.length; i++) {
      order[next[squares[i]]++] = i;
    }
  }

  /** Passes on the indices in each square that has any. */
  void forEachSquare(Consumer<int[]> each) {
    for (int square = 0; square + 1 < starts.length; square++) {
      if (starts[square] < starts[square + 1]) {
        each.accept(Arrays.copyOfRange(order, starts[square], starts[square + 1]));
      }
    }
  }

  /** Passes on the index of every place within a distance, and of some beyond it. */
  void near(double x, double y, double distance, IntConsumer each) {
    int left = (int) Math.max(0, Math.floor((x - distance - west) / side));
    int right = (int) Math.min(columns - 1, Math.floor((x + distance - west) / side));
    int top = (int) Math.min(rows - 1, Math.floor((y + distance - south) / side));
    for (int row = (int) Math.max(0, Math.floor((y - distance - south) / side));
        row <= top && left <= right;
        row++) {
      for (int at = starts[row * columns + left]; at < starts[row * columns + right + 1]; at++) {
        each.accept(order[at]);
      }
    }
  }
}
