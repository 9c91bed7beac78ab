package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;

/** A goal's loss, kept up with an {@link Elimination}. */
sealed interface RunningLoss {
  /** After the elimination's step at a depth, whose row starts at a column. */
  void follow(int depth, int from);

  /**
   * The loss after so many steps. Where that is no less than the cut-off, any value between the
   * two.
   */
  double after(int steps, double cutOff);

  /** How many variances of single points were worked out. */
  long checks();

  /**
   * The weighted sum of the variances. It needs only the Gram matrix of the sides, however many
   * points there are.
   */
  final class Mean implements RunningLoss {
    private final Elimination steps;
    private final double[][] gram;
    private final double[] losses;

    /** A step with the multiples c takes c·hᵀ + h·cᵀ off the Gram matrix. These are the h. */
    private final double[][] halves;

    Mean(Elimination steps, Elimination.Sides sides, double[] weights, Progress progress) {
      this.steps = steps;
      gram = new double[steps.size][steps.size];
      for (int i = 0; i < gram.length; i++) {
        progress.check();
        int column = i;
        double[] weighted = new double[weights.length];
        Arrays.setAll(weighted, y -> weights[y] * sides.rows()[y][column]);
        Vectors.addCombination(gram[i], 1, weighted, sides.rows(), weights.length);
      }
      halves = new double[steps.rows.length][steps.size];
      losses = new double[halves.length + 1];
      losses[0] = Vectors.dot(weights, sides.variances());
    }

    @Override
    public void follow(int depth, int from) {
      int index = steps.indices[depth];
      int size = steps.size;
      double[] half = halves[depth];
      double own = gram[index][index];
      double largest = own;
      System.arraycopy(gram[index], from, half, from, size - from);
      for (int e = 0; e < depth; e++) {
        double[] earlier = halves[e];
        double[] row = steps.rows[e];
        double multiple = steps.multiples[depth][e];
        double other = earlier[index] * steps.inverses[e];
        own -= 2 * multiple * earlier[index];
        largest = own > largest ? own : largest;
        for (int i = from; i < size; i++) {
          half[i] -= multiple * earlier[i] + other * row[i];
        }
      }
      // A term's pivot may be next to nothing, and must not magnify rounding into a price.
      double gain =
          (index < steps.offers ? own : Math.max(0, own - 1e-14 * largest)) * steps.inverses[depth];
      for (int i = from; i < size; i++) {
        half[i] -= gain / 2 * steps.rows[depth][i];
      }
      losses[depth + 1] = losses[depth] - gain;
    }

    @Override
    public double after(int count, double cutOff) {
      return losses[count];
    }

    @Override
    public long checks() {
      return 0;
    }
  }

  /**
   * The largest weighted variance. The points that ruled the last plans out are asked first, and
   * one of them mostly does so again.
   */
  final class Worst implements RunningLoss {
    private final Elimination steps;
    private final Elimination.Sides sides;
    private final double[] factors;
    private final int[] order;

    /** Each point's side, solved as far as it was when the point was last asked. */
    private final double[][] solved;

    /** When each point was last asked, and each depth last changed. */
    private final long[] asked;

    private final long[] changed;
    private long time;
    private long checks;

    Worst(Elimination steps, Elimination.Sides sides, double[] factors) {
      this.steps = steps;
      this.sides = sides;
      this.factors = factors;
      order = IntStream.range(0, factors.length).toArray();
      solved = new double[factors.length][steps.rows.length];
      asked = new long[factors.length];
      changed = new long[steps.rows.length];
    }

    @Override
    public void follow(int depth, int from) {
      changed[depth] = ++time;
    }

    @Override
    public double after(int count, double cutOff) {
      double worst = 0;
      for (int i = 0; i < order.length; i++) {
        int point = order[i];
        double loss = factors[point] * variance(point, count);
        if (loss >= cutOff) {
          System.arraycopy(order, 0, order, 1, i);
          order[0] = point;
          return loss;
        }
        worst = Math.max(worst, loss);
      }
      return worst;
    }

    private double variance(int point, int count) {
      double[] own = solved[point];
      double variance = sides.variances()[point];
      for (int d = 0; d < count; d++) {
        if (changed[d] > asked[point]) {
          double[] multiples = steps.multiples[d];
          double value = sides.rows()[point][steps.indices[d]];
          for (int e = 0; e < d; e++) {
            value -= multiples[e] * own[e];
          }
          own[d] = value;
        }
        variance -= own[d] * own[d] * steps.inverses[d];
      }
      asked[point] = changed[count - 1];
      checks++;
      return variance;
    }

    @Override
    public long checks() {
      return checks;
    }
  }
}
