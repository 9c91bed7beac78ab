package org.fieldplan.core.engine.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.loss.CandidateFactor;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;

/**
 * The sparse form of the multi-output model (partially independent training conditional). Two
 * measurements of one output keep their exact covariance. Different outputs are related only
 * through the latent functions at the inducing places: r·φᵀφ′, where φ = L⁻¹k is a spot's whitened
 * covariance with those places. The latent functions vary over the shortest of the outputs' length
 * scales.
 */
final class Pitc {
  private final Kernel kernel;
  private final Spots spots;

  /** By inducing place, then by spot. */
  private final double[][] features;

  Pitc(Kernel kernel, List<Spot> candidates, List<Point> inducing, Progress progress) {
    this.kernel = kernel;
    spots = Spots.of(kernel, candidates);
    int shortest =
        IntStream.range(0, kernel.outputs())
            .boxed()
            .min(Comparator.comparingDouble(output -> kernel.facing(output).length()))
            .orElseThrow();
    // A latent function is an output of that length scale which is fully correlated with each.
    Kernel latent = kernel.withCorrelations(1).facing(shortest);
    Spots anchors = Spots.at(latent, inducing);
    Spots both =
        Spots.of(
            kernel,
            Stream.concat(Spot.of(inducing, shortest).stream(), candidates.stream()).toList());
    double[][] among = new double[inducing.size()][];
    features = new double[inducing.size()][];
    for (int i = 0; i < among.length; i++) {
      progress.check();
      among[i] = latent.correlations(anchors, i);
      among[i][i] += 1e-8;
      features[i] = Arrays.copyOfRange(latent.correlations(both, i), among.length, both.size());
    }
    new Cholesky(among, progress).solveLower(features, spots.size(), progress);
  }

  /** One spot's prior covariances with all of them. */
  double[] covariances(int one) {
    double[] shared = new double[spots.size()];
    Vectors.addCombination(
        shared,
        1,
        Arrays.stream(features).mapToDouble(row -> row.length == 0 ? 0 : row[one]).toArray(),
        features,
        features.length);
    int own = spots.outputs()[one];
    double[] correlations =
        IntStream.range(0, kernel.outputs())
            .mapToDouble(other -> kernel.between(own, other).correlation())
            .toArray();
    double[] row = kernel.correlations(spots, one);
    Arrays.setAll(
        row,
        j -> spots.outputs()[j] == own ? row[j] : correlations[spots.outputs()[j]] * shared[j]);
    return row;
  }

  CandidateFactor factor() {
    return new CandidateFactor(
        this::covariances,
        Vectors.filled(spots.size(), 1),
        Arrays.stream(spots.outputs()).mapToDouble(kernel::noise).toArray());
  }
}
