package org.fieldplan.core.layer;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;

/**
 * Layers as a model sees them: numbers are standardised over the field, and classes stay as they
 * are.
 */
public final class Covariates {
  public static final Covariates NONE = new Covariates(List.of(), new double[0], new double[0]);

  private static final int PROBES = 3_000;

  private final List<Layer> layers;
  private final double[] means;
  private final double[] deviations;

  private Covariates(List<Layer> layers, double[] means, double[] deviations) {
    this.layers = layers;
    this.means = means;
    this.deviations = deviations;
  }

  /** Of the layers that are used. */
  public static Covariates of(List<Layer> all, Region field) {
    List<Layer> layers = all.stream().filter(Layer::isUsed).toList();
    double[] means = new double[layers.size()];
    double[] deviations = Vectors.filled(layers.size(), 1);
    for (int k = 0; k < means.length; k++) {
      if (!layers.get(k).hasClasses()) {
        double[] values = within(layers.get(k), field);
        double mean = Vectors.sum(values) / values.length;
        double deviation =
            Math.sqrt(
                Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                    / values.length);
        means[k] = mean;
        deviations[k] = deviation > 1e-12 * Math.abs(mean) ? deviation : 1;
      }
    }
    return new Covariates(layers, means, deviations);
  }

  /** Some of a layer's values in a field or, if it has hardly any there, anywhere. */
  public static double[] within(Layer layer, Region field) {
    Scatter scatter = layer.scatter();
    int[] probes =
        scatter.size() <= PROBES
            ? IntStream.range(0, scatter.size()).toArray()
            : new Random(1).ints(PROBES, 0, scatter.size()).toArray();
    double[] inside =
        Arrays.stream(probes)
            .filter(i -> field.contains(scatter.place(i)))
            .mapToDouble(scatter::value)
            .toArray();
    return inside.length >= 10
        ? inside
        : Arrays.stream(probes).mapToDouble(scatter::value).toArray();
  }

  public int size() {
    return layers.size();
  }

  public Layer get(int index) {
    return layers.get(index);
  }

  /** One layer at some places, with NaN in its gaps. */
  public double[] at(int layer, List<Point> places) {
    double[] values = new double[places.size()];
    Arrays.setAll(
        values, j -> (layers.get(layer).at(places.get(j)) - means[layer]) / deviations[layer]);
    return values;
  }

  /**
   * What one layer may be within a box: the least and the most of its numbers, or all its classes
   * there. Empty if it may have a gap.
   */
  public double[] within(int layer, Box box) {
    Layer own = layers.get(layer);
    return Arrays.stream(
            own.hasClasses()
                ? own.scatter().nearestValues(box)
                : own.scatter().interpolatedRange(box))
        .map(value -> (value - means[layer]) / deviations[layer])
        .toArray();
  }
}
