package org.fieldplan.core.layer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Region;

/**
 * The places of a file's rows, in its order, and what becomes of a column of values at them. Values
 * that are sparse or on a grid stay at their own places. A sensor's log is cleaned and averaged.
 */
public final class Observations {
  /** Below this many rows, or above this gap in metres, they are single measurements. */
  private static final int LEAST_LOG = 200;

  private static final double WIDEST_STEP = 15;

  private final double[] xs;
  private final double[] ys;
  private final Region field;
  private final Spacing spacing;
  private final OptionalDouble gridSide;
  private final boolean tracked;
  private final boolean log;

  /** There must be at least one place. */
  public Observations(double[] xs, double[] ys, Region field) {
    this.xs = xs;
    this.ys = ys;
    this.field = field;
    spacing = new Spacing(xs, ys);
    gridSide = spacing.gridSide();
    double step = spacing.usualStep();
    tracked = xs.length >= LEAST_LOG && step < WIDEST_STEP && step < 4 * spacing.usualGap() + 1;
    log =
        gridSide.isEmpty()
            && (tracked || (xs.length >= 10 * LEAST_LOG && spacing.usualGap() < WIDEST_STEP / 3));
  }

  public boolean isLog() {
    return log;
  }

  /** Of a column as it was read. Averaging a log would give even noise a pattern. */
  public Optional<Flaw> flaw(double[] values, boolean classes) {
    int[] rows = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    return rows.length == 0
        ? Optional.empty()
        : Flaw.of(
            new Scatter(
                pick(xs, rows),
                pick(ys, rows),
                pick(values, rows),
                Math.max(0.01, 4 * spacing.usualGap())),
            classes);
  }

  /**
   * Empty if no row has a value.
   *
   * @param values NaN where a row has none
   */
  public Optional<Scatter> of(
      double[] values, boolean classes, Cleaning cleaning, Progress progress) {
    int[] rows = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    if (rows.length == 0) {
      return Optional.empty();
    }
    // Just short of the next node, so that a missing one is a gap.
    double reach = gridSide.isPresent() ? 0.95 * gridSide.getAsDouble() : spacing.reach(field);
    if (log && !classes) {
      return Optional.of(
          new SensorLog(xs, ys, values, rows)
              .cleaned(tracked ? spacing.usualStep() : 0, reach, cleaning, progress));
    }
    Scatter own = new Scatter(pick(xs, rows), pick(ys, rows), pick(values, rows), reach);
    if (rows.length <= Layer.MOST_PLACES) {
      return Optional.of(own);
    }
    cleaning
        .notes()
        .accept(
            "Its "
                + Figures.grouped(rows.length)
                + " places were thinned to the limit of "
                + Figures.grouped(Layer.MOST_PLACES)
                + ".");
    Box box = box(xs, ys, rows);
    return Scatter.sampled(
        box, Layer.MOST_PLACES, classes ? own::nearest : own::interpolated, progress);
  }

  static Box box(double[] xs, double[] ys, int[] rows) {
    DoubleSummaryStatistics east = Arrays.stream(rows).mapToDouble(i -> xs[i]).summaryStatistics();
    DoubleSummaryStatistics north = Arrays.stream(rows).mapToDouble(i -> ys[i]).summaryStatistics();
    return new Box(east.getMin(), north.getMin(), east.getMax(), north.getMax());
  }

  static double[] pick(double[] all, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
  }
}
