package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.Spots;

/**
 * A layout that can gain, lose or swap one sample in time linear in samples × points. It holds the
 * inverse kriging matrix and every point's weights, and borders or shrinks both by rank one. Row 0
 * is the mean's, and the free samples come after the fixed ones.
 */
final class Exchange {
  private final Problem problem;
  private final Kernel kernel;
  private final Criterion criterion;
  private final Effort effort;
  private final double[] pointUs;
  private final double[] pointVs;
  private final double[] pointWeights;
  private final double[] factors;
  private final double[] scratch;
  private final int firstFree;
  private final List<Point> free;
  private final List<double[]> inverse = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();
  private double[] sampleUs = Vectors.ZERO;
  private double[] sampleVs = Vectors.ZERO;
  private double[] variances = Vectors.ZERO;
  private double scale = 1;
  private int changes;

  /**
   * What adding a place would do: its kriging weights, variance and covariances with the points.
   */
  record Probe(
      Point place, double[] kriging, double variance, double[] covariances, double[] after) {}

  Exchange(Problem problem, Criterion criterion, List<Point> start, Effort effort) {
    this.problem = problem;
    this.criterion = criterion;
    this.effort = effort;
    kernel = problem.kernel();
    pointUs = kernel.metric().u(criterion.points().places());
    pointVs = kernel.metric().v(criterion.points().places());
    pointWeights = criterion.weights();
    factors = criterion.factors();
    scratch = new double[factors.length];
    firstFree = problem.fixed().size() + 1;
    free = new ArrayList<>(start);
    rebuild();
  }

  List<Point> places() {
    return List.copyOf(free);
  }

  /** The variance at each point, times its priority for the worst case. */
  double[] losses() {
    double[] losses = new double[variances.length];
    Vectors.multiply(losses, variances, factors);
    return losses;
  }

  /** The logarithm of the criterion. */
  double value() {
    System.arraycopy(variances, 0, scratch, 0, scratch.length);
    return valueOfScratch();
  }

  Probe probe(Point place) {
    double u = kernel.metric().u(place);
    double v = kernel.metric().v(place);
    double[] near = new double[inverse.size()];
    near[0] = 1;
    System.arraycopy(kernel.correlations(u, v, sampleUs, sampleVs), 0, near, 1, sampleUs.length);
    double[] kriging = new double[near.length];
    Vectors.addCombination(kriging, 1, near, inverse.toArray(new double[0][]), near.length);
    double variance = Math.max(0, 1 - Vectors.dot(near, kriging)) + kernel.noise();
    double[] covariances = atPoints(u, v);
    Vectors.addCombination(covariances, -1, near, weights.toArray(new double[0][]), near.length);
    double[] after = variances.clone();
    Vectors.addProduct(after, -1 / variance, covariances, covariances);
    long used = Arrays.stream(near).filter(each -> each > 1e-15).count();
    effort.spend((3.0 * used + 60) * (scratch.length + near.length) + 20_000);
    return new Probe(place, kriging, variance, covariances, after);
  }

  double valueWith(Probe probe) {
    System.arraycopy(probe.after, 0, scratch, 0, scratch.length);
    return valueOfScratch();
  }

  /** The value if a free sample were dropped. Another sample must remain. */
  double valueWithout(int sample) {
    int row = firstFree + sample;
    System.arraycopy(variances, 0, scratch, 0, scratch.length);
    Vectors.addProduct(scratch, 1 / inverse.get(row)[row], weights.get(row), weights.get(row));
    return valueOfScratch();
  }

  /** The value if a free sample moved to the probed place. */
  double valueSwapped(Probe probe, int sample) {
    int row = firstFree + sample;
    double share = probe.kriging[row] / probe.variance;
    double precision = 1 / (inverse.get(row)[row] + share * probe.kriging[row]);
    double[] own = weights.get(row);
    double[] covariances = probe.covariances;
    double[] after = probe.after;
    double[] into = scratch;
    for (int j = 0; j < into.length; j++) {
      double weight = own[j] - share * covariances[j];
      into[j] = after[j] + weight * weight * precision;
    }
    return valueOfScratch();
  }

  /** Adds a sample, last among the free ones. */
  void add(Probe probe) {
    int size = inverse.size();
    double[] border = Arrays.copyOf(probe.kriging, size + 1);
    border[size] = -1;
    inverse.replaceAll(row -> Arrays.copyOf(row, size + 1));
    inverse.add(new double[size + 1]);
    weights.add(new double[scratch.length]);
    update(border, probe.variance, 1, probe.covariances);
    variances = probe.after;
    free.add(probe.place);
    locateSamples();
  }

  void remove(int sample) {
    int row = firstFree + sample;
    double[] border = inverse.get(row).clone();
    double[] own = weights.get(row).clone();
    update(border, border[row], -1, own);
    Vectors.addProduct(variances, 1 / border[row], own, own);
    weights.remove(row);
    inverse.remove(row);
    inverse.replaceAll(
        old -> {
          double[] shorter = Arrays.copyOf(old, old.length - 1);
          System.arraycopy(old, row + 1, shorter, row, shorter.length - row);
          return shorter;
        });
    free.remove(sample);
    // Rounding errors add up over many updates.
    if (++changes > Math.max(50, free.size())) {
      rebuild();
    } else {
      locateSamples();
    }
  }

  private void update(double[] border, double pivot, double sign, double[] atPoints) {
    double work = 4.0 * border.length * (scratch.length + 2 * border.length);
    Parallel.forEach(
        border.length,
        work / 4,
        i -> {
          if (Math.abs(border[i]) > 1e-15) {
            Vectors.add(inverse.get(i), sign * border[i] / pivot, border);
            Vectors.add(weights.get(i), -border[i] / pivot, atPoints);
          }
        });
    effort.spend(work);
  }

  private void locateSamples() {
    sampleUs = kernel.metric().u(problem.withFixed(free));
    sampleVs = kernel.metric().v(problem.withFixed(free));
  }

  private void rebuild() {
    locateSamples();
    Progress progress = effort.inner();
    double[][] matrix =
        KrigingSystem.inverse(kernel, Spots.at(kernel, problem.withFixed(free)), progress);
    weights.clear();
    double[][] rows = new double[matrix.length][scratch.length];
    variances = Vectors.filled(scratch.length, 1);
    int blocks = 2 * ((scratch.length + 511) / 512);
    double work = (double) matrix.length * scratch.length * (matrix.length + 40);
    Parallel.forEach(
        blocks,
        work,
        b ->
            krige(
                matrix,
                rows,
                scratch.length * b / blocks,
                scratch.length * (b + 1) / blocks,
                progress));
    inverse.clear();
    inverse.addAll(Arrays.asList(matrix));
    weights.addAll(Arrays.asList(rows));
    scale = Math.max(1e-12, Vectors.max(losses()));
    changes = 0;
    effort.spend(work + Math.pow(matrix.length, 3));
  }

  /** Fills in the weights and variances of one block of points, which fits in the cache. */
  private void krige(double[][] matrix, double[][] rows, int from, int to, Progress progress) {
    double[] us = Arrays.copyOfRange(pointUs, from, to);
    double[] vs = Arrays.copyOfRange(pointVs, from, to);
    double[][] values = new double[matrix.length][us.length];
    Arrays.fill(values[0], 1);
    double[] row = new double[us.length];
    for (int i = 1; i < matrix.length; i++) {
      kernel.correlate(
          sampleUs[i - 1], sampleVs[i - 1], criterion.lift(kernel), us, vs, values[i], row);
    }
    double[] left = Vectors.filled(us.length, 1);
    for (int i = 0; i < matrix.length; i++) {
      progress.check();
      Arrays.fill(row, 0);
      Vectors.addCombination(row, 1, matrix[i], values, matrix.length);
      Vectors.addProduct(left, -1, row, values[i]);
      System.arraycopy(row, 0, rows[i], from, row.length);
    }
    System.arraycopy(left, 0, variances, from, left.length);
  }

  private double[] atPoints(double u, double v) {
    double[] values = new double[scratch.length];
    kernel.correlate(u, v, criterion.lift(kernel), pointUs, pointVs, values, scratch);
    return values;
  }

  private double valueOfScratch() {
    Vectors.multiply(scratch, scratch, factors);
    Vectors.scale(scratch, 1 / scale);
    criterion.raise(scratch);
    effort.spend((20.0 + 2 * criterion.squarings()) * scratch.length);
    return Math.log(scale)
        + Math.log(Math.max(1e-200, Vectors.dot(scratch, pointWeights))) / criterion.power();
  }
}
