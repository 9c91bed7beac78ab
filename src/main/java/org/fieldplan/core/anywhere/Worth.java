package org.fieldplan.core.anywhere;

/**
 * The most that one sample adds to the bound on a plan's gain.
 *
 * @param level see {@link Modes}
 * @param usualVariance zero for single cores. A bag is worth no more than the best of its cores
 *     only if the worth is convex, so for bags its concave part is replaced by the tangent here.
 */
record Worth(double noise, double level, double usualVariance) {
  /** From its squared covariances with what is left of the modes, and its own variance. */
  double of(double squares, double variance) {
    double at = usualVariance > 0 ? usualVariance : Math.max(0, variance);
    return squares / noise + level * (at + noise * (variance - at) / (at + noise)) / (at + noise);
  }
}
