package org.fieldplan.core.plan;

import java.util.List;
import java.util.Optional;
import org.fieldplan.core.assess.Score;

/**
 * How a plan stands up to what may go wrong.
 *
 * @param critical the one sample whose loss would hurt most
 * @param afterLoss the worst loss of as many samples as the plan allows for
 * @param regrets one for each length scale, if the model is in doubt
 * @param requirements one for each zone with a required error and a prediction point in it
 */
public record Stress(
    Optional<Loss> critical,
    Optional<Loss> afterLoss,
    List<Regret> regrets,
    List<Requirement> requirements) {
  /** Some of a plan's samples, by index, and the first target's score without them. */
  public record Loss(List<Integer> samples, Score score) {}

  /** The goal's variance if L is this, beside that of a plan made for this L. */
  public record Regret(double lengthScale, double variance, double alone) {
    /** The error as a multiple of the other plan's. */
    public double errorRatio() {
      return Math.sqrt(variance / alone);
    }
  }

  /** The largest error in a zone, which is named by its index. */
  public record Requirement(int zone, double error, double limit) {}
}
