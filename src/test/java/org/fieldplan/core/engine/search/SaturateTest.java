package org.fieldplan.core.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldplan.Fixtures;
import org.fieldplan.Problems;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Constraints;
import org.fieldplan.core.engine.design.Costs;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.LossFamily;
import org.fieldplan.core.engine.loss.Objective;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.lesson.Trap;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.SetProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaturateTest {
  /**
   * Table 1 of Krause et al.: each of s₁ and s₂ serves one objective fully, and t₁ and t₂ both a
   * little.
   */
  private static final double[][] VALUES = {{10, 0}, {0, 10}, {0.1, 0.1}, {0.1, 0.1}};

  private static final class Table implements LossFamily {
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

  /** The things are told apart as outputs, so that each can have its own price. */
  private static List<Integer> cover(double... prices) {
    List<Measurement> things =
        IntStream.range(0, 4).mapToObj(i -> Measurement.at(new Point(0, 0), i)).toList();
    DesignProblem plain =
        Problems.of(Model.assumed(1), Goal.WORST, Fixtures.points(0, 0), List.of(), 2);
    DesignProblem problem =
        new DesignProblem(
            plain.process(),
            plain.loss().withWeights(new double[] {1, 0, 0, 0}),
            plain.ground(),
            List.of(),
            List.of(),
            Costs.of(prices, 0),
            Constraints.of(2, 2, new int[] {2, 2, 2, 2}));
    return Saturate.select(
            new Table(),
            things,
            () -> new Budget(problem, things, Budget.Outlook.PLAIN, Progress.NONE),
            Progress.NONE)
        .stream()
        .map(Measurement::output)
        .toList();
  }

  @Test
  void takesThePairThatEachLookUselessAlone() {
    assertThat(cover(1, 1, 1, 1)).containsExactly(0, 1);
  }

  @Test
  void neverSpendsMoreThanTheBudget() {
    assertThat(cover(1, 1.5, 1, 1)).containsExactly(2, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1, 0.4})
  void saturateEscapesTheTrapOfTableOneAndGreedyDoesNot(double epsilon) {
    SetProblem trap = new Trap(epsilon).problem();
    assertThat(trap.saturate(2, 0.01, round -> {})).containsExactlyInAnyOrder(0, 1);
    assertThat(trap.greedy(List.of(), 2)).containsExactlyInAnyOrder(2, 3);
  }

  /**
   * Each objective counts the things of its own that the chosen sets cover: whole numbers, and
   * submodular.
   */
  @Property(seed = "3", tries = 60)
  void theoremFiveHoldsAgainstExhaustiveSearch(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int count) {
    Random random = new Random(seed);
    int[][] sets = new int[18][3];
    Arrays.stream(sets)
        .forEach(
            set ->
                Arrays.setAll(
                    set, i -> random.nextInt(4096) & random.nextInt(4096) & random.nextInt(4096)));
    Function<List<Integer>, IntStream> values =
        chosen ->
            IntStream.range(0, 3)
                .map(
                    i ->
                        Integer.bitCount(
                            chosen.stream()
                                .mapToInt(set -> sets[set][i])
                                .reduce(0, (a, b) -> a | b)));
    SetProblem problem =
        new SetProblem(
            sets.length,
            false,
            chosen -> values.apply(chosen).mapToDouble(value -> 13 - value).toArray());
    double alpha =
        1
            + Math.log(
                IntStream.range(0, sets.length)
                    .map(set -> values.apply(List.of(set)).sum())
                    .max()
                    .orElseThrow());
    List<Integer> found = problem.saturate((int) (alpha * count), 1e-3, round -> {});
    assertThat(found.size()).isLessThanOrEqualTo((int) (alpha * count));
    assertThat(problem.worst(found)).isLessThanOrEqualTo(problem.worst(problem.best(count)));
  }
}
