package org.fieldplan.core.lesson;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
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

  /** The rate's slopes by θ₁ and θ₂, at each dose. */
  private final double[] byTop;

  private final double[] byHalfway;
  private final List<Integer> best;
  private final double least;

  /** For one value of θ₂. It searches all designs for the best. */
  public Kinetics(double halfway) {

    byTop = DOSES.stream().mapToDouble(dose -> dose / (halfway + dose)).toArray();
    byHalfway =
        DOSES.stream().mapToDouble(dose -> -2 * dose / Math.pow(halfway + dose, 2)).toArray();
    int[] counts = new int[DOSES.size()];
    search(new int[counts.length], 0, TRIALS, counts, Double.MAX_VALUE);
    best =
        IntStream.range(0, counts.length)
            .boxed()
            .flatMap(dose -> Collections.nCopies(counts[dose], dose).stream())
            .toList();
    least = error(counts);
  }

  /** The best design if θ₂ is this, as indices of the doses. */
  public List<Integer> best() {
    return best;
  }

  /** The best design's error over this one's, from 0 to 1. */
  public double efficiency(List<Integer> design) {
    return least / error(design);
  }

  /**
   * Shares the trials that are left among the doses from one on. A better design than the least so
   * far is copied out.
   */
  private double search(int[] counts, int dose, int left, int[] found, double known) {
    double least = known;
    boolean last = dose == counts.length - 1;
    for (counts[dose] = last ? left : 0; counts[dose] <= left; counts[dose]++) {
      double error =
          last ? error(counts) : search(counts, dose + 1, left - counts[dose], found, least);
      if (last && error < least) {
        System.arraycopy(counts, 0, found, 0, counts.length);
      }
      least = Math.min(least, error);
    }
    return least;
  }

  private double error(List<Integer> design) {
    int[] counts = new int[DOSES.size()];
    design.forEach(dose -> counts[dose]++);
    return error(counts);
  }

  private double error(int[] counts) {
    double first = PRIOR;
    double second = PRIOR;
    double both = 0;
    for (int dose = 0; dose < counts.length; dose++) {
      first += counts[dose] * PRECISION * byTop[dose] * byTop[dose];
      second += counts[dose] * PRECISION * byHalfway[dose] * byHalfway[dose];
      both += counts[dose] * PRECISION * byTop[dose] * byHalfway[dose];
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
