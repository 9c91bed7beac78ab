package org.fieldplan.core.engine.loss;

/** Several objectives, each given as a loss above zero that samples can only lower. */
public interface LossFamily {
  /** A level that the search need not look above. */
  double highestLevel();

  /** A level that the search need not look below. */
  double lowestLevel();

  /**
   * A fresh objective: the fall in the sum of the losses, each counted only down to the level. It
   * is satisfied when no loss is above the level, and is valid until this is called again.
   */
  Objective truncatedAt(double level);
}
