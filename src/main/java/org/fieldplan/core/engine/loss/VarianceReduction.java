package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.engine.gp.Trend;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * The fall in the weighted mean variance of a lone output: a fast path for {@link PointVariances}.
 * The gain of x is Σ w(y)·cov(x, y)² / (var(x) + noise) (Dutta et al., equation 38). Rank-one
 * updates keep every numerator current with one matrix–vector product a step, in which far pairs
 * are skipped.
 *
 * <p>The state is that of a known mean. An unknown one adds m(x)·m(y)/q to each covariance, where m
 * = 1 − 1ᵀK⁻¹b is what the kriging weights lack of summing to one and q = 1ᵀK⁻¹1.
 */
public final class VarianceReduction implements Objective {
  private final Batch spots;
  private final Batch points;
  private final boolean unknownMean;
  private final int choices;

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

  /** The fall in a problem's mean variance, by the quickest means that suits it. */
  public static Objective of(
      DesignProblem problem, List<Measurement> candidates, Progress progress) {
    return problem.process().outputs() == 1
            && problem.process().trend() instanceof Trend.Means
            && problem.withFixed(candidates).stream().allMatch(each -> each.cores().size() == 1)
        ? new VarianceReduction(problem, candidates, progress)
        : new PointVariances(
                problem.process(),
                problem.loss(),
                problem.points(),
                problem.fixed(),
                candidates,
                progress)
            .average();
  }

  private VarianceReduction(
      DesignProblem problem, List<Measurement> candidates, Progress progress) {
    GaussianProcess process = problem.process();
    List<Measurement> all = Stream.concat(candidates.stream(), problem.fixed().stream()).toList();
    unknownMean = !process.trend().known();
    choices = candidates.size();
    points = process.at(problem.points().places(), 0, 0);
    weights = problem.points().weights();
    tiles = new Tiles(process, Measurement.places(all), 0);
    spots = process.batch(all);
    factor = CandidateFactor.of(spots, new double[1]);
    prior = new double[tiles.count()][weights.length][];
    double[][] squares = new double[tiles.count()][tiles.width()];
    Parallel.forEach(
        tiles.count(),
        10.0 * weights.length * all.size(),
        t -> {
          progress.check();
          double[] spare = new double[tiles.width()];
          for (int j = 0; j < weights.length; j++) {
            prior[t][j] = tiles.covariances(t, points, j, spare);
            Vectors.addProduct(squares[t], weights[j], prior[t][j], prior[t][j]);
          }
        });
    numerators = tiles.gather(squares);
    variances = points.variances();
    pointLack = Vectors.filled(weights.length, 1);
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
    double[] atPoints = spots.covariances(candidate, points);
    Vectors.addCombination(atPoints, -1, factor.column(candidate), earlier, earlier.length);
    Vectors.scale(atPoints, 1 / deviation);

    double[] weighted = weighted(atPoints);
    double[] overlaps = new double[earlier.length];
    Parallel.forEach(
        earlier.length,
        2.0 * earlier.length * weights.length,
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
    return Vectors.max(variances) <= DesignProblem.LEAST_VARIANCE * 1.001;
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
        (double) weights.length * choices,
        t -> Vectors.addCombination(product[t], 1, atPoints, prior[t], weights.length));
    return tiles.gather(product);
  }
}
