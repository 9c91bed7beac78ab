package org.fieldplan.core.engine.search;

import org.fieldplan.core.Progress;

/** An allowance of multiply-adds. Counting these, not seconds, makes a search repeatable. */
public final class Effort {
  private final double total;
  private final Progress progress;
  private double spent;

  public Effort(double total, Progress progress) {
    this.total = total;
    this.progress = progress;
  }

  void spend(double work) {
    spent += work;
    progress.report(share());
  }

  /** The share of the allowance that is used; one or more when it is gone. */
  double share() {
    return spent / total;
  }

  /** For inner steps, which can be cancelled but report nothing. */
  Progress inner() {
    return progress.silent();
  }
}
