package org.fieldplan.core.assess;

/**
 * What is proven about a plan, against every other plan with as many samples. Variances are in the
 * output's unit squared.
 *
 * @param ratio the plan's variance reduction, with a known mean, is at least this share of the best
 */
public record Proof(double ratio, double meanVarianceFloor, double maxVarianceFloor) {}
