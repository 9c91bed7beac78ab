package org.fieldplan.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds readings that leap far from a sensor's others and straight back. A leap that other sensors
 * share, as in a storm, is real unless it is absurdly large or ends at exactly zero.
 */
final class WildReadings {
  private static final int FEWEST = 12;
  private static final int LONGEST_RUN = 3;

  /** A leap is this many times the step that the sensor exceeds once in twenty readings. */
  private static final double STEPS = 5;

  /** It is also this share of the sensor's usual range. */
  private static final double RANGES = 0.5;

  private static final double ABSURD_RANGES = 20;

  private final List<Sensor> sensors;

  /** A sensor's readings without its gaps, the rows that they are in, and how much they vary. */
  private record Sensor(int[] rows, double[] values, double low, double high, double step) {
    static Sensor of(double[][] table, int site) {
      int[] rows =
          IntStream.range(0, table.length).filter(row -> !Double.isNaN(table[row][site])).toArray();
      double[] values = Arrays.stream(rows).mapToDouble(row -> table[row][site]).toArray();
      int count = values.length;
      if (count < FEWEST) {
        return new Sensor(rows, values, 0, 0, 0);
      }
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double[] steps =
          IntStream.range(1, count)
              .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
              .sorted()
              .toArray();
      int tail = Math.max(count < 40 ? 1 : LONGEST_RUN, count / 50);
      // A rain gauge rests at its lowest value, and all its readings are leaps.
      boolean rests = sorted[count / 2] == sorted[tail];
      return new Sensor(
          rows,
          values,
          sorted[tail],
          rests ? sorted[tail] : sorted[count - 1 - tail],
          steps[steps.length - 1 - Math.max(2, count / 20)]);
    }

    /** How far all of a run lies above both its neighbours or, if negative, below them; else 0. */
    double leap(int start, int end) {
      double before = values[start > 0 ? start - 1 : end];
      double after = end < values.length ? values[end] : before;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = start; i < end; i++) {
        least = Math.min(least, values[i]);
        most = Math.max(most, values[i]);
      }
      double leap =
          Math.max(0, least - Math.max(before, after))
              + Math.min(0, most - Math.min(before, after));
      return Math.abs(leap) > 3 * Math.abs(after - before) ? leap : 0;
    }

    /** A sound reading also seems to leap, if its neighbour is wild. */
    boolean isUsual(double value) {
      return Math.abs(value - (low + high) / 2) <= (0.5 + RANGES) * (high - low);
    }

    /** Whether it made an unusual step in this direction at a row. */
    boolean follows(int row, double direction) {
      int at = Arrays.binarySearch(rows, row);
      return at >= 0
          && values.length > 1
          && Math.signum(direction) * (values[at] - values[at > 0 ? at - 1 : 1]) > 2 * step;
    }
  }

  WildReadings(Log log) {
    sensors =
        IntStream.range(0, log.sites().size())
            .mapToObj(site -> Sensor.of(log.values(), site))
            .toList();
  }

  /** The rows in which a site's reading is wild. */
  List<Integer> rows(int site) {
    Sensor own = sensors.get(site);
    List<Integer> wild = new ArrayList<>();
    for (int start = 0; own.low < own.high && start < own.values.length; start++) {
      for (int end = start + 1; end <= Math.min(start + LONGEST_RUN, own.values.length); end++) {
        if (isWild(site, start, end)) {
          Arrays.stream(own.rows, start, end).forEach(wild::add);
          // The next reading is sound, though it may lie between two wild ones.
          start = end;
          break;
        }
      }
    }
    return wild;
  }

  private boolean isWild(int site, int start, int end) {
    Sensor own = sensors.get(site);
    double leap = own.leap(start, end);
    double range = own.high - own.low;
    if (Math.abs(leap) <= Math.max(STEPS * own.step, RANGES * range)
        || !own.isUsual(own.values[start > 0 ? start - 1 : end])) {
      return false;
    }
    if (Math.abs(leap) > ABSURD_RANGES * range || own.values[start] == 0) {
      return true;
    }
    long sharing =
        IntStream.range(0, sensors.size())
            .filter(other -> other != site && sensors.get(other).follows(own.rows[start], leap))
            .count();
    return sharing < Math.max(1, sensors.size() / 10);
  }
}
