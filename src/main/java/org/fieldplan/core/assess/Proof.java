package org.fieldplan.core.assess;

import java.util.OptionalDouble;
import org.fieldplan.core.Internal;

/**
 * What is proven about a plan, against every other plan with as many samples. Variances are in the
 * output's unit squared.
 *
 * @param ratio the plan's variance reduction, with a known mean, is at least this share of the best
 */
public record Proof(
    double ratio,
    double meanVarianceFloor,
    double maxVarianceFloor,
    @Internal Reach reach,
    @Internal Unbeaten unbeaten) {
  @Internal
  public Proof {}

  public Proof(double ratio, double meanVarianceFloor, double maxVarianceFloor) {
    this(
        ratio,
        meanVarianceFloor,
        maxVarianceFloor,
        new Reach(Places.ANYWHERE, 0, ratio),
        new Unbeaten(ratio, meanVarianceFloor, maxVarianceFloor, false));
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

  /**
   * The figures that hold against every plan that the user could have made: none rests on a grid,
   * the rivals may sample a place more than once, and where prices vary they have the same money.
   *
   * @param gainShare the plan's fall in mean variance, over the largest possible
   * @param meanFloor under the first target's mean variance; zero where none is proven
   * @param worstFloor under the largest of variance × priority. Other targets count too, by their
   *     weights and sills, in the unit of the first. Only the worst-case goal has its best effort.
   * @param amongCandidates whether the figures rest on the rivals keeping to the candidates
   * @param leastLoss the best rival's loss for the goal, if every rival was tried
   */
  @Internal
  public record Unbeaten(
      double gainShare,
      double meanFloor,
      double worstFloor,
      boolean amongCandidates,
      OptionalDouble leastLoss) {
    /** From bounds alone. */
    public Unbeaten(
        double gainShare, double meanFloor, double worstFloor, boolean amongCandidates) {
      this(gainShare, meanFloor, worstFloor, amongCandidates, OptionalDouble.empty());
    }
  }
}
