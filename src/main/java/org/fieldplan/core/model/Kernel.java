package org.fieldplan.core.model;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.math.Vectors;

/**
 * A model as the engine computes with it: sills of 1, and coordinates (u, v) in the first output's
 * length scales.
 *
 * <p>Several outputs follow the convolved model: between outputs i and j the length scale is the
 * root mean square of theirs, and the correlation at distance zero is r·2LᵢLⱼ/(Lᵢ² + Lⱼ²). A kernel
 * faces one pair of outputs, which the methods that name no output are about.
 */
public final class Kernel {
  /** Keeps repeated places from making the samples' covariance matrix singular. */
  private static final double LEAST_NOISE = 1e-9;

  private final Shape shape;
  private final double[] noises;
  private final int from;
  private final int to;

  /** The squared distance is multiplied by the stretch, and then the correlation by the scale. */
  private record Shape(
      Covariance covariance,
      Metric metric,
      boolean unknownMean,
      double[][] scales,
      double[][] stretches) {}

  /** For one output. The noise is a share of the sill. */
  public Kernel(Covariance covariance, Metric metric, double noise, boolean unknownMean) {
    this(
        new Shape(covariance, metric, unknownMean, new double[][] {{1}}, new double[][] {{1}}),
        new double[] {noise},
        0,
        0);
  }

  private Kernel(Shape shape, double[] noises, int from, int to) {
    this.shape = shape;
    this.noises = noises;
    this.from = from;
    this.to = to;
  }

  public static Kernel of(Model model) {
    return of(List.of(model), new double[][] {{1}});
  }

  /** Faces the first output. The models must go together, as those of a {@code Suite} do. */
  public static Kernel of(List<Model> models, double[][] correlations) {
    int count = models.size();
    Model first = models.get(0);
    double[][] scales = new double[count][count];
    double[][] stretches = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double a = models.get(i).lengthScale() / first.lengthScale();
        double b = models.get(j).lengthScale() / first.lengthScale();
        stretches[i][j] = 2 / (a * a + b * b);
        scales[i][j] = i == j ? 1 : correlations[i][j] * a * b * stretches[i][j];
      }
    }
    return new Kernel(
        new Shape(
            first.covariance(), first.metric(), first.mean() == Mean.UNKNOWN, scales, stretches),
        models.stream()
            .mapToDouble(
                model -> Math.min(1e12, Math.max(model.noise() / model.sill(), LEAST_NOISE)))
            .toArray(),
        0,
        0);
  }

  /** Between one place of the first output and many of the second. */
  public Kernel between(int one, int many) {
    return new Kernel(shape, noises, one, many);
  }

  public Kernel facing(int output) {
    return between(output, output);
  }

  /** The output that this kernel faces, as if it were the only one. */
  @Internal
  public Kernel alone() {
    return new Kernel(
        covariance(), metric().stretched(facing(to).length()), noise(), unknownMean());
  }

  public Kernel withNoiseAtLeast(double least) {
    return new Kernel(
        shape, Arrays.stream(noises).map(noise -> Math.max(noise, least)).toArray(), from, to);
  }

  /** With every r between two outputs set to one value. */
  public Kernel withCorrelations(double value) {
    double[][] scales = new double[outputs()][outputs()];
    for (int i = 0; i < outputs(); i++) {
      for (int j = 0; j < outputs(); j++) {
        scales[i][j] =
            i == j ? 1 : value * facing(i).length() * facing(j).length() * shape.stretches[i][j];
      }
    }
    return new Kernel(
        new Shape(shape.covariance, shape.metric, shape.unknownMean, scales, shape.stretches),
        noises,
        from,
        to);
  }

  public int outputs() {
    return noises.length;
  }

  /** The output that this kernel faces. */
  public int output() {
    return to;
  }

  public Covariance covariance() {
    return shape.covariance;
  }

  public Metric metric() {
    return shape.metric;
  }

  public boolean unknownMean() {
    return shape.unknownMean;
  }

  /** As a share of the sill. */
  public double noise() {
    return noises[to];
  }

  public double noise(int output) {
    return noises[output];
  }

  /** The length scale of the pair that this kernel faces, as a multiple of the first output's. */
  public double length() {
    return 1 / Math.sqrt(shape.stretches[from][to]);
  }

  /** The pair's entry in the matrix r. */
  public double correlation() {
    return shape.scales[from][to]
        * length()
        * length()
        / (facing(from).length() * facing(to).length());
  }

  /** Whether the correlation has a cusp at distance zero. */
  public boolean isRough() {
    return shape.covariance.isRough();
  }

  /**
   * The distance in length scales beyond which a place of any output is independent of this one.
   */
  public double reach() {
    double least = Double.POSITIVE_INFINITY;
    for (double stretch : shape.stretches[to]) {
      least = Math.min(least, stretch);
    }
    return shape.covariance.reach() / Math.sqrt(least);
  }

  /**
   * The correlations between one place and many, and their slopes ρ′(h) / h.
   *
   * @param lift a height, in length scales, of the one place above the plane of the others
   */
  public void correlate(
      double u, double v, double lift, double[] us, double[] vs, double[] value, double[] slope) {
    double height = lift * lift;
    double stretch = shape.stretches[from][to];
    for (int j = 0; j < value.length; j++) {
      double du = us[j] - u;
      double dv = vs[j] - v;
      value[j] = (du * du + dv * dv + height) * stretch;
    }
    shape.covariance.evaluate(value, slope);
    if (outputs() > 1) {
      Vectors.scale(value, shape.scales[from][to]);
      Vectors.scale(slope, shape.scales[from][to] * stretch);
    }
  }

  /** The correlations and slopes between one of some spots and all of them. */
  public void correlate(Spots spots, int one, double[] value, double[] slope) {
    facing(spots.outputs()[one])
        .correlate(spots.us()[one], spots.vs()[one], 0, spots, value, slope);
  }

  /** The same between a place of the output that this kernel faces and spots of any outputs. */
  @Internal
  public void correlate(
      double u, double v, double lift, Spots spots, double[] value, double[] slope) {
    if (outputs() == 1) {
      correlate(u, v, lift, spots.us(), spots.vs(), value, slope);
      return;
    }
    int[] outputs = spots.outputs();
    double[] scales = shape.scales[to];
    double[] stretches = shape.stretches[to];
    for (int j = 0; j < value.length; j++) {
      double du = spots.us()[j] - u;
      double dv = spots.vs()[j] - v;
      value[j] = (du * du + dv * dv + lift * lift) * stretches[outputs[j]];
    }
    shape.covariance.evaluate(value, slope);
    for (int j = 0; j < value.length; j++) {
      value[j] *= scales[outputs[j]];
      slope[j] *= scales[outputs[j]] * stretches[outputs[j]];
    }
  }

  /** The correlations between one place and many. */
  public double[] correlations(double u, double v, double[] us, double[] vs) {
    double[] value = new double[us.length];
    correlate(u, v, 0, us, vs, value, new double[us.length]);
    return value;
  }

  /** The correlations between one of some spots and all of them. */
  public double[] correlations(Spots spots, int one) {
    return correlations(spots.us()[one], spots.vs()[one], spots.outputs()[one], spots);
  }

  /** The correlations between one output at one place and many spots. */
  public double[] correlations(double u, double v, int output, Spots spots) {
    double[] value = new double[spots.size()];
    facing(output).correlate(u, v, 0, spots, value, new double[spots.size()]);
    return value;
  }

  /** The covariance matrix of measurements at the given spots, noise included. */
  public double[][] measurementCovariance(Spots spots) {
    double[][] matrix = new double[spots.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = correlations(spots, i);
      matrix[i][i] += noises[spots.outputs()[i]];
    }
    return matrix;
  }
}
