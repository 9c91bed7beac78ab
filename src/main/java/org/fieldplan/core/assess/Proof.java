package org.fieldplan.core.assess;

import org.fieldplan.core.Internal;

/**
 * What is proven about a plan, against every other plan with as many samples. Variances are in the
 * output's unit squared.
 *
 * @param ratio the plan's variance reduction, with a known mean, is at least this share of the best
 */
public record Proof(
    double ratio, double meanVarianceFloor, double maxVarianceFloor, @Internal Reach reach) {
  @Internal
  public Proof {}

  public Proof(double ratio, double meanVarianceFloor, double maxVarianceFloor) {
    this(ratio, meanVarianceFloor, maxVarianceFloor, new Reach(Places.ANYWHERE, 0, ratio));
  }

  /** Where the other plans may have their samples, beside the plan's own places. */
  @Internal
  public enum Places {
    ANYWHERE,
    CANDIDATES,
    GRID
  }

  /**
   * What a proof covers.
   *
   * @param gridMetres the spacing of a grid; otherwise zero
   * @param ratioAnywhere the ratio that holds wherever the other plans' samples are
   */
  @Internal
  public record Reach(Places places, double gridMetres, double ratioAnywhere) {}
}
