package org.fieldplan.core.select;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;

/** Something for {@link Descent} to lower. */
interface Slope {
  /** Returns the value, a logarithm, and fills in its slopes per metre east and north, in pairs. */
  double evaluate(List<Point> free, double[] slopes, Progress progress);

  /** About how many multiply-adds one evaluation is worth. */
  double work();
}
