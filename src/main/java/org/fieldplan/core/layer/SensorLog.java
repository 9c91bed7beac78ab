package org.fieldplan.core.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/**
 * Cleans the log of a conductivity sensor or a yield monitor. It drops the readings at stops and in
 * turns, zeros and spikes, and then takes a local average on a grid.
 */
final class SensorLog {
  private static final int NODES = 12_000;
  private static final int MOST_SHOWN = 400;

  /**
   * A reading is a spike beyond this many robust standard deviations from its neighbours' median.
   */
  private static final double SPIKE = 4;

  /** A heading is taken over at least this many metres, so that the jitter of fixes is no turn. */
  private static final double LEG = 4;

  private final double[] xs;
  private final double[] ys;
  private final double[] values;
  private final List<String> dropped = new ArrayList<>();
  private int[] rows;

  SensorLog(double[] xs, double[] ys, double[] values, int[] rows) {
    this.xs = xs;
    this.ys = ys;
    this.values = values;
    this.rows = rows;
  }

  /**
   * The step is the usual distance between readings, or zero if they are not in the order taken.
   */
  Scatter cleaned(double step, double reach, Cleaning cleaning, Progress progress) {
    int[] all = rows;
    Box box = Observations.box(xs, ys, rows);
    // Wide enough for two passes, and for some thirty readings.
    double radius =
        Math.max(
            Math.max(reach, 1.5 * Scatter.side(box, NODES)),
            3 * Math.sqrt(box.width() * box.height() / all.length));
    // Zeros are counted as such wherever they lie, but stay for now to show how the machine moved.
    boolean positive = isPositive(cleaning.positive());
    IntPredicate zero = row -> positive && values[row] <= 0;
    count("at zero or below", Arrays.stream(rows).filter(zero).count());
    drop("at stops", zero, at -> step > 0 && at > 0 && distance(at, at - 1) < 0.15 * step);
    int leg = (int) Math.ceil(LEG / Math.max(step, 0.1));
    drop(
        "in turns",
        zero,
        at -> step > 0 && at >= leg && at + leg < rows.length && turns(at - leg, at, at + leg));
    rows = Arrays.stream(rows).filter(zero.negate()).toArray();
    progress.check();
    drop("far from their neighbours", zero, spikes(1.5 * radius)::get);
    cleaning
        .notes()
        .accept(
            "It is a log of "
                + Figures.grouped(all.length)
                + " readings. "
                + (dropped.isEmpty()
                    ? "None was dropped, and they"
                    : "Dropped: " + String.join(", ", dropped) + ". The rest")
                + " were averaged over "
                + Figures.rough(radius)
                + " m.");
    cleaning.dropped().accept(someDropped(all));
    return averaged(box, radius, progress);
  }

  /**
   * Whether readings at or below zero are faults. They are where nearly all are above it, or where
   * those above it keep well clear of it, which a quantity that crosses zero does not.
   */
  private boolean isPositive(boolean known) {
    double[] above =
        Arrays.stream(rows).mapToDouble(i -> values[i]).filter(value -> value > 0).toArray();
    double[] below =
        Arrays.stream(rows).mapToDouble(i -> -values[i]).filter(value -> value > 0).toArray();
    if (above.length == 0 || above.length == rows.length) {
      return false;
    }
    if (known || (above.length > 0.7 * rows.length && below.length < 0.02 * rows.length)) {
      return true;
    }
    double usual = Statistics.median(above);
    // A column of 0 and 1 keeps clear of zero too.
    return 2 * above.length > rows.length
        && Arrays.stream(above).anyMatch(value -> value != usual)
        && Arrays.stream(above).filter(value -> value < usual / 4).count() < 0.02 * above.length
        && Statistics.median(below) < usual / 4;
  }

  private List<Point> someDropped(int[] all) {
    BitSet kept = new BitSet();
    Arrays.stream(rows).forEach(kept::set);
    int[] gone = Arrays.stream(all).filter(row -> !kept.get(row)).toArray();
    return IntStream.iterate(0, i -> i < gone.length, i -> i + 1 + gone.length / MOST_SHOWN)
        .mapToObj(i -> new Point(xs[gone[i]], ys[gone[i]]))
        .toList();
  }

  private void count(String reason, long readings) {
    if (readings > 0) {
      dropped.add(Figures.grouped((double) readings) + " " + reason);
    }
  }

  /**
   * A rule that would take most readings does not suit this log, and takes none. Rows that were
   * counted already are not counted again.
   */
  private void drop(String reason, IntPredicate counted, IntPredicate rule) {
    int[] kept =
        IntStream.range(0, rows.length).filter(rule.negate()).map(at -> rows[at]).toArray();
    long before = Arrays.stream(rows).filter(counted.negate()).count();
    long after = Arrays.stream(kept).filter(counted.negate()).count();
    if (2 * after > before) {
      count(reason, before - after);
      rows = kept;
    }
  }

  private double distance(int a, int b) {
    return Math.sqrt(
        Math.pow(xs[rows[a]] - xs[rows[b]], 2) + Math.pow(ys[rows[a]] - ys[rows[b]], 2));
  }

  /** By more than 35°. */
  private boolean turns(int before, int at, int after) {
    double product =
        (xs[rows[at]] - xs[rows[before]]) * (xs[rows[after]] - xs[rows[at]])
            + (ys[rows[at]] - ys[rows[before]]) * (ys[rows[after]] - ys[rows[at]]);
    return product < 0.82 * distance(before, at) * distance(at, after);
  }

  /** By the median of each square of ground. A patchy square has a wider spread of its own. */
  private BitSet spikes(double side) {
    double[] misses = new double[rows.length];
    double[] spreads = new double[rows.length];
    double middle = Statistics.median(Observations.pick(values, rows));
    double whole =
        Statistics.spread(Arrays.stream(rows).mapToDouble(i -> values[i] - middle).toArray());
    new Buckets(Observations.pick(xs, rows), Observations.pick(ys, rows), side)
        .forEachSquare(
            square -> {
              // Too few to outvote a spike are held to the whole log.
              boolean few = square.length < 5;
              double median =
                  few
                      ? middle
                      : Statistics.median(
                          Arrays.stream(square).mapToDouble(at -> values[rows[at]]).toArray());
              Arrays.stream(square).forEach(at -> misses[at] = values[rows[at]] - median);
              double spread = few ? whole : Statistics.spread(Observations.pick(misses, square));
              Arrays.stream(square).forEach(at -> spreads[at] = spread);
            });
    double usual = Math.max(Statistics.spread(misses), 0.05 * whole);
    BitSet spikes = new BitSet();
    IntStream.range(0, misses.length)
        .filter(at -> Math.abs(misses[at]) > SPIKE * Math.max(usual, spreads[at]))
        .forEach(spikes::set);
    return spikes;
  }

  /** With the weights (1 − d²/R²)². */
  private Scatter averaged(Box box, double radius, Progress progress) {
    double[] east = Observations.pick(xs, rows);
    double[] north = Observations.pick(ys, rows);
    double[] kept = Observations.pick(values, rows);
    Buckets buckets = new Buckets(east, north, radius / 2);
    return Scatter.sampled(
            box.grown(radius / 2, radius / 2),
            NODES,
            place -> {
              double[] sums = new double[2];
              buckets.near(
                  place.x(),
                  place.y(),
                  radius,
                  i -> {
                    double dx = east[i] - place.x();
                    double dy = north[i] - place.y();
                    double root = Math.max(0, 1 - (dx * dx + dy * dy) / (radius * radius));
                    sums[0] += root * root * kept[i];
                    sums[1] += root * root;
                  });
              return sums[0] / sums[1];
            },
            progress)
        .orElseThrow();
  }
}
