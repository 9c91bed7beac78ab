package org.fieldplan.core.engine.gp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;

/**
 * A spatial prior, plus a part that depends on the layers. With z a place's standardised layers and
 * G = Σ wₖ zₖ zₖ′, that part is a straight term G and a curved one, Matérn 3/2 of the distance that
 * goes with G. A class counts as a unit vector of its own.
 *
 * <p>In a gap a layer's value is unknown, and is taken to vary as the spatial prior does: zₖ zₖ′ is
 * the spatial correlation within the gap, and zero across its edge.
 */
public record LayeredPrior(Prior space, @Override Covariates covariates, Terms terms)
    implements Prior {
  /** Rare extremes must not outweigh all the rest. */
  static final double CLIP = 4;

  /** The curved term's length scale, in standard deviations. */
  static final double CURVE_LENGTH = 1.5;

  /**
   * How much each part counts.
   *
   * @param weights for each layer, where it has a value
   * @param gapWeights the same in its gaps
   */
  public record Terms(
      double space, double straight, double curved, double[] weights, double[] gapWeights) {}

  @Override
  public int outputs() {
    return space.outputs();
  }

  @Override
  public Prior marginal(int output) {
    return new LayeredPrior(space.marginal(output), covariates, terms);
  }

  @Override
  public double noise(int output) {
    return space.noise(output);
  }

  @Override
  public Metric metric() {
    return space.metric();
  }

  @Override
  public double reach(int output) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double lift(double cellMetres) {
    return space.lift(cellMetres);
  }

  @Override
  public double largestVariance(int output) {
    double straight =
        IntStream.range(0, covariates.size())
            .mapToDouble(
                k ->
                    Math.max(
                        terms.gapWeights[k],
                        terms.weights[k] * (covariates.get(k).hasClasses() ? 1 : CLIP * CLIP)))
            .sum();
    return terms.space + terms.curved + terms.straight * straight;
  }

  /**
   * After u and v, two for each layer: its value, and 1 in its gaps. The latter is empty if it has
   * none.
   */
  @Override
  public double[][] axes(List<Point> places) {
    double[][] axes = Arrays.copyOf(space.axes(places), 2 + 2 * covariates.size());
    for (int k = 0; k < covariates.size(); k++) {
      double[] values = covariates.at(k, places);
      boolean classes = covariates.get(k).hasClasses();
      double[] gaps = new double[values.length];
      for (int j = 0; j < values.length; j++) {
        gaps[j] = Double.isNaN(values[j]) ? 1 : 0;
        values[j] =
            gaps[j] > 0
                ? (classes ? -1 : 0)
                : classes ? values[j] : Math.max(-CLIP, Math.min(CLIP, values[j]));
      }
      axes[2 + 2 * k] = values;
      axes[3 + 2 * k] = Vectors.exceeds(gaps, 0) ? gaps : Vectors.ZERO;
    }
    return axes;
  }

  @Override
  public double variance(Cores cores, int one) {
    return terms.space + terms.curved + terms.straight * norm(cores, one);
  }

  /** G of a core with itself. */
  private double norm(Cores cores, int one) {
    double sum = 0;
    for (int k = 0; k < covariates.size(); k++) {
      double value = covariates.get(k).hasClasses() ? 1 : cores.axes()[2 + 2 * k][one];
      sum += isGap(cores, k, one) ? terms.gapWeights[k] : terms.weights[k] * value * value;
    }
    return sum;
  }

  private static boolean isGap(Cores cores, int layer, int one) {
    return cores.axes()[3 + 2 * layer].length > 0 && cores.axes()[3 + 2 * layer][one] > 0;
  }

  @Override
  public void covariances(Cores from, int one, Cores many, double[] value, double[] slope) {
    fill(from, one, many, value, slope);
  }

  /**
   * Fills those in, and gives the curved term's ρ′(h) / h for each core; empty if there is no such
   * term.
   */
  double[] fill(Cores from, int one, Cores many, double[] value, double[] slope) {
    space.covariances(from, one, many, value, slope);
    if (terms.straight == 0 && terms.curved == 0) {
      return Vectors.ZERO;
    }
    double[] products = new double[value.length];
    double[] norms = new double[value.length];
    for (int k = 0; k < covariates.size(); k++) {
      addLayer(k, from, one, many, products, norms);
    }
    for (int j = 0; outputs() > 1 && j < value.length; j++) {
      // What a layer says of one output is not what it says of another.
      products[j] *= many.outputs()[j] == from.outputs()[one] ? 1 : 0;
    }
    for (int k = 0; k < covariates.size(); k++) {
      if (isGap(from, k, one)) {
        Vectors.addProduct(products, terms.gapWeights[k], many.axes()[3 + 2 * k], value);
      }
    }
    Vectors.scale(value, terms.space);
    Vectors.scale(slope, terms.space);
    Vectors.add(value, terms.straight, products);
    if (terms.curved > 0) {
      double own = norm(from, one);
      double stretch = 1 / (CURVE_LENGTH * CURVE_LENGTH);
      for (int j = 0; j < value.length; j++) {
        norms[j] = Math.abs(own + norms[j] - 2 * products[j]) * stretch;
      }
      Covariance.MATERN32.evaluate(norms, products);
      Vectors.add(value, terms.curved, norms);
    }
    return terms.curved > 0 ? products : Vectors.ZERO;
  }

  private void addLayer(
      int layer, Cores from, int one, Cores many, double[] products, double[] norms) {
    double weight = terms.weights[layer];
    double own = from.axes()[2 + 2 * layer][one];
    double[] others = many.axes()[2 + 2 * layer];
    Vectors.add(norms, terms.gapWeights[layer], many.axes()[3 + 2 * layer]);
    if (covariates.get(layer).hasClasses()) {
      for (int j = 0; j < others.length; j++) {
        products[j] += own >= 0 && others[j] == own ? weight : 0;
        norms[j] += others[j] >= 0 ? weight : 0;
      }
    } else if (weight > 0) {
      Vectors.add(products, weight * own, others);
      Vectors.addProduct(norms, weight, others, others);
    }
  }
}
