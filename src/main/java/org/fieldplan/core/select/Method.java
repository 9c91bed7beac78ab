package org.fieldplan.core.select;

import org.fieldplan.core.Internal;
import org.fieldplan.core.engine.method.Auto;
import org.fieldplan.core.engine.method.CentroidGreedy;
import org.fieldplan.core.engine.method.EntropyStrategy;
import org.fieldplan.core.engine.method.GridGreedy;
import org.fieldplan.core.engine.method.LatinHypercube;
import org.fieldplan.core.engine.method.MultiGreedy;
import org.fieldplan.core.engine.method.MultiVariance;
import org.fieldplan.core.engine.method.RandomPlaces;
import org.fieldplan.core.engine.method.RegularGrid;
import org.fieldplan.core.engine.method.SaturateCover;
import org.fieldplan.core.engine.method.SingleInformation;
import org.fieldplan.core.engine.method.SingleVariance;
import org.fieldplan.core.engine.method.SpatialAnnealing;
import org.fieldplan.core.engine.method.SpatialCoverage;
import org.fieldplan.core.engine.method.Strategy;
import org.fieldplan.core.engine.method.Zigzag;

/** The ways to choose samples. */
public enum Method {
  /** Selects, then moves and swaps the samples. */
  AUTO(new Auto()),
  /** Greedy among the clique centroids and the prediction points (Dutta, Wilde and Smith). */
  CENTROID_GREEDY(new CentroidGreedy()),
  /** Greedy among the nodes of a square grid. */
  GRID_GREEDY(new GridGreedy()),
  /** Bisection on the worst variance, around a greedy cover (Krause et al.). */
  SATURATE(new SaturateCover()),
  /** A regular grid, centred on the field and turned to fit it. */
  GRID(new RegularGrid()),
  /** Uniformly random places. */
  RANDOM(new RandomPlaces()),
  /** The centres of k-means clusters of the prediction points. */
  COVERAGE(new SpatialCoverage()),
  /** Spatial simulated annealing from a random start. */
  ANNEALING(new SpatialAnnealing()),
  /** Greedy on the entropy of the targets, with the sparse model (Zhang et al., equation 9). */
  M_GREEDY(new MultiGreedy()),
  /** The largest entropy among all outputs. */
  M_VAR(new MultiVariance()),
  /** The largest entropy among the targets, each taken alone. */
  S_VAR(new SingleVariance()),
  /** The largest mutual information among the targets, each taken alone. */
  S_MI(new SingleInformation()),
  /** Conditioned Latin hypercube sampling of the layers. */
  @Internal
  CLHS(new LatinHypercube()),
  /** Evenly along a W across the field, or across each cell or zone. */
  @Internal
  ZIGZAG(new Zigzag());

  @SuppressWarnings("ImmutableEnumChecker") // A strategy holds no state.
  private final Strategy strategy;

  Method(Strategy strategy) {
    this.strategy = strategy;
  }

  @Internal
  public Strategy strategy() {
    return strategy;
  }

  /** Whether this is one of the selectors of Zhang et al. */
  public boolean usesEntropy() {
    return strategy instanceof EntropyStrategy;
  }
}
