package org.fieldplan.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;

/**
 * The Gaussian log-likelihood of several outputs' standardised results under one covariance family,
 * with each constant mean profiled out. The parameters are the logarithms of each output's noise
 * and length scale, and the entries of a lower triangular A, where A·Aᵀ holds the sills and
 * correlations. One latent function leaves A a single column.
 */
final class JointLikelihood {
  private static final double NUDGE = 1e-5;

  private final Covariance covariance;
  private final int outputs;
  private final int lengths;
  private final int latents;
  private final List<Spot> spots = new ArrayList<>();
  private final double[] values;
  private final double across;
  private final Progress progress;

  /** The likelihood at some parameters, with the factor and K⁻¹(y − mean) that its slopes need. */
  record Peak(
      double[] parameters, double value, double[] means, Cholesky factor, double[] weights) {}

  /** The results must be standardised, and not on a log scale. */
  JointLikelihood(
      Covariance covariance, List<List<Reading>> results, int latents, Progress progress) {
    this.covariance = covariance;
    this.latents = latents;
    this.progress = progress;
    outputs = results.size();
    lengths = covariance == Covariance.GAUSSIAN ? outputs : 1;
    IntStream.range(0, outputs)
        .forEach(output -> spots.addAll(Spot.of(Reading.places(results.get(output)), output)));
    values = results.stream().flatMap(List::stream).mapToDouble(Reading::value).toArray();
    Box box = Box.around(Spot.places(spots));
    across = Math.hypot(box.width(), box.height());
  }

  /**
   * Parameters to start from: L as a share of the way across the results, and the same r between
   * all outputs.
   */
  double[] start(double share) {
    DoubleStream.Builder parameters = DoubleStream.builder();
    IntStream.range(0, outputs).forEach(output -> parameters.add(Math.log(0.3)));
    IntStream.range(0, lengths).forEach(output -> parameters.add(Math.log(share * across)));
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j <= i && j < latents; j++) {
        parameters.add(i == j ? 0.8 : 0.1);
      }
    }
    return parameters.build().toArray();
  }

  private double[][] sills(double[] parameters) {
    double[][] root = new double[outputs][outputs];
    int next = outputs + lengths;
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j <= i && j < latents; j++) {
        root[i][j] = parameters[next++];
      }
      root[i][0] += Math.copySign(1e-6, root[i][0]);
    }
    return products(root, root);
  }

  List<Model> models(double[] parameters) {
    double[][] sills = sills(parameters);
    return IntStream.range(0, outputs)
        .mapToObj(
            i ->
                new Model(
                    covariance,
                    sills[i][i],
                    Math.exp(parameters[outputs + i % lengths]),
                    Math.exp(parameters[i]),
                    Mean.UNKNOWN,
                    0,
                    1,
                    true))
        .toList();
  }

  double[][] correlations(double[] parameters) {
    double[][] sills = sills(parameters);
    double[][] correlations = new double[outputs][outputs];
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j < outputs; j++) {
        correlations[i][j] =
            i == j
                ? 1
                : Math.max(-1, Math.min(1, sills[i][j] / Math.sqrt(sills[i][i] * sills[j][j])));
      }
    }
    return correlations;
  }

  /** The rows of the results' covariance matrix. */
  private IntFunction<double[]> rows(double[] parameters) {
    List<Model> models = models(parameters);
    Kernel kernel = Kernel.of(models, correlations(parameters));
    Spots at = Spots.of(kernel, spots);
    double[] roots =
        spots.stream().mapToDouble(spot -> Math.sqrt(models.get(spot.output()).sill())).toArray();
    return i -> {
      double[] row = kernel.correlations(at, i);
      Vectors.multiply(row, row, roots);
      Vectors.scale(row, roots[i]);
      row[i] += models.get(at.outputs()[i]).noise();
      return row;
    };
  }

  Peak at(double[] wanted) {
    double[] parameters = wanted.clone();
    Arrays.setAll(parameters, p -> Math.max(bound(p, -1), Math.min(bound(p, 1), wanted[p])));
    Cholesky factor =
        new Cholesky(
            IntStream.range(0, values.length).mapToObj(rows(parameters)).toArray(double[][]::new),
            progress);
    double[][] marks =
        IntStream.range(0, outputs)
            .mapToObj(
                output ->
                    spots.stream().mapToDouble(spot -> spot.output() == output ? 1 : 0).toArray())
            .toArray(double[][]::new);
    double[][] solved = Arrays.stream(marks).map(factor::solve).toArray(double[][]::new);
    double[] means =
        new Cholesky(products(marks, solved), progress)
            .solve(Arrays.stream(solved).mapToDouble(row -> Vectors.dot(row, values)).toArray());
    double[] residuals = values.clone();
    Vectors.addCombination(residuals, -1, means, marks, outputs);
    double[] weights = factor.solve(residuals);
    return new Peak(
        parameters,
        -(Vectors.dot(residuals, weights)
                + factor.logDeterminant()
                + values.length * Math.log(2 * Math.PI))
            / 2,
        means,
        factor,
        weights);
  }

  private double bound(int parameter, int side) {
    if (parameter < outputs) {
      return Math.log(side < 0 ? 1e-4 : 3);
    }
    return parameter >= outputs + lengths
        ? 30 * side
        : Math.log(
            side < 0
                ? Math.max(1e-3, across / values.length / 2)
                : Math.min(Limits.METRES, 3 * across));
  }

  private static double[][] products(double[][] left, double[][] right) {
    return Arrays.stream(left)
        .map(row -> Arrays.stream(right).mapToDouble(other -> Vectors.dot(row, other)).toArray())
        .toArray(double[][]::new);
  }

  /** Climbs by average-information scoring, damped until each step gains. */
  Peak climb(double[] start, int steps, double tolerance) {
    Peak here = at(start);
    double damping = 1;
    for (int step = 0; step < steps; step++) {
      double[] slopes = new double[start.length];
      double[][] information = information(here, slopes);
      Peak next = here;
      for (damping /= 8;
          next.value <= here.value && damping < 1e6;
          damping *= next.value > here.value ? 1 : 6) {
        next = at(stepped(here.parameters, slopes, information, damping));
      }
      if (!(next.value > here.value + tolerance)) {
        return next.value > here.value ? next : here;
      }
      here = next;
    }
    return here;
  }

  private double[] stepped(double[] from, double[] slopes, double[][] information, double damping) {
    double[][] damped = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
    for (int p = 0; p < from.length; p++) {
      // A parameter that presses against its bound stays there.
      damped[p][p] += from[p] == bound(p, slopes[p] > 0 ? 1 : -1) ? 1e12 : Math.max(damping, 1e-3);
    }
    double[] step = new Cholesky(damped, progress).solve(slopes);
    double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
    double[] to = from.clone();
    Vectors.add(to, 1 / Math.max(1, longest), step);
    return to;
  }

  /**
   * Fills in the slopes ½(αᵀK′α − tr K⁻¹K′) and returns the matrix ½(K′α)ᵀK⁻¹(K′α), with each K′ by
   * a forward difference.
   */
  private double[][] information(Peak peak, double[] slopes) {
    double[][] inverse = peak.factor.inverse(progress);
    double[][] pulls = new double[slopes.length + 1][values.length];
    double[] traces = new double[slopes.length + 1];
    Parallel.forEach(
        traces.length,
        Double.MAX_VALUE,
        p -> {
          double[] nudged = peak.parameters.clone();
          if (p < slopes.length) {
            nudged[p] += NUDGE;
          }
          IntFunction<double[]> rows = rows(nudged);
          for (int i = 0; i < values.length; i++) {
            progress.check();
            double[] row = rows.apply(i);
            pulls[p][i] = Vectors.dot(row, peak.weights) / NUDGE;
            traces[p] += Vectors.dot(row, inverse[i]) / NUDGE;
          }
        });
    double[][] whitened = new double[slopes.length][];
    for (int p = 0; p < slopes.length; p++) {
      Vectors.add(pulls[p], -1, pulls[slopes.length]);
      slopes[p] = (Vectors.dot(pulls[p], peak.weights) - traces[p] + traces[slopes.length]) / 2;
      whitened[p] = peak.factor.solveLower(pulls[p]);
      Vectors.scale(whitened[p], Math.sqrt(0.5));
    }
    return products(whitened, whitened);
  }
}
