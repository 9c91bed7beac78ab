package org.fieldplan.core.composite;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.KrigingEquations;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.KrigingWeights;
import org.fieldplan.core.select.Goal;

/**
 * The errors that some bags leave under one model, for each set of bags that may be lost, and how
 * they answer to moving a core.
 */
final class Exposure {
  /** A case whose share of the soft maximum is below this has no say in where cores go. */
  private static final double NEGLIGIBLE = 1e-5;

  private final Loss loss;
  private final PredictionPoints points;
  private final Batch targets;
  private final KrigingEquations equations;
  private final KrigingWeights weights;
  private final List<int[]> losses;
  private final double[] factors;

  /**
   * For each set of lost bags: the weighted variance at each target or, for the average, its sum.
   */
  private final double[][] cases;

  /** The losses are sets of rows in the {@link KrigingEquations}; an empty one loses nothing. */
  Exposure(
      GaussianProcess process,
      Loss loss,
      PredictionPoints points,
      List<Measurement> bags,
      List<int[]> losses,
      Progress progress) {
    this.loss = loss;
    this.points = points;
    this.losses = losses;
    targets = loss.batch(process, points, process.prior().lift(points.cell()));
    equations = KrigingEquations.of(process.batch(bags), progress);
    weights = equations.weights(targets, progress);
    factors = loss.factors(points);
    cases = new double[losses.size()][];
    for (int s = 0; s < cases.length; s++) {
      progress.check();
      double[] left = weights.variancesWithout(losses.get(s));
      Vectors.multiply(left, left, factors);
      cases[s] = loss.goal() == Goal.WORST ? left : new double[] {Vectors.sum(left)};
    }
  }

  /** The goal's loss in the worst case. */
  double worst() {
    return Arrays.stream(cases).mapToDouble(Vectors::max).max().orElseThrow();
  }

  /** The mean variance with nothing lost. */
  double typical() {
    return Vectors.dot(loss.byTarget(points.weights()), weights.variances());
  }

  /** The soft maximum, which is above {@link #worst} by a few times the softness at most. */
  double soft(double softness) {
    return worst() + softness * Math.log(total(shares(softness)));
  }

  private double[][] shares(double softness) {
    double worst = worst();
    double[][] shares = new double[cases.length][];
    for (int s = 0; s < shares.length; s++) {
      double[] own = cases[s];
      shares[s] = new double[own.length];
      Arrays.setAll(shares[s], j -> Math.min(40, (worst - own[j]) / softness));
      Vectors.expMinus(shares[s]);
    }
    return shares;
  }

  private static double total(double[][] shares) {
    return Arrays.stream(shares).mapToDouble(Vectors::sum).sum();
  }

  /** How the soft maximum, plus a multiple of {@link #typical}, answers to the cores. */
  Pull pull(double softness, double typicalShare, Progress progress) {
    double[][] shares = shares(softness);
    double total = total(shares);
    Pull pull = new Pull();
    for (int s = 0; s < shares.length; s++) {
      progress.check();
      if (Vectors.sum(shares[s]) > NEGLIGIBLE * total) {
        double[] counted = factors.clone();
        if (loss.goal() == Goal.WORST) {
          Vectors.multiply(counted, counted, shares[s]);
        }
        Vectors.scale(counted, (loss.goal() == Goal.WORST ? 1 : shares[s][0]) / total);
        pull.add(losses.get(s), counted);
      }
    }
    if (typicalShare > 0) {
      double[] counted = loss.byTarget(points.weights());
      Vectors.scale(counted, typicalShare);
      pull.add(new int[0], counted);
    }
    pull.finish(progress);
    return pull;
  }

  /**
   * With the kriging weights w held, a sum of variances with the factors p is quadratic in each
   * bag. Moving one of a bag's m cores from a to x lowers it by 2(g(x) − g(a))/m − s·var(f(x) −
   * f(a))/m², where g is the bag's {@link #towards} and s its {@link #stiffness}.
   */
  final class Pull {
    private final int size = equations.inverse().length;

    /** Σ p·w over the losses, for each row and target. */
    private final double[][] byTarget = new double[size][factors.length];

    /** Σ p·w·wᵀ over the losses and targets. */
    private final double[][] byRow = new double[size][size];

    private void add(int[] lost, double[] counted) {
      double[][] inverse = equations.inverse();
      double[][] solved = weights.solved(lost);
      double[] row = new double[counted.length];
      for (int i = equations.terms(); i < size; i++) {
        System.arraycopy(weights.rows()[i], 0, row, 0, row.length);
        for (int a = 0; a < lost.length; a++) {
          Vectors.add(row, -inverse[i][lost[a]], solved[a]);
        }
        Vectors.multiply(row, row, counted);
        Vectors.add(byTarget[i], 1, row);
        for (int a = 0; a < lost.length; a++) {
          Vectors.add(byRow[i], -Vectors.dot(row, solved[a]), inverse[lost[a]]);
        }
      }
    }

    private void finish(Progress progress) {
      for (int i = equations.terms(); i < size; i++) {
        progress.check();
        for (int k = 0; k < size; k++) {
          byRow[i][k] += Vectors.dot(byTarget[i], weights.rows()[k]);
        }
      }
    }

    /** Of a measurement, by its index. */
    double stiffness(int measurement) {
      int row = equations.terms() + measurement;
      return byRow[row][row];
    }

    /**
     * For each of some cores, or rings: the covariance with the errors that a measurement has a
     * part in.
     */
    double[] towards(int measurement, Batch offered) {
      Batch samples = equations.samples();
      int terms = equations.terms();
      double[] own = byRow[terms + measurement];
      double[] ofSamples = Arrays.copyOfRange(own, terms, size);
      double[] ofTrend = Arrays.copyOf(own, terms);

      double[][] scratch = new double[2][factors.length];
      double[] pull = new double[offered.size()];
      for (int x = 0; x < pull.length; x++) {
        offered.covariances(x, targets, scratch[0], scratch[1]);
        pull[x] =
            Vectors.dot(byTarget[terms + measurement], scratch[0])
                - Vectors.dot(ofSamples, offered.covariances(x, samples))
                - Vectors.dot(ofTrend, offered.basis(x));
      }
      return pull;
    }
  }
}
