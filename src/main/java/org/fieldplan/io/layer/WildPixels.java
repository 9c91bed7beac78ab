package org.fieldplan.io.layer;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.io.Names;

/** Replaces lone pixels that are unlike all others, as a faulty sensor or a glint leaves them. */
final class WildPixels {
  /** Fewer values than this do not show what is ordinary. */
  private static final int FEWEST = 20;

  /** A value is wild beyond a gap of so many times the range of the ordinary ones. */
  private static final double GAP = 2;

  /** More wild pixels than this, close together, are something on the ground. */
  private static final int SPECK = 4;

  /** Among fewer pixels than this, a single one may well be a zone. */
  private static final int FEWEST_OF_CLASSES = 200;

  private WildPixels() {}

  /**
   * The cells of a grid, row by row, with the median of its neighbours in place of each wild one.
   */
  static double[] amongNumbers(double[] values, int columns, String unit, Consumer<String> notes) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length < FEWEST) {
      return values;
    }
    int tail = Math.max(Math.min(SPECK, sorted.length / 10), sorted.length / 100);
    int low = tail;
    int high = sorted.length - 1 - tail;
    if (sorted[low] == sorted[high]) {
      return values;
    }
    while (high + 1 < sorted.length
        && sorted[high + 1] - sorted[high] <= GAP * (sorted[high] - sorted[low])) {
      high++;
    }
    while (low > 0 && sorted[low] - sorted[low - 1] <= GAP * (sorted[high] - sorted[low])) {
      low--;
    }
    double least = sorted[low];
    double most = sorted[high];
    return replaced(values, columns, value -> value < least || value > most, unit, notes);
  }

  /** The same for classes, of which one that has a single pixel is wild. */
  static double[] amongClasses(double[] values, int columns, Consumer<String> notes) {
    Map<Double, Long> counts =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .boxed()
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    return Arrays.stream(values).filter(Double::isFinite).count() < FEWEST_OF_CLASSES
        ? values
        : replaced(values, columns, value -> counts.getOrDefault(value, 0L) == 1, "", notes);
  }

  private static double[] replaced(
      double[] values, int columns, DoublePredicate isWild, String unit, Consumer<String> notes) {
    int[] wild =
        IntStream.range(0, values.length)
            .filter(
                i ->
                    isWild.test(values[i])
                        && around(values, columns, i, 2).filter(isWild).count() <= SPECK)
            .toArray();
    double[] mended = values.clone();
    for (int cell : wild) {
      double[] others = around(values, columns, cell, 1).filter(isWild.negate()).sorted().toArray();
      mended[cell] = others.length == 0 ? Double.NaN : others[others.length / 2];
    }
    if (wild.length > 0) {
      notes.accept(
          Names.count(wild.length, "pixel")
              + " unlike all others ("
              + (wild.length > 1 ? "such as " : "")
              + (Figures.plain(Figures.rounded(values[wild[0]], 6)) + " " + unit).strip()
              + ") took the value of the pixels around "
              + (wild.length > 1 ? "them." : "it."));
    }
    return mended;
  }

  /** The values in the square that reaches so many cells from one. */
  private static DoubleStream around(double[] values, int columns, int cell, int reach) {
    int row = cell / columns;
    int column = cell % columns;
    return IntStream.rangeClosed(
            Math.max(0, row - reach), Math.min(values.length / columns - 1, row + reach))
        .flatMap(
            line ->
                IntStream.rangeClosed(
                        Math.max(0, column - reach), Math.min(columns - 1, column + reach))
                    .map(across -> line * columns + across))
        .mapToDouble(i -> values[i])
        .filter(Double::isFinite);
  }
}
