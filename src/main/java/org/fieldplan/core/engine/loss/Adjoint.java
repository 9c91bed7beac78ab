package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;

/**
 * The slope, by each sample's position, of anything that depends on the variances at some places
 * with or without lost samples. With Ω, Ḡ and H̄ its slopes by the variances, the weights W and the
 * inverse P, the slope is PḠ − 2ΩW by the sample–place covariances, and (ΩW − PḠ)Wᵀ − PH̄P by the
 * sample–sample ones.
 */
final class Adjoint {
  private final Batch samples;
  private final Batch places;
  private final KrigingWeights weights;
  private final double[] byVariance;
  private final double[][] byWeights;
  private final double[][] byInverse;

  Adjoint(Batch samples, Batch places, Progress progress) {
    this.samples = samples;
    this.places = places;
    weights = KrigingEquations.of(samples, progress).weights(places, progress);
    byVariance = new double[places.size()];
    byWeights = new double[weights.inverse().length][0];
    byInverse = new double[weights.inverse().length][0];
  }

  KrigingWeights weights() {
    return weights;
  }

  /** Adds a term's slopes by the variances that are left without some rows' samples. */
  void add(int[] lost, double[] slopes) {
    Vectors.add(byVariance, 1, slopes);
    double[][] solved = weights.solved(lost);
    double[] pulled = new double[slopes.length];
    for (int a = 0; a < lost.length; a++) {
      if (byWeights[lost[a]].length == 0) {
        byWeights[lost[a]] = new double[slopes.length];
        byInverse[lost[a]] = new double[byInverse.length];
      }
      Vectors.multiply(pulled, slopes, solved[a]);
      Vectors.add(byWeights[lost[a]], 2, pulled);
      for (int b = 0; b < lost.length; b++) {
        byInverse[lost[a]][lost[b]] -= Vectors.dot(pulled, solved[b]);
      }
    }
  }

  /** Each sample's slopes along u and v. Those of the first few, which stay, are incomplete. */
  double[][] slopes(int fixed, Progress progress) {
    double[][] inverse = weights.inverse();
    int size = inverse.length;
    int terms = size - samples.size();
    double[][] among = new double[size][size];
    double[][] along = new double[size][2];
    for (int i = terms; i < size; i++) {
      progress.check();
      double[] row = new double[byVariance.length];
      Vectors.addCombination(row, -1, inverse[i], byWeights, size);
      Vectors.addProduct(row, 1, byVariance, weights.rows()[i]);
      double[] half = new double[size];
      Vectors.addCombination(half, 1, inverse[i], byInverse, size);
      Vectors.addCombination(among[i], -1, half, inverse, size);
      for (int k = i >= terms + fixed ? terms : terms + fixed; k < size; k++) {
        among[i][k] += Vectors.dot(row, weights.rows()[k]);
      }
      Vectors.addProduct(row, 1, byVariance, weights.rows()[i]);
      Vectors.multiply(row, row, weights.slopes()[i]);
      pull(along[i], i - terms, -1, row, places);
    }
    double[] slope = new double[samples.size()];
    for (int i = terms + fixed; i < size; i++) {
      samples.covariances(i - terms, samples, new double[slope.length], slope);
      for (int k = terms; k < size; k++) {
        slope[k - terms] *= among[i][k] + among[k][i];
      }
      pull(along[i], i - terms, 1, slope, samples);
    }
    return Arrays.copyOfRange(along, terms, size);
  }

  private void pull(double[] along, int sample, double sign, double[] pulls, Batch others) {
    double sum = Vectors.sum(pulls);
    along[0] += sign * (sum * samples.us()[sample] - Vectors.dot(pulls, others.us()));
    along[1] += sign * (sum * samples.vs()[sample] - Vectors.dot(pulls, others.vs()));
  }
}
