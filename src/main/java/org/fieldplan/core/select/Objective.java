package org.fieldplan.core.select;

/** Something to improve one candidate at a time. */
interface Objective {
  /** What each candidate would gain if it were added next. */
  double[] gains();

  void add(int candidate);

  /** Whether nothing is left to gain. */
  boolean isSatisfied();
}
