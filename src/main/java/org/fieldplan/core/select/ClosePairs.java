package org.fieldplan.core.select;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.method.PairedSamples;
import org.fieldplan.core.field.Point;

/**
 * Puts samples close beside others, so that a fit can tell noise from pattern.
 *
 * @deprecated {@code Planner} takes every option, for any number of outputs
 */
@Deprecated
public final class ClosePairs {
  private ClosePairs() {}

  /** Up to {@code count} more places, beside an even spread of the chosen ones. */
  public static List<Point> beside(
      Problem problem, List<Point> chosen, int count, Progress progress) {
    return PairedSamples.beside(problem.design(), chosen, count, progress);
  }
}
