package org.fieldplan.core.select;

/** What a plan makes small. */
public enum Goal {
  /** The mean variance over the prediction points. */
  AVERAGE,
  /** The largest variance at any of them. */
  WORST
}
