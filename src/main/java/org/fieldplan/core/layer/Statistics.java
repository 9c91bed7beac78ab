package org.fieldplan.core.layer;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/** Figures that outliers do not move. */
final class Statistics {
  private Statistics() {}

  /** Zero for no values. */
  static double median(double[] values) {
    if (values.length > 2_000) {
      // Selection takes a fraction of the time that sorting a long log would.
      double[] work = values.clone();
      KthSelector selector = new KthSelector();
      return (selector.select(work, null, work.length / 2)
              + selector.select(work, null, (work.length - 1) / 2))
          / 2;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? 0
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The standard deviation that the median of some misses stands for, if they were normal. */
  static double spread(double[] misses) {
    return 1.4826 * median(Arrays.stream(misses).map(Math::abs).toArray());
  }
}
