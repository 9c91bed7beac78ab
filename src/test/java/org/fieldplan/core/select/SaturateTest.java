package org.fieldplan.core.select;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.fieldplan.core.Progress;
import org.junit.jupiter.api.Test;

class SaturateTest {
  /**
   * Table 1 of Krause et al.: each of s₁ and s₂ serves one objective fully, and t₁ and t₂ both a
   * little.
   */
  private static final double[][] VALUES = {{10, 0}, {0, 10}, {0.1, 0.1}, {0.1, 0.1}};

  private static final class Table implements Family {
    @Override
    public double highestLevel() {
      return 11;
    }

    @Override
    public double lowestLevel() {
      return 0.5;
    }

    @Override
    public Objective truncatedAt(double level) {
      double[] excess = {11 - level, 11 - level};
      return new Objective() {
        @Override
        public double[] gains() {
          return Arrays.stream(VALUES)
              .mapToDouble(value -> Math.min(value[0], excess[0]) + Math.min(value[1], excess[1]))
              .toArray();
        }

        @Override
        public void add(int candidate) {
          Arrays.setAll(excess, i -> Math.max(0, excess[i] - VALUES[candidate][i]));
        }

        @Override
        public boolean isSatisfied() {
          return excess[0] + excess[1] == 0;
        }
      };
    }
  }

  @Test
  void takesThePairThatEachLookUselessAlone() {
    assertThat(
            Saturate.select(
                new Table(), () -> new Budget(2, new double[] {1, 1, 1, 1}), Progress.NONE))
        .containsExactly(0, 1);
  }

  @Test
  void neverSpendsMoreThanTheBudget() {
    assertThat(
            Saturate.select(
                new Table(), () -> new Budget(2, new double[] {1, 1.5, 1, 1}), Progress.NONE))
        .containsExactly(2, 2);
  }
}
