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
  ANNEALING
}
