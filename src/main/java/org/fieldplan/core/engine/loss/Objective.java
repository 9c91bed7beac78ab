package org.fieldplan.core.engine.loss;

import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Something to improve one candidate at a time. */
public interface Objective {
  /** What each candidate would gain if it were added next. */
  double[] gains();

  void add(int candidate);

  /** Whether nothing is left to gain. */
  boolean isSatisfied();

  static Objective of(Supplier<double[]> gains, IntConsumer add, BooleanSupplier satisfied) {
    return new Objective() {
      @Override
      public double[] gains() {
        return gains.get();
      }

      @Override
      public void add(int candidate) {
        add.accept(candidate);
      }

      @Override
      public boolean isSatisfied() {
        return satisfied.getAsBoolean();
      }
    };
  }
}
