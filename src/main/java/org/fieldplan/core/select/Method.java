package org.fieldplan.core.select;

/** The ways to choose samples. */
public enum Method {
  /** Selects, then moves and swaps the samples. */
  AUTO,
  /** Greedy among the clique centroids and the prediction points (Dutta, Wilde and Smith). */
  CENTROID_GREEDY,
  /** Greedy among the nodes of a square grid. */
  GRID_GREEDY,
  /** Bisection on the worst variance, around a greedy cover (Krause et al.). */
  SATURATE,
  /** A regular grid, centred on the field and turned to fit it. */
  GRID,
  /** Uniformly random places. */
  RANDOM,
  /** The centres of k-means clusters of the prediction points. */
  COVERAGE,
  /** Spatial simulated annealing from a random start. */
  ANNEALING,
  /** Greedy on the entropy of the targets, with the sparse model (Zhang et al., equation 9). */
  M_GREEDY,
  /** The largest entropy among all outputs. */
  M_VAR,
  /** The largest entropy among the targets, each taken alone. */
  S_VAR,
  /** The largest mutual information among the targets, each taken alone. */
  S_MI;

  /** Whether {@link EntropySelector} runs this, and not {@link Selector}. */
  public boolean usesEntropy() {
    return compareTo(M_GREEDY) >= 0;
  }
}
