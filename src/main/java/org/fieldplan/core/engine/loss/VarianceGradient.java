package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Matrices;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * The logarithm of a power mean, and its exact slope by the place of each free stop: a fast path
 * for {@link ScenarioGradient} with one model and nothing lost. With kriging weights W and ω the
 * criterion's slope by each point's variance, the slope is −2ωW by the sample–point covariances and
 * WωWᵀ by the sample–sample ones.
 */
public final class VarianceGradient implements SmoothLoss {
  /** A fixed number of partial sums, so that threads cannot change the order of additions. */
  private static final int LANES = 2;

  /** A sample with no weight above this in a tile is left out of that tile's part of WωWᵀ. */
  private static final double SCREENED = 1e-5;

  private final List<Measurement> fixed;
  private final Stops stops;
  private final int[] targets;
  private final int size;
  private final GaussianProcess process;
  private final PowerMean criterion;
  private final Tiles tiles;

  /** The same tiles for each target. */
  private final Tiles[] tilesOf;

  private final double[][] weights;
  private final double[][] factors;
  private final double density;

  /** Where most pairs are far apart, WωWᵀ is quicker as K⁻¹(BωBᵀ)K⁻¹; elsewhere that is inexact. */
  private final boolean sparse;

  private final Lane[] lanes = new Lane[LANES];
  private double scale;

  /** The typical places say how large the layouts will be, and how large their variances. */
  public VarianceGradient(
      DesignProblem problem,
      Stops stops,
      PowerMean criterion,
      List<Point> typical,
      Progress progress) {
    this.stops = stops;
    this.criterion = criterion;
    fixed = problem.fixed();
    process = problem.process();
    targets = criterion.loss().targets();
    List<Measurement> all = all(typical);
    size = all.size();
    List<Point> places = criterion.points().places();
    List<int[]> groups = Tiles.groups(places);
    tilesOf =
        Arrays.stream(targets)
            .mapToObj(target -> new Tiles(process, places, target, criterion.lift(process), groups))
            .toArray(Tiles[]::new);
    tiles = tilesOf[0];
    weights = tiles.scatter(criterion.weights());
    factors = tiles.scatter(criterion.factors());
    density = tiles.density(Measurement.places(all));
    sparse = density < 0.4 && process.outputs() == 1;
    scale = 1;
    if (criterion.power() > 1) {
      Posterior posterior = new Posterior(process, all, progress);
      scale = 1e-12;
      for (Tiles own : tilesOf) {
        double[] variances = posterior.variances(own, progress);
        Vectors.multiply(variances, variances, criterion.factors());
        scale = Math.max(scale, criterion.loss().weights()[own.output()] * Vectors.max(variances));
      }
    }
  }

  private List<Measurement> all(List<Point> free) {
    List<Measurement> all = new ArrayList<>(fixed);
    all.addAll(stops.at(free));
    return all;
  }

  @Override
  public double work() {
    double near = 1 + density * size;
    return (double) tiles.count() * targets.length * tiles.width() * near * (1.6 * near + 60)
        + Math.pow(size, 3) * (sparse ? 0.8 : 1.5)
        + 200.0 * size * size
        + 300_000;
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    Batch samples = process.batch(all(free));
    double[] us = samples.us();
    double[] vs = samples.vs();
    double[][] between = sum(samples, KrigingEquations.of(samples, progress).inverse(), progress);
    double[] value = new double[us.length];
    double[] slope = new double[us.length];
    double total = Math.max(lanes[0].total, 1e-200);
    int means = process.trend().size();
    int i = fixed.size() + stops.still().size();
    for (int f = 0; f < free.size(); f++) {
      double alongU = 0;
      double alongV = 0;
      for (int end = i + stops.outputs(f).size(); i < end; i++) {
        samples.covariances(i, samples, value, slope);
        alongU += lanes[0].alongU[means + i];
        alongV += lanes[0].alongV[means + i];
        for (int j = 0; j < us.length; j++) {
          double pull = 2 * between[means + i][means + j] * slope[j];
          alongU += pull * (us[i] - us[j]);
          alongV += pull * (vs[i] - vs[j]);
        }
      }
      slopes[2 * f] = process.metric().slopeEast(alongU, alongV) / total;
      slopes[2 * f + 1] = process.metric().slopeNorth(alongU, alongV) / total;
    }
    return Math.log(scale) + Math.log(total) / criterion.power();
  }

  /** For each new measurement, how much the criterion would rise without it, to first order. */
  public double[] worth(Progress progress) {
    Batch samples = process.batch(all(stops.places()));
    double[][] inverse = KrigingEquations.of(samples, progress).inverse();
    double[][] between = sum(samples, inverse, progress);
    return IntStream.range(process.trend().size() + fixed.size(), inverse.length)
        .mapToDouble(i -> Math.max(0, between[i][i]) / Math.max(inverse[i][i], 1e-12))
        .toArray();
  }

  /** Adds up all tiles in the first lane, and returns WωWᵀ. */
  private double[][] sum(Batch samples, double[][] inverse, Progress progress) {
    Parallel.forEach(
        LANES,
        work(),
        l -> {
          if (lanes[l] == null || lanes[l].products.length != inverse.length) {
            lanes[l] = new Lane(inverse.length);
          }
          lanes[l].clear();
          for (int t = l; t < tiles.count(); t += LANES) {
            for (Tiles own : tilesOf) {
              lanes[l].addTile(own, t, samples, inverse, progress);
            }
          }
        });
    Lane sum = lanes[0];
    for (int l = 1; l < LANES; l++) {
      sum.add(lanes[l]);
    }
    double[][] products = sum.products;
    Matrices.mirror(products, products.length);
    return sparse ? times(inverse, times(products, inverse, progress), progress) : products;
  }

  private static double[][] times(double[][] left, double[][] right, Progress progress) {
    double[][] product = new double[left.length][left.length];
    Parallel.forEach(
        left.length,
        Math.pow(left.length, 3),
        i -> {
          progress.check();
          Vectors.addCombination(product[i], 1, left[i], right, left.length);
        });
    return product;
  }

  /** One thread's sums and scratch rows. Rows are numbered as in {@link KrigingEquations}. */
  private final class Lane {
    private final double[][] products;
    private final double[] alongU;
    private final double[] alongV;
    private final int[] near;
    private final double[][] values;
    private final double[][] slopes;
    private final double[][] kriging;
    private final double[] row = new double[tiles.width()];
    private double total;

    Lane(int size) {
      products = new double[size][size];
      alongU = new double[size];
      alongV = new double[size];
      near = new int[size];
      values = new double[size][tiles.width()];
      slopes = new double[size][tiles.width()];
      kriging = new double[size][tiles.width()];
    }

    void clear() {
      total = 0;
      Arrays.fill(alongU, 0);
      Arrays.fill(alongV, 0);
      for (double[] each : products) {
        Arrays.fill(each, 0);
      }
    }

    void add(Lane other) {
      total += other.total;
      Vectors.add(alongU, 1, other.alongU);
      Vectors.add(alongV, 1, other.alongV);
      for (int i = 0; i < products.length; i++) {
        Vectors.add(products[i], 1, other.products[i]);
      }
    }

    void addTile(Tiles own, int t, Batch samples, double[][] inverse, Progress progress) {
      double[] us = samples.us();
      double[] vs = samples.vs();
      Batch tile = own.batch(t);
      int means = process.trend().size();
      int count = 0;
      for (int k = 0; k < means; k++) {
        if (tile.basis()[k].length > 0) {
          System.arraycopy(tile.basis()[k], 0, values[count], 0, row.length);
          near[count++] = k;
        }
      }
      int first = count;
      for (int i = 0; i < us.length; i++) {
        if (!sparse || own.reaches(t, us[i], vs[i])) {
          samples.covariances(i, tile, values[count], slopes[count]);
          near[count++] = means + i;
        }
      }
      double[] omega =
          weigh(t, criterion.loss().weights()[own.output()], krige(tile, count, inverse, progress));
      for (int a = first; a < count; a++) {
        Vectors.multiply(row, kriging[a], omega);
        Vectors.multiply(row, row, slopes[a]);
        pull(near[a], us[near[a] - means], vs[near[a] - means], tile.us(), tile.vs());
      }
      addProducts(sparse ? values : kriging, sparse ? 0 : first, count, omega, progress);
    }

    /** Fills in the near samples' kriging weights and returns the tile's variances. */
    private double[] krige(Batch tile, int count, double[][] inverse, Progress progress) {
      double[] variances = tile.variances();
      int[] used = Arrays.copyOf(near, count);
      for (int a = 0; a < count; a++) {
        Arrays.fill(kriging[a], 0);
      }
      Matrices.addProduct(
          kriging,
          1,
          count == inverse.length ? inverse : Matrices.part(inverse, used, used),
          Arrays.copyOf(values, count),
          progress);
      for (int a = 0; a < count; a++) {
        Vectors.addProduct(variances, -1, kriging[a], values[a]);
      }
      return variances;
    }

    /** Adds the tile's part of the criterion and returns ω. */
    private double[] weigh(int t, double weight, double[] variances) {
      double[] omega = new double[variances.length];
      for (int j = 0; j < omega.length; j++) {
        variances[j] = Math.max(variances[j], 1e-12);
        omega[j] = variances[j] * factors[t][j] * weight / scale;
      }
      criterion.raise(omega);
      Vectors.multiply(omega, omega, weights[t]);
      total += Vectors.sum(omega);
      for (int j = 0; j < omega.length; j++) {
        omega[j] /= variances[j];
      }
      return omega;
    }

    private void pull(int sample, double u, double v, double[] us, double[] vs) {
      double sumU = 0;
      double sumV = 0;
      for (int j = 0; j < row.length; j++) {
        sumU += row[j] * (us[j] - u);
        sumV += row[j] * (vs[j] - v);
      }
      alongU[sample] += 2 * sumU;
      alongV[sample] += 2 * sumV;
    }

    private void addProducts(
        double[][] rows, int first, int count, double[] omega, Progress progress) {
      int[] index = new int[count];
      double[][] kept = new double[count][];
      int size = 0;
      for (int a = first; a < count; a++) {
        if (sparse || Vectors.exceeds(rows[a], SCREENED)) {
          Vectors.multiply(slopes[size], rows[a], omega);
          index[size] = near[a];
          kept[size++] = rows[a];
        }
      }
      Vectors.addLowerProducts(products, index, kept, slopes, size, progress);
    }
  }
}
