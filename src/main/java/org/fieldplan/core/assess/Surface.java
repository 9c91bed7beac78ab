package org.fieldplan.core.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spot;

/** Values at the centres of a raster's cells, with row 0 in the north. */
public final class Surface {
  /** Enough cells while a sample is being dragged. */
  public static final int COARSE = 12_000;

  /** Enough cells for a still picture. */
  public static final int SHARP = 120_000;

  private static final int BLOCK = 16;

  private final Box box;
  private final int columns;
  private final int rows;
  private final double[] values;

  private Surface(Box box, int columns, int rows, double[] values) {
    this.box = box;
    this.columns = columns;
    this.rows = rows;
    this.values = values;
  }

  /**
   * The variance of the kernel's output over a box, in about the given number of cells or as many
   * as stay quick.
   */
  public static Surface ofVariance(
      Kernel kernel, double sill, List<Spot> samples, Box box, int cells, Progress progress) {
    return ofVariance(
        GaussianProcess.of(kernel), kernel.output(), sill, samples, box, cells, progress);
  }

  /** The same for an output of any process. */
  @Internal
  public static Surface ofVariance(
      GaussianProcess process,
      int output,
      double sill,
      List<Spot> samples,
      Box box,
      int cells,
      Progress progress) {
    Posterior posterior = new Posterior(process, Measurement.of(samples), progress);
    return over(
        process,
        output,
        Measurement.work(Measurement.of(samples)),
        box,
        cells,
        tiles -> {
          double[] variances = posterior.variances(tiles, progress);
          Vectors.scale(variances, sill);
          return variances;
        });
  }

  /**
   * Any values over a box.
   *
   * @deprecated {@link #ofVariance} and {@code Kriging} make the surfaces that there are
   */
  @Deprecated
  public static Surface of(
      Kernel kernel,
      int samples,
      Box box,
      int wanted,
      Function<org.fieldplan.core.model.Tiles, double[]> values) {
    return raster(
        samples,
        box,
        wanted,
        (centres, blocks) ->
            values.apply(new org.fieldplan.core.model.Tiles(kernel, centres, blocks)));
  }

  /** Any values of an output over a box. The more samples each takes, the fewer cells there are. */
  @Internal
  public static Surface over(
      GaussianProcess process,
      int output,
      int samples,
      Box box,
      int wanted,
      Function<Tiles, double[]> values) {
    return raster(
        samples,
        box,
        wanted,
        (centres, blocks) -> values.apply(new Tiles(process, centres, output, 0, blocks)));
  }

  /** A quick function of the place over a box. */
  @Internal
  public static Surface ofPlaces(Box box, int cells, ToDoubleFunction<Point> values) {
    return raster(
        0, box, cells, (centres, blocks) -> centres.stream().mapToDouble(values).toArray());
  }

  private static Surface raster(
      int samples, Box box, int wanted, BiFunction<List<Point>, List<int[]>, double[]> values) {
    double cells = wanted / Math.max(1, samples / 100.0);
    double across = Math.sqrt(cells * box.width() / box.height());
    int columns = BLOCK * (int) Math.max(1, Math.min(128, Math.round(across / BLOCK)));
    int rows = BLOCK * (int) Math.max(1, Math.min(128, Math.round(cells / across / BLOCK)));
    List<Point> centres = new ArrayList<>(columns * rows);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        centres.add(
            new Point(
                box.west() + (column + 0.5) * box.width() / columns,
                box.north() - (row + 0.5) * box.height() / rows));
      }
    }
    List<int[]> blocks = new ArrayList<>();
    for (int row = 0; row < rows; row += BLOCK) {
      for (int column = 0; column < columns; column += BLOCK) {
        int corner = row * columns + column;
        int[] block = new int[BLOCK * BLOCK];
        Arrays.setAll(block, i -> corner + i / BLOCK * columns + i % BLOCK);
        blocks.add(block);
      }
    }
    return new Surface(box, columns, rows, values.apply(centres, blocks));
  }

  public Box box() {
    return box;
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public double value(int column, int row) {
    return values[row * columns + column];
  }

  public double largest() {
    return Vectors.max(values);
  }

  /** The value of the cell that holds a place, if one does. */
  public OptionalDouble at(Point place) {
    double column = Math.floor((place.x() - box.west()) / box.width() * columns);
    double row = Math.floor((box.north() - place.y()) / box.height() * rows);
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? OptionalDouble.of(value((int) column, (int) row))
        : OptionalDouble.empty();
  }
}
