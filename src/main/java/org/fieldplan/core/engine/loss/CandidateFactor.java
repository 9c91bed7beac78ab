package org.fieldplan.core.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.math.Vectors;

/**
 * The posterior among the candidates, as a Cholesky factor that gains a row with each sample. Row i
 * is what sample i newly revealed: its covariance with every candidate given the earlier samples,
 * over its own standard deviation.
 */
public final class CandidateFactor {
  private final IntFunction<double[]> prior;
  private final double[] noises;
  private final double[] variances;
  private final List<double[]> rows;

  /** The prior gives a fresh row of one candidate's covariances with all of them. */
  public CandidateFactor(IntFunction<double[]> prior, double[] variances, double[] noises) {
    this.prior = prior;
    this.variances = variances;
    this.noises = noises;
    rows = new ArrayList<>();
  }

  CandidateFactor(CandidateFactor other) {
    this(other.prior, other.variances.clone(), other.noises);
    rows.addAll(other.rows);
  }

  /** Each of the trend's coefficients has the given variance, as a vaguely known one would. */
  public static CandidateFactor of(Batch candidates, double[] vagueness) {
    return new CandidateFactor(
        one -> covariances(candidates, one, candidates, vagueness),
        variances(candidates, vagueness),
        IntStream.range(0, candidates.size()).mapToDouble(candidates::noise).toArray());
  }

  static double[] covariances(Batch from, int one, Batch many, double[] vagueness) {
    double[] row = from.covariances(one, many);
    double[] basis = from.basis(one);
    Vectors.multiply(basis, basis, vagueness);
    Vectors.addCombination(row, 1, basis, many.basis(), basis.length);
    return row;
  }

  static double[] variances(Batch batch, double[] vagueness) {
    double[] variances = batch.variances();
    for (int k = 0; k < vagueness.length; k++) {
      Vectors.addProduct(variances, vagueness[k], batch.basis()[k], batch.basis()[k]);
    }
    return variances;
  }

  /** The variance of a new measurement at a candidate, noise included. */
  public double measurementVariance(int candidate) {
    return Math.max(0, variances[candidate]) + noises[candidate];
  }

  /** Each row's entry for one candidate. */
  double[] column(int candidate) {
    double[] column = new double[rows.size()];
    Arrays.setAll(column, i -> rows.get(i)[candidate]);
    return column;
  }

  double[][] rows() {
    return rows.toArray(new double[0][]);
  }

  /** Takes a sample at a candidate and returns its row. */
  public double[] add(int candidate) {
    double[] row = prior.apply(candidate);
    Vectors.addCombination(row, -1, column(candidate), rows(), rows.size());
    Vectors.scale(row, 1 / Math.sqrt(measurementVariance(candidate)));
    Vectors.addProduct(variances, -1, row, row);
    rows.add(row);
    return row;
  }
}
