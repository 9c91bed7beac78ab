package org.fieldplan.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spots;
import org.fieldplan.core.model.Tiles;

/**
 * The fall in the weighted mean variance. The gain of x is Σ w(y)·cov(x, y)² / (var(x) + noise)
 * (Dutta et al., equation 38). Rank-one updates keep every numerator current with one matrix–vector
 * product a step, in which far pairs are skipped.
 *
 * <p>The state is that of a known mean. An unknown one adds m(x)·m(y)/q to each covariance, where m
 * = 1 − 1ᵀK⁻¹b is what the kriging weights lack of summing to one and q = 1ᵀK⁻¹1.
 */
final class VarianceReduction implements Objective {
  private final Kernel kernel;
  private final Spots spots;
  private final boolean unknownMean;
  private final int choices;
  private final double[] us;
  private final double[] vs;
  private final double[] weights;
  private final Tiles tiles;

  /** By tile of candidates, then by point: the prior covariances. */
  private final double[][][] prior;

  private final CandidateFactor factor;
  private final List<double[]> pointRows = new ArrayList<>();
  private final double[] variances;
  private final double[] numerators;
  private final double[] pointLack;
  private final double[] candidateLack;

  /** For each candidate x, Σ w(y)·cov(x, y)·m(y). */
  private final double[] lackCovariance;

  private double meanPrecision;

  VarianceReduction(Problem problem, List<Point> candidates, Progress progress) {
    kernel = problem.kernel();
    List<Point> all = Stream.concat(candidates.stream(), problem.fixed().stream()).toList();
    unknownMean = kernel.unknownMean();
    choices = candidates.size();
    us = kernel.metric().u(problem.points().places());
    vs = kernel.metric().v(problem.points().places());
    weights = problem.points().weights();
    tiles = new Tiles(kernel, all);
    spots = Spots.at(kernel, all);
    factor = CandidateFactor.of(kernel, spots, new double[1]);
    prior = new double[tiles.count()][us.length][];
    double[][] squares = new double[tiles.count()][tiles.width()];
    Parallel.forEach(
        tiles.count(),
        10.0 * us.length * all.size(),
        t -> {
          progress.check();
          for (int j = 0; j < us.length; j++) {
            prior[t][j] = tiles.correlations(t, us[j], vs[j]);
            Vectors.addProduct(squares[t], weights[j], prior[t][j], prior[t][j]);
          }
        });
    numerators = tiles.gather(squares);
    variances = Vectors.filled(us.length, 1);
    pointLack = Vectors.filled(us.length, 1);
    candidateLack = Vectors.filled(all.size(), 1);
    lackCovariance = priorTimes(weights);
    for (int i = choices; i < all.size(); i++) {
      progress.check();
      add(i);
    }
  }

  @Override
  public double[] gains() {
    double[] gains = new double[choices];
    if (unknownMean && meanPrecision == 0) {
      // Every first sample gains without bound; the most central one leaves the least variance.
      return Arrays.copyOf(lackCovariance, choices);
    }
    double lackSquares = Vectors.dot(pointLack, weighted(pointLack));
    double meanVariance = unknownMean ? 1 / meanPrecision : 0;
    for (int c = 0; c < choices; c++) {
      double lack = candidateLack[c] * meanVariance;
      double own = factor.measurementVariance(c) + lack * candidateLack[c];
      // Among candidates too far from every point to gain anything, an unvisited one comes first.
      gains[c] =
          (numerators[c] + lack * (2 * lackCovariance[c] + lack * lackSquares)) / own + 1e-30 * own;
    }
    return gains;
  }

  @Override
  public void add(int candidate) {
    double deviation = Math.sqrt(factor.measurementVariance(candidate));
    double[][] earlier = pointRows.toArray(new double[0][]);
    double[] atPoints = kernel.correlations(spots.us()[candidate], spots.vs()[candidate], us, vs);
    Vectors.addCombination(atPoints, -1, factor.column(candidate), earlier, earlier.length);
    Vectors.scale(atPoints, 1 / deviation);

    double[] weighted = weighted(atPoints);
    double[] overlaps = new double[earlier.length];
    Parallel.forEach(
        earlier.length,
        2.0 * earlier.length * us.length,
        i -> overlaps[i] = Vectors.dot(earlier[i], weighted));
    double[] product = priorTimes(weighted);
    Vectors.addCombination(product, -1, overlaps, factor.rows(), earlier.length);

    double[] atCandidates = factor.add(candidate);
    Vectors.addProduct(numerators, -2, atCandidates, product);
    Vectors.addProduct(numerators, Vectors.dot(atPoints, weighted), atCandidates, atCandidates);
    Vectors.addProduct(variances, -1, atPoints, atPoints);
    pointRows.add(atPoints);

    double lack = candidateLack[candidate] / deviation;
    meanPrecision += lack * lack;
    Vectors.add(pointLack, -lack, atPoints);
    Vectors.add(candidateLack, -lack, atCandidates);
    Vectors.add(lackCovariance, -lack, product);
    Vectors.add(lackCovariance, -Vectors.dot(weighted, pointLack), atCandidates);
  }

  @Override
  public boolean isSatisfied() {
    return Vectors.max(variances) <= Problem.LEAST_VARIANCE * 1.001;
  }

  private double[] weighted(double[] atPoints) {
    double[] weighted = new double[atPoints.length];
    Vectors.multiply(weighted, atPoints, weights);
    return weighted;
  }

  private double[] priorTimes(double[] atPoints) {
    double[][] product = new double[tiles.count()][tiles.width()];
    Parallel.forEach(
        tiles.count(),
        (double) us.length * choices,
        t -> Vectors.addCombination(product[t], 1, atPoints, prior[t], us.length));
    return tiles.gather(product);
  }
}
