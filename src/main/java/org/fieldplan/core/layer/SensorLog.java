package org.fieldplan.core.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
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
  Scatter cleaned(double step, double reach, Consumer<String> notes, Progress progress) {
    int all = rows.length;
    Box box = Box.around(Arrays.stream(rows).mapToObj(i -> new Point(xs[i], ys[i])).toList());
    // Wide enough for two passes, and for some thirty readings.
    double radius =
        Math.max(
            Math.max(reach, 1.5 * Scatter.side(box, NODES)),
            3 * Math.sqrt(box.width() * box.height() / all));
    drop("at stops", at -> step > 0 && at > 0 && distance(at, at - 1) < 0.15 * step);
    int leg = (int) Math.ceil(LEG / Math.max(step, 0.1));
    drop(
        "in turns",
        at -> step > 0 && at >= leg && at + leg < rows.length && turns(at - leg, at, at + leg));
    boolean positive =
        Arrays.stream(rows).filter(i -> values[i] > 0).count() > 0.7 * rows.length
            && Arrays.stream(rows).filter(i -> values[i] < 0).count() < 0.02 * rows.length;
    drop("at zero or below", at -> positive && values[rows[at]] <= 0);
    progress.check();
    BitSet spikes = spikes(box, 1.5 * radius);
    drop("far from their neighbours", spikes::get);
    notes.accept(
        "It is a log of "
            + Figures.grouped(all)
            + " readings. "
            + (dropped.isEmpty()
                ? "None was dropped, and they"
                : "Dropped: " + String.join(", ", dropped) + ". The rest")
            + " were averaged over "
            + Figures.rough(radius)
            + " m.");
    return averaged(box, radius, progress);
  }

  /** A rule that would take most readings does not suit this log, and takes none. */
  private void drop(String reason, IntPredicate rule) {
    int[] kept =
        IntStream.range(0, rows.length).filter(rule.negate()).map(at -> rows[at]).toArray();
    if (kept.length < rows.length && 2 * kept.length > rows.length) {
      dropped.add(Figures.grouped(rows.length - kept.length) + " " + reason);
      rows = kept;
    }
  }

  private double distance(int a, int b) {
    return Math.hypot(xs[rows[a]] - xs[rows[b]], ys[rows[a]] - ys[rows[b]]);
  }

  /** By more than 35°. */
  private boolean turns(int before, int at, int after) {
    double product =
        (xs[rows[at]] - xs[rows[before]]) * (xs[rows[after]] - xs[rows[at]])
            + (ys[rows[at]] - ys[rows[before]]) * (ys[rows[after]] - ys[rows[at]]);
    return product < 0.82 * distance(before, at) * distance(at, after);
  }

  /** By the median of each square of ground. A patchy square has a wider spread of its own. */
  private BitSet spikes(Box box, double side) {
    Collection<List<Integer>> squares =
        IntStream.range(0, rows.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    at ->
                        1_000_003 * (long) ((xs[rows[at]] - box.west()) / side)
                            + (long) ((ys[rows[at]] - box.south()) / side)))
            .values();
    double[] misses = new double[rows.length];
    double[] spreads = new double[rows.length];
    double middle = Statistics.median(Observations.pick(values, rows));
    double whole =
        Statistics.spread(Arrays.stream(rows).mapToDouble(i -> values[i] - middle).toArray());
    for (List<Integer> square : squares) {
      // Too few to outvote a spike are held to the whole log.
      boolean few = square.size() < 5;
      double median =
          few
              ? middle
              : Statistics.median(square.stream().mapToDouble(at -> values[rows[at]]).toArray());
      square.forEach(at -> misses[at] = values[rows[at]] - median);
      double spread =
          few ? whole : Statistics.spread(square.stream().mapToDouble(at -> misses[at]).toArray());
      square.forEach(at -> spreads[at] = spread);
    }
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
