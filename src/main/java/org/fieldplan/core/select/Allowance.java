package org.fieldplan.core.select;

/** What a selection may still take. */
interface Allowance {
  /** What a candidate's gain is divided by. */
  double cost(int candidate);

  boolean allows(int candidate);

  void spend(int candidate);

  /** The money left. */
  double left();
}
