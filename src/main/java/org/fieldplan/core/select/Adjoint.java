package org.fieldplan.core.select;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.KrigingSystem;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.model.Spots;

/**
 * The slope, by each sample's position, of anything that depends on the variances at some places
 * with or without lost samples. With Ω, Ḡ and H̄ its slopes by the variances, the weights W and the
 * inverse P, the slope is PḠ − 2ΩW by the sample–place covariances, and (ΩW − PḠ)Wᵀ − PH̄P by the
 * sample–sample ones.
 */
final class Adjoint {
  private final Kernel kernel;
  private final Spots samples;
  private final Spots places;
  private final KrigingWeights weights;
  private final double[] byVariance;
  private final double[][] byWeights;
  private final double[][] byInverse;

  /** For one output. */
  Adjoint(Kernel kernel, List<Point> samples, List<Point> places, double lift, Progress progress) {
    this.kernel = kernel;
    this.samples = Spots.at(kernel, samples);
    this.places = Spots.at(kernel, places);
    weights =
        KrigingWeights.of(
            kernel,
            this.samples,
            KrigingSystem.inverse(kernel, this.samples, progress),
            this.places,
            lift,
            progress);
    byVariance = new double[places.size()];
    byWeights = new double[samples.size() + 1][0];
    byInverse = new double[samples.size() + 1][0];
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

  /** The slopes east and north, in pairs, of the samples after the fixed ones. */
  double[] slopes(int fixed, Progress progress) {
    double[][] inverse = weights.inverse();
    int size = inverse.length;
    double[][] among = new double[size][size];
    double[][] along = new double[size][2];
    for (int i = 1; i < size; i++) {
      progress.check();
      double[] row = new double[byVariance.length];
      Vectors.addCombination(row, -1, inverse[i], byWeights, size);
      Vectors.addProduct(row, 1, byVariance, weights.rows()[i]);
      double[] half = new double[size];
      Vectors.addCombination(half, 1, inverse[i], byInverse, size);
      Vectors.addCombination(among[i], -1, half, inverse, size);
      for (int k = i > fixed ? 1 : fixed + 1; k < size; k++) {
        among[i][k] += Vectors.dot(row, weights.rows()[k]);
      }
      Vectors.addProduct(row, 1, byVariance, weights.rows()[i]);
      Vectors.multiply(row, row, weights.slopes()[i]);
      pull(along[i], i - 1, -1, row, places);
    }
    double[] slopes = new double[2 * (size - 1 - fixed)];
    double[] slope = new double[size - 1];
    for (int i = fixed + 1; i < size; i++) {
      kernel.correlate(samples, i - 1, new double[size - 1], slope);
      for (int k = 1; k < size; k++) {
        slope[k - 1] *= among[i][k] + among[k][i];
      }
      pull(along[i], i - 1, 1, slope, samples);
      slopes[2 * (i - 1 - fixed)] = kernel.metric().slopeEast(along[i][0], along[i][1]);
      slopes[2 * (i - 1 - fixed) + 1] = kernel.metric().slopeNorth(along[i][0], along[i][1]);
    }
    return slopes;
  }

  private void pull(double[] along, int sample, double sign, double[] pulls, Spots others) {
    double sum = Vectors.sum(pulls);
    along[0] += sign * (sum * samples.us()[sample] - Vectors.dot(pulls, others.us()));
    along[1] += sign * (sum * samples.vs()[sample] - Vectors.dot(pulls, others.vs()));
  }
}
