package org.fieldplan.core.engine.loss;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * A smooth stand-in for the largest loss over some models and sets of lost samples, each divided by
 * its model's norm.
 */
public final class ScenarioGradient implements SmoothLoss {
  private final List<Measurement> fixed;
  private final Stops stops;
  private final List<Loss.Scenario> models;

  /** The targets at the points, under each model. */
  private final List<Batch> places;

  private final PowerMean criterion;
  private final double sharpness;
  private final List<int[]> sets;
  private final int size;
  private final double[] pointWeights;
  private final double[] factors;

  /**
   * Each set names the rows of samples that are lost together. The sharpness is the power of the
   * mean across scenarios.
   */
  public ScenarioGradient(
      List<Measurement> fixed,
      Stops stops,
      List<Loss.Scenario> models,
      PowerMean criterion,
      double sharpness,
      List<int[]> sets) {
    this.fixed = fixed;
    this.stops = stops;
    this.models = models;
    this.criterion = criterion;
    this.sharpness = sharpness;
    this.sets = sets;
    size = fixed.size() + stops.design().size();
    places =
        models.stream()
            .map(Loss.Scenario::process)
            .map(
                process ->
                    criterion.loss().batch(process, criterion.points(), criterion.lift(process)))
            .toList();
    factors = criterion.loss().byTarget(criterion.factors());
    double[] weights = criterion.weights();
    pointWeights =
        IntStream.range(0, factors.length).mapToDouble(j -> weights[j % weights.length]).toArray();
  }

  /** For the problem's own model, with no sample lost. */
  public static ScenarioGradient plain(DesignProblem problem, Stops stops, PowerMean criterion) {
    return new ScenarioGradient(
        problem.fixed(),
        stops,
        List.of(new Loss.Scenario(problem.process(), 1)),
        criterion,
        1,
        List.of(new int[0]));
  }

  @Override
  public double work() {
    return models.size()
        * (factors.length * (size * (4.0 * size + 60) + 40.0 * sets.size())
            + 4 * Math.pow(size, 3)
            + 200_000);
  }

  @Override
  public double evaluate(List<Point> free, double[] slopes, Progress progress) {
    List<Measurement> samples = Stream.concat(fixed.stream(), stops.at(free).stream()).toList();
    Adjoint[] adjoints = new Adjoint[models.size()];
    double[][] logs = new double[models.size()][];
    Parallel.forEach(
        adjoints.length,
        work(),
        m -> {
          adjoints[m] =
              new Adjoint(models.get(m).process().batch(samples), places.get(m), progress);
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
          parts[m] = byStop(adjoints[m], models.get(m).process().metric(), free.size(), progress);
        });
    Arrays.fill(slopes, 0);
    Arrays.stream(parts).forEach(part -> Vectors.add(slopes, 1, part));
    return top + Math.log(total) / sharpness;
  }

  private double[] byStop(Adjoint adjoint, Metric metric, int count, Progress progress) {
    int sample = fixed.size() + stops.still().size();
    double[][] along = adjoint.slopes(sample, progress);
    double[] slopes = new double[2 * count];
    for (int stop = 0; stop < count; stop++) {
      for (int end = sample + stops.outputs(stop).size(); sample < end; sample++) {
        slopes[2 * stop] += metric.slopeEast(along[sample][0], along[sample][1]);
        slopes[2 * stop + 1] += metric.slopeNorth(along[sample][0], along[sample][1]);
      }
    }
    return slopes;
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
