package org.fieldplan.core.lesson;

import java.util.List;
import org.fieldplan.core.select.SetProblem;

/**
 * Trials of the Michaelis–Menten rate θ₁·x / (θ₂ + x), as in section 8.2 of Krause et al. A
 * design's error is the trace of the parameters' posterior covariance, with the rate linearised at
 * θ₁ = 2, a prior deviation of 20 and a noise deviation of 0.1.
 */
public final class Kinetics {
  /** The concentrations x on offer. */
  public static final List<Double> DOSES = List.of(0.125, 1.0, 2.0, 4.0, 8.0, 16.0);

  public static final int TRIALS = 20;

  private static final double PRIOR = 1 / 400.0;
  private static final double PRECISION = 100;

  private final double halfway;
  private final List<Integer> best;

  /** For one value of θ₂. It searches all designs for the best, so it is not instant. */
  public Kinetics(double halfway) {
    this.halfway = halfway;
    best = new SetProblem(DOSES.size(), true, design -> new double[] {error(design)}).best(TRIALS);
  }

  /** The best design if θ₂ is this, as indices of the doses. */
  public List<Integer> best() {
    return best;
  }

  /** The best design's error over this one's, from 0 to 1. */
  public double efficiency(List<Integer> design) {
    return error(best) / error(design);
  }

  private double error(List<Integer> design) {
    double first = PRIOR;
    double second = PRIOR;
    double both = 0;
    for (int dose : design) {
      double byTop = DOSES.get(dose) / (halfway + DOSES.get(dose));
      double byHalfway = -2 * byTop / (halfway + DOSES.get(dose));
      first += PRECISION * byTop * byTop;
      second += PRECISION * byHalfway * byHalfway;
      both += PRECISION * byTop * byHalfway;
    }
    return (first + second) / (first * second - both * both);
  }

  /** SATURATE's design for the best worst efficiency over some values of θ₂. */
  public static List<Integer> robust(List<Kinetics> possible) {
    SetProblem problem =
        new SetProblem(
            DOSES.size(),
            true,
            design -> possible.stream().mapToDouble(each -> 1 / each.efficiency(design)).toArray());
    return problem.greedy(problem.saturate(TRIALS, 0.001, round -> {}), TRIALS);
  }
}
