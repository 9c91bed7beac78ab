package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;
import org.jspecify.annotations.Nullable;

/**
 * A layout that can gain, lose or swap one sample in time linear in samples × points. It holds the
 * inverse kriging matrix and every point's weights, and borders or shrinks both by rank one. Its
 * rows are those of the {@link KrigingEquations}, with the free samples, all of the first output,
 * after the fixed ones.
 */
final class Exchange {
  private final DesignProblem problem;
  private final GaussianProcess process;
  private final PowerMean criterion;
  private final Effort effort;
  private final Batch points;

  /** The same points, in blocks that fit in the cache. */
  private final Batch[] blocks;

  private final double[] pointWeights;
  private final double[] factors;
  private final double[] scratch;
  private final int firstFree;
  private final List<Point> free;
  private final List<double[]> inverse = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();
  private Batch samples;
  private double[] variances = Vectors.ZERO;
  private double scale = 1;
  private int changes;
  private @Nullable ToDoubleFunction<double[]> judge;

  /**
   * What adding a place would do: its kriging weights, variance and covariances with the points.
   */
  record Probe(
      Point place, double[] kriging, double variance, double[] covariances, double[] after) {}

  Exchange(DesignProblem problem, PowerMean criterion, List<Point> start, Effort effort) {
    this.problem = problem;
    this.criterion = criterion;
    this.effort = effort;
    process = problem.process();
    List<Point> places = criterion.points().places();
    double lift = criterion.lift(process);
    points = process.at(places, 0, lift);
    blocks = new Batch[2 * ((places.size() + 511) / 512)];
    Arrays.setAll(blocks, b -> process.at(places.subList(start(b), start(b + 1)), 0, lift));
    pointWeights = criterion.weights();
    factors = criterion.factors();
    scratch = new double[factors.length];
    firstFree = problem.fixed().size() + process.trend().size();
    free = new ArrayList<>(start);
    samples = locateSamples();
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

  /** Values layouts by a function of the points' variances, which it may overwrite. */
  void judgeBy(ToDoubleFunction<double[]> value) {
    judge = value;
  }

  /** The logarithm of the criterion. */
  double value() {
    System.arraycopy(variances, 0, scratch, 0, scratch.length);
    return valueOfScratch();
  }

  Probe probe(Point place) {
    Batch one = process.at(List.of(place), 0, 0);
    double[] near = Arrays.copyOf(one.basis(0), inverse.size());
    System.arraycopy(
        one.covariances(0, samples), 0, near, near.length - samples.size(), samples.size());
    double[] kriging = new double[near.length];
    Vectors.addCombination(kriging, 1, near, inverse.toArray(new double[0][]), near.length);
    double variance = Math.max(0, one.variances()[0] - Vectors.dot(near, kriging)) + one.noise(0);
    double[] covariances = new double[scratch.length];
    one.covariances(0, points, covariances, scratch);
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
    samples = locateSamples();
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
    samples = locateSamples();
    // Rounding errors add up over many updates.
    if (++changes > Math.max(50, free.size())) {
      rebuild();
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

  private Batch locateSamples() {
    return process.batch(problem.withFixed(Measurement.at(free, 0)));
  }

  private int start(int block) {
    return points.size() * block / blocks.length;
  }

  private void rebuild() {
    Progress progress = effort.inner();
    KrigingEquations equations = KrigingEquations.of(samples, progress);
    int size = equations.inverse().length;
    double[][] rows = new double[size][scratch.length];
    variances = new double[scratch.length];
    double work = (double) size * scratch.length * (size + 40);
    Parallel.forEach(
        blocks.length,
        work,
        b -> {
          KrigingWeights block = equations.weights(blocks[b], progress);
          for (int i = 0; i < size; i++) {
            System.arraycopy(block.rows()[i], 0, rows[i], start(b), blocks[b].size());
          }
          System.arraycopy(block.variances(), 0, variances, start(b), blocks[b].size());
        });
    inverse.clear();
    inverse.addAll(Arrays.asList(equations.inverse()));
    weights.clear();
    weights.addAll(Arrays.asList(rows));
    scale = Math.max(1e-12, Vectors.max(losses()));
    changes = 0;
    effort.spend(work + Math.pow(size, 3));
  }

  private double valueOfScratch() {
    if (judge != null) {
      effort.spend(40.0 * scratch.length);
      return judge.applyAsDouble(scratch);
    }
    Vectors.multiply(scratch, scratch, factors);
    Vectors.scale(scratch, 1 / scale);
    criterion.raise(scratch);
    effort.spend((20.0 + 2 * criterion.squarings()) * scratch.length);
    return Math.log(scale)
        + Math.log(Math.max(1e-200, Vectors.dot(scratch, pointWeights))) / criterion.power();
  }
}
