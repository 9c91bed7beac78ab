package org.fieldplan.core.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;
import org.fieldplan.core.model.Tiles;

/**
 * The logarithm of a criterion, and its exact slope by the position of each free sample. With
 * kriging weights W and ω the criterion's slope by each point's variance, the slope is −2ωW by the
 * sample–point covariances and WωWᵀ by the sample–sample ones.
 */
final class VarianceGradient implements Slope {
  /** A fixed number of partial sums, so that threads cannot change the order of additions. */
  private static final int LANES = 2;

  /** A sample with no weight above this in a tile is left out of that tile's part of WωWᵀ. */
  private static final double SCREENED = 1e-5;

  private final Mix mix;
  private final int size;
  private final Kernel kernel;
  private final Criterion criterion;
  private final Tiles tiles;
  private final double[][] weights;
  private final double[][] factors;
  private final double density;

  /** Where most pairs are far apart, WωWᵀ is quicker as K⁻¹(BωBᵀ)K⁻¹; elsewhere that is inexact. */
  private final boolean sparse;

  private final Lane[] lanes = new Lane[LANES];
  private double scale;

  VarianceGradient(
      Problem problem, Mix mix, Criterion criterion, List<Point> typical, Progress progress) {
    this.mix = mix;
    List<Spot> spots = mix.spots(typical);
    size = spots.size();
    this.criterion = criterion;
    kernel = problem.kernel();
    tiles = new Tiles(kernel, criterion.points().places());
    weights = tiles.scatter(criterion.weights());
    factors = tiles.scatter(criterion.factors());
    density = tiles.density(Spot.places(spots));
    sparse = density < 0.4 && kernel.outputs() == 1;
    scale = 1;
    if (criterion.power() > 1) {
      Posterior posterior = Posterior.after(kernel, spots, progress);
      scale = 1e-12;
      for (int target : mix.targets()) {
        double[] variances =
            posterior.variances(
                new Tiles(kernel.facing(target), criterion.points().places()), progress);
        Vectors.multiply(variances, variances, criterion.factors());
        scale = Math.max(scale, mix.weights()[target] * Vectors.max(variances));
      }
    }
  }

  @Override
  public double work() {
    double near = 1 + density * size;
    return (double) tiles.count() * mix.targets().length * tiles.width() * near * (1.6 * near + 60)
        + Math.pow(size, 3) * (sparse ? 0.8 : 1.5)
        + 200.0 * size * size
        + 300_000;
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    Spots samples = Spots.of(kernel, mix.spots(free));
    double[] us = samples.us();
    double[] vs = samples.vs();
    double[][] between = sum(samples, KrigingSystem.inverse(kernel, samples, progress), progress);
    double[] value = new double[us.length];
    double[] slope = new double[us.length];
    double total = Math.max(lanes[0].total, 1e-200);
    int means = kernel.outputs();
    int i = mix.fixed().size();
    for (int f = 0; f < free.size(); f++) {
      double alongU = 0;
      double alongV = 0;
      for (int end = i + mix.at(f).size(); i < end; i++) {
        kernel.correlate(samples, i, value, slope);
        alongU += lanes[0].alongU[means + i];
        alongV += lanes[0].alongV[means + i];
        for (int j = 0; j < us.length; j++) {
          double pull = 2 * between[means + i][means + j] * slope[j];
          alongU += pull * (us[i] - us[j]);
          alongV += pull * (vs[i] - vs[j]);
        }
      }
      slopes[2 * f] = kernel.metric().slopeEast(alongU, alongV) / total;
      slopes[2 * f + 1] = kernel.metric().slopeNorth(alongU, alongV) / total;
    }
    return Math.log(scale) + Math.log(total) / criterion.power();
  }

  /**
   * For each sample at the free places, how much the criterion would rise without it, to first
   * order.
   */
  double[] worth(List<Point> free, Progress progress) {
    Spots samples = Spots.of(kernel, mix.spots(free));
    double[][] inverse = KrigingSystem.inverse(kernel, samples, progress);
    double[][] between = sum(samples, inverse, progress);
    return IntStream.range(kernel.outputs() + mix.fixed().size(), inverse.length)
        .mapToDouble(i -> Math.max(0, between[i][i]) / Math.max(inverse[i][i], 1e-12))
        .toArray();
  }

  /** Adds up all tiles in the first lane, and returns WωWᵀ. */
  private double[][] sum(Spots samples, double[][] inverse, Progress progress) {
    Parallel.forEach(
        LANES,
        work(),
        l -> {
          if (lanes[l] == null || lanes[l].products.length != inverse.length) {
            lanes[l] = new Lane(inverse.length);
          }
          lanes[l].clear();
          for (int t = l; t < tiles.count(); t += LANES) {
            for (int target : mix.targets()) {
              lanes[l].addTile(t, target, samples, inverse, progress);
            }
          }
        });
    Lane sum = lanes[0];
    for (int l = 1; l < LANES; l++) {
      sum.add(lanes[l]);
    }
    double[][] products = sum.products;
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < i; j++) {
        products[j][i] = products[i][j];
      }
    }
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

  /** One thread's sums and scratch rows. Rows are numbered as in {@link KrigingSystem}. */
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
      Arrays.fill(values[0], 1);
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

    void addTile(int t, int target, Spots samples, double[][] inverse, Progress progress) {
      double[] us = samples.us();
      double[] vs = samples.vs();
      int means = kernel.outputs();
      near[0] = target;
      int count = 1;
      for (int i = 0; i < us.length; i++) {
        if (!sparse || tiles.reaches(t, us[i], vs[i])) {
          kernel
              .between(samples.outputs()[i], target)
              .correlate(
                  us[i],
                  vs[i],
                  criterion.lift(kernel),
                  tiles.u(t),
                  tiles.v(t),
                  values[count],
                  slopes[count]);
          near[count++] = means + i;
        }
      }
      double[] omega = weigh(t, mix.weights()[target], krige(count, inverse, progress));
      for (int a = 1; a < count; a++) {
        Vectors.multiply(row, kriging[a], omega);
        Vectors.multiply(row, row, slopes[a]);
        pull(near[a], us[near[a] - means], vs[near[a] - means], tiles.u(t), tiles.v(t));
      }
      addProducts(sparse ? values : kriging, count, omega, progress);
    }

    /** Fills in the near samples' kriging weights and returns the tile's variances. */
    private double[] krige(int count, double[][] inverse, Progress progress) {
      double[] variances = Vectors.filled(row.length, 1);
      double[] coefficients = new double[count];
      for (int a = 0; a < count; a++) {
        progress.check();
        for (int b = 0; b < count; b++) {
          coefficients[b] = inverse[near[a]][near[b]];
        }
        Arrays.fill(kriging[a], 0);
        Vectors.addCombination(kriging[a], 1, coefficients, values, count);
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

    private void addProducts(double[][] rows, int count, double[] omega, Progress progress) {
      int[] index = new int[count];
      double[][] kept = new double[count][];
      int size = 0;
      for (int a = sparse ? 0 : 1; a < count; a++) {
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
