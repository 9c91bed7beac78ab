package org.fieldplan.core.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;

/**
 * A smooth stand-in for the largest loss over some models and sets of lost samples, each divided by
 * its model's norm.
 */
final class ScenarioSlope implements Slope {
  private final List<Point> fixed;
  private final List<Guards.Guess> models;
  private final Criterion criterion;
  private final double sharpness;
  private final List<int[]> sets;
  private final int size;
  private final double[] pointWeights;
  private final double[] factors;

  /**
   * Each set names the rows of samples that are lost together. The sharpness is the power of the
   * mean across scenarios.
   */
  ScenarioSlope(
      List<Point> fixed,
      List<Guards.Guess> models,
      Criterion criterion,
      double sharpness,
      List<int[]> sets,
      int free) {
    this.fixed = fixed;
    this.models = models;
    this.criterion = criterion;
    this.sharpness = sharpness;
    this.sets = sets;
    size = fixed.size() + free;
    pointWeights = criterion.weights();
    factors = criterion.factors();
  }

  /** For one model, with no sample lost. */
  static ScenarioSlope plain(Problem problem, Criterion criterion, int free) {
    return new ScenarioSlope(
        problem.fixed(),
        List.of(new Guards.Guess(problem.kernel(), 1)),
        criterion,
        1,
        List.of(new int[0]),
        free);
  }

  @Override
  public double work() {
    return models.size()
        * (criterion.points().size() * (size * (4.0 * size + 60) + 40.0 * sets.size())
            + 4 * Math.pow(size, 3)
            + 200_000);
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    List<Point> samples = Stream.concat(fixed.stream(), free.stream()).toList();
    Adjoint[] adjoints = new Adjoint[models.size()];
    double[][] logs = new double[models.size()][];
    Parallel.forEach(
        adjoints.length,
        work(),
        m -> {
          Kernel kernel = models.get(m).kernel();
          adjoints[m] =
              new Adjoint(
                  kernel, samples, criterion.points().places(), criterion.lift(kernel), progress);
          logs[m] =
              sets.stream()
                  .mapToDouble(
                      lost ->
                          logLoss(adjoints[m].weights().variancesWithout(lost))
                              - Math.log(models.get(m).norm()))
                  .toArray();
        });
    double top = Arrays.stream(logs).mapToDouble(Vectors::max).max().orElseThrow();
    double total =
        Arrays.stream(logs)
            .flatMapToDouble(Arrays::stream)
            .map(log -> Math.exp(sharpness * (log - top)))
            .sum();
    double[][] parts = new double[models.size()][0];
    Parallel.forEach(
        adjoints.length,
        work(),
        m -> {
          for (int s = 0; s < sets.size(); s++) {
            double share = Math.exp(sharpness * (logs[m][s] - top)) / total;
            if (share > 1e-9) {
              double[] omega = adjoints[m].weights().variancesWithout(sets.get(s));
              logLoss(omega);
              Vectors.scale(omega, share);
              adjoints[m].add(sets.get(s), omega);
            }
          }
          parts[m] = adjoints[m].slopes(fixed.size(), progress);
        });
    Arrays.fill(slopes, 0);
    Arrays.stream(parts).forEach(part -> Vectors.add(slopes, 1, part));
    return top + Math.log(total) / sharpness;
  }

  /** The logarithm of the criterion. The variances are replaced by its slopes by them. */
  private double logLoss(double[] variances) {
    double[] terms = new double[variances.length];
    Vectors.multiply(terms, variances, factors);
    double scale = criterion.power() == 1 ? 1 : Vectors.max(terms);
    Vectors.scale(terms, 1 / scale);
    criterion.raise(terms);
    Vectors.multiply(terms, terms, pointWeights);
    double total = Vectors.sum(terms);
    for (int j = 0; j < terms.length; j++) {
      variances[j] = terms[j] / (variances[j] * total);
    }
    return Math.log(scale) + Math.log(total) / criterion.power();
  }
}
