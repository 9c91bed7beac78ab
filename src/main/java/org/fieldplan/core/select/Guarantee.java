package org.fieldplan.core.select;

/**
 * What Theorem 2 of Zhang et al. says of an m-Greedy plan: F ≥ (1 − 1/e)(F* − N·ε), where F is the
 * criterion of their equation 8 and F* its best value for N samples among the candidates.
 *
 * @param information F, in nats
 * @param epsilon from the largest variance that the targets' candidates leave in a helper, which
 *     bounds ε₁ of their Lemma 1
 * @param leastNoise the smallest standardised noise variance
 * @param spacing the distance between candidates, in metres, at which Lemma 2 makes N·ε a tenth of
 *     F; zero where the lemma does not apply
 */
public record Guarantee(
    double information, int samples, double epsilon, double leastNoise, double spacing) {
  /** Below this noise an entropy can be negative, and F need not rise. */
  public static final double NOISE_NEEDED = 1 / (2 * Math.PI * Math.E);

  public boolean holds() {
    return leastNoise >= NOISE_NEEDED;
  }

  /** The share of F* that F reaches at least, if the theorem holds. */
  public double share() {
    return information <= 0
        ? 0
        : information / (information / (1 - 1 / Math.E) + samples * epsilon);
  }
}
