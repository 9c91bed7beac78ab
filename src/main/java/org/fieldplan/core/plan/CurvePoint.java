package org.fieldplan.core.plan;

import org.fieldplan.core.assess.Score;

/** What one budget buys. The floor under the mean variance is zero where nothing more is proven. */
public record CurvePoint(int samples, double cost, Score score, double meanVarianceFloor) {}
