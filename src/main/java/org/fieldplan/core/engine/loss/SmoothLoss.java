package org.fieldplan.core.engine.loss;

import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;

/** Something that has a gradient by the places of the free stops. */
public interface SmoothLoss {
  /** Returns the value, a logarithm, and fills in its slopes per metre east and north, in pairs. */
  double evaluate(List<Point> free, double[] slopes, Progress progress);

  /** About how many multiply-adds one evaluation is worth. */
  double work();
}
