package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.select.Goal;

/**
 * An approximation to {@link VarianceGradient} for hundreds of samples of one output. Near samples
 * screen off far ones, so each small tile of points is kriged from its neighbours alone, with a
 * known mean. The neighbours are those of the layout that it was made for.
 */
public final class LocalGradient implements SmoothLoss {
  private static final int WIDTH = 64;
  private static final int LANES = 2;
  private static final int FEWEST_SAMPLES = 150;

  /** Twice the neighbours may lower the criterion by no more than this share. */
  private static final double TOLERANCE = 0.003;

  private final DesignProblem problem;
  private final PowerMean criterion;
  private final Tiles tiles;
  private final double[][] weights;
  private final int neighbours;
  private final int[][] near;

  /** The part of a tile that no free sample is near, once it is known. */
  private final double[] settled;

  private LocalGradient(
      DesignProblem problem, PowerMean criterion, Tiles tiles, int neighbours, List<Point> free) {
    this.problem = problem;
    this.criterion = criterion;
    this.tiles = tiles;
    this.neighbours = neighbours;
    weights = tiles.scatter(criterion.weights());
    Batch samples = problem.process().batch(problem.withFixed(Stops.PLAIN.at(free)));
    near = new int[tiles.count()][];
    Arrays.setAll(near, t -> nearest(samples, tiles.batch(t)));
    settled = Vectors.filled(near.length, Double.NaN);
  }

  /** Whether a problem of places only is of the kind that this is for. */
  public static boolean suits(DesignProblem problem) {
    return problem.total() >= FEWEST_SAMPLES
        && problem.ground().isContinuous()
        && problem.loss().goal() == Goal.AVERAGE
        && problem.fixed().stream().allMatch(each -> each.cores().size() == 1);
  }

  /**
   * For the mean variance of a plain problem; empty unless it is both close enough and much less
   * work.
   */
  public static Optional<LocalGradient> of(
      DesignProblem problem, PowerMean criterion, List<Point> free, Progress progress) {
    if (!suits(problem)) {
      return Optional.empty();
    }
    List<Point> places = criterion.points().places();
    // A tile should hold only a few samples.
    int count =
        Math.max((places.size() + WIDTH - 1) / WIDTH, Math.min(places.size(), problem.total() / 4));
    Tiles tiles =
        new Tiles(
            problem.process(),
            places,
            0,
            criterion.lift(problem.process()),
            Partition.of(places, count));
    double exact = new VarianceGradient(problem, Stops.PLAIN, criterion, free, progress).work();
    double[] slopes = new double[2 * free.size()];
    LocalGradient fewer = new LocalGradient(problem, criterion, tiles, 28, free);
    while (3 * fewer.work() < exact) {
      LocalGradient more = new LocalGradient(problem, criterion, tiles, 2 * fewer.neighbours, free);
      if (fewer.evaluate(free, slopes, progress) - more.evaluate(free, slopes, progress)
          < TOLERANCE) {
        return Optional.of(fewer);
      }
      fewer = new LocalGradient(problem, criterion, tiles, fewer.neighbours * 3 / 2, free);
    }
    return Optional.empty();
  }

  /** With the neighbours of another layout. */
  public LocalGradient around(List<Point> free) {
    return new LocalGradient(problem, criterion, tiles, neighbours, free);
  }

  private int[] nearest(Batch samples, Batch tile) {
    double u = Vectors.sum(tile.us()) / tile.size();
    double v = Vectors.sum(tile.vs()) / tile.size();
    double[] squares = new double[samples.size()];
    Arrays.setAll(
        squares, i -> Math.pow(samples.us()[i] - u, 2) + Math.pow(samples.vs()[i] - v, 2));
    int[] nearest = Arrays.copyOf(Vectors.order(squares), Math.min(neighbours, squares.length));
    Arrays.sort(nearest);
    return nearest;
  }

  @Override
  public double work() {
    return (double) near.length
            * neighbours
            * (tiles.width() * (2.0 * neighbours + 60) + neighbours * (3.0 * neighbours + 100))
        + 300_000;
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    List<Measurement> all = problem.withFixed(Stops.PLAIN.at(free));
    int fixed = all.size() - free.size();
    double[][] pulls = new double[LANES][2 * all.size()];
    double[] totals = new double[LANES];
    Parallel.forEach(
        LANES,
        work(),
        lane -> {
          Scratch scratch = new Scratch(near[0].length, tiles.width());
          for (int t = lane; t < near.length; t += LANES) {
            progress.check();
            double part =
                Double.isNaN(settled[t]) ? tile(t, all, pulls[lane], scratch) : settled[t];
            settled[t] = near[t][near[t].length - 1] < fixed ? part : Double.NaN;
            totals[lane] += part;
          }
        });
    double total = Math.max(Vectors.sum(totals), 1e-200);
    Vectors.add(pulls[0], 1, pulls[1]);
    for (int f = 0; f < free.size(); f++) {
      double alongU = pulls[0][2 * (fixed + f)];
      double alongV = pulls[0][2 * (fixed + f) + 1];
      slopes[2 * f] = problem.process().metric().slopeEast(alongU, alongV) / total;
      slopes[2 * f + 1] = problem.process().metric().slopeNorth(alongU, alongV) / total;
    }
    return Math.log(total);
  }

  /** Returns a tile's part of the criterion, and adds its slopes by u and v for each sample. */
  private double tile(int t, List<Measurement> all, double[] pulls, Scratch scratch) {
    int size = near[t].length;
    Batch own = problem.process().batch(Arrays.stream(near[t]).mapToObj(all::get).toList());
    Batch tile = tiles.batch(t);
    double[][] among = scratch.among;
    double[][] amongSlopes = scratch.amongSlopes;
    double[][] values = scratch.values;
    double[][] valueSlopes = scratch.valueSlopes;
    double[][] kriging = scratch.kriging;
    double[][] between = scratch.between;
    for (int a = 0; a < size; a++) {
      own.covariances(a, own, among[a], amongSlopes[a]);
      among[a][a] += own.noise(a);
      own.covariances(a, tile, values[a], valueSlopes[a]);
      Arrays.fill(kriging[a], 0);
      Arrays.fill(between[a], 0);
    }
    double[][] inverse = new Cholesky(among, Progress.NONE).inverse(Progress.NONE);
    double[] variances = tile.variances();
    Matrices.addProduct(kriging, 1, inverse, values, true, Progress.NONE);
    for (int a = 0; a < size; a++) {
      Vectors.addProduct(variances, -1, kriging[a], values[a]);
      Vectors.multiply(values[a], kriging[a], weights[t]);
    }
    Vectors.addLowerProducts(
        between, IntStream.range(0, size).toArray(), kriging, values, size, Progress.NONE);
    Matrices.mirror(between, size);
    for (int a = 0; a < size; a++) {
      Vectors.multiply(amongSlopes[a], amongSlopes[a], between[a]);
      Vectors.scale(amongSlopes[a], -1);
      Vectors.multiply(values[a], values[a], valueSlopes[a]);
      pull(pulls, 2 * near[t][a], values[a], tile, own.us()[a], own.vs()[a]);
      pull(pulls, 2 * near[t][a], amongSlopes[a], own, own.us()[a], own.vs()[a]);
    }
    return Vectors.dot(variances, weights[t]);
  }

  private static void pull(
      double[] pulls, int at, double[] strengths, Batch towards, double u, double v) {
    double sum = Vectors.sum(strengths);
    pulls[at] += 2 * (Vectors.dot(strengths, towards.us()) - sum * u);
    pulls[at + 1] += 2 * (Vectors.dot(strengths, towards.vs()) - sum * v);
  }

  /** One thread's rows, which serve every tile. */
  private static final class Scratch {
    final double[][] among;
    final double[][] amongSlopes;
    final double[][] between;
    final double[][] values;
    final double[][] valueSlopes;
    final double[][] kriging;

    Scratch(int size, int width) {
      among = new double[size][size];
      amongSlopes = new double[size][size];
      between = new double[size][size];
      values = new double[size][width];
      valueSlopes = new double[size][width];
      kriging = new double[size][width];
    }
  }
}
