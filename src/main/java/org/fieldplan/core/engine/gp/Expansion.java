package org.fieldplan.core.engine.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Metric;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Vectors;

/**
 * The prior covariances between some fixed places and a core that may be anywhere in a box, as
 * Taylor's expansion to first order with bounds on its remainder. It is for one output.
 */
public final class Expansion {
  /** A box with more combinations of classes than this is not expanded. */
  private static final int MOST_COMBINATIONS = 8;

  /** The remainder is tabulated at distances of up to this many times the box's radius. */
  private static final int FURTHEST = 400;

  private static final int STEPS = 8;

  private final Prior pattern;
  private final Prior space;
  private final List<ScaleMixture.Part> parts;
  private final LayeredPrior.Terms terms;
  private final double scale;
  private final Prior.Cores fixed;
  private final Map<Double, double[]> remainders = new ConcurrentHashMap<>();

  /**
   * Anywhere in the box, the covariances are {@code values} + Σ tₐ {@code slopes}ₐ + two
   * remainders, for some t between −1 and 1.
   *
   * @param slack for each fixed place, the most that the spatial remainder can be
   * @param layerSlack the most that the layers' remainder can be at any place
   * @param layerDeviation that remainder is the covariance with something of at most this standard
   *     deviation
   * @param variance of the core, then its slopes for the same t, and last the most that its
   *     remainder can be
   */
  public record Local(
      double[] values,
      double[][] slopes,
      double[] slack,
      double layerSlack,
      double layerDeviation,
      double[] variance) {}

  public Expansion(Prior prior, List<Point> places) {
    pattern = prior instanceof CoregionalPrior joint ? joint.pattern() : prior;
    scale = prior instanceof CoregionalPrior joint ? joint.scales()[0][0] : 1;
    space = pattern instanceof LayeredPrior layered ? layered.space() : pattern;
    terms =
        pattern instanceof LayeredPrior layered
            ? layered.terms()
            : new LayeredPrior.Terms(1, 0, 0, Vectors.ZERO, Vectors.ZERO);

    parts =
        space instanceof ScaleMixture mixture
            ? mixture.parts().stream()
                .map(
                    part ->
                        new ScaleMixture.Part(
                            part.covariance(),
                            part.metres() / mixture.referenceMetres(),
                            part.share()))
                .toList()
            : List.of(new ScaleMixture.Part(((StationaryPrior) space).kernel().covariance(), 1, 1));
    fixed = new Prior.Cores(prior.axes(places), new int[places.size()], true, 0);
  }

  /**
   * One for each combination of classes that a box may hold. Empty if it may have a gap in a layer,
   * or too many of those.
   */
  public List<Local> over(Box box) {
    Covariates layers = pattern.covariates();
    double[][] centre = Arrays.copyOf(space.axes(List.of(box.centre())), 2 + 2 * layers.size());
    double[] halves = new double[layers.size()];
    List<double[][]> cores = new ArrayList<>(List.<double[][]>of(centre));
    for (int k = 0; k < layers.size(); k++) {
      double[] possible = layers.within(k, box);
      if (possible.length > 0 && !layers.get(k).hasClasses()) {
        Arrays.setAll(possible, clipped(possible));
        halves[k] = (possible[1] - possible[0]) / 2;
        possible = new double[] {possible[0] + halves[k]};
      }
      cores = withEach(cores, k, possible);
      if (cores.size() > MOST_COMBINATIONS) {
        return List.of();
      }
    }
    return cores.stream()
        .map(axes -> local(new Prior.Cores(axes, new int[1], true, 0), box, halves))
        .toList();
  }

  private static IntToDoubleFunction clipped(double[] values) {
    return i -> Math.max(-LayeredPrior.CLIP, Math.min(LayeredPrior.CLIP, values[i]));
  }

  private static List<double[][]> withEach(List<double[][]> cores, int layer, double[] values) {
    List<double[][]> all = new ArrayList<>();
    for (double[][] core : cores) {
      for (double value : values) {
        double[][] axes = core.clone();
        axes[2 + 2 * layer] = new double[] {value};
        axes[3 + 2 * layer] = Vectors.ZERO;
        all.add(axes);
      }
    }
    return all;
  }

  private Local local(Prior.Cores core, Box box, double[] halves) {
    int size = fixed.outputs().length;
    double[] values = new double[size];
    double[] slope = new double[size];
    double[] curve = Vectors.ZERO;
    if (pattern instanceof LayeredPrior layered) {
      curve = layered.fill(core, 0, fixed, values, slope);
    } else {
      pattern.covariances(core, 0, fixed, values, slope);
    }
    Vectors.scale(values, scale);
    int[] moving =
        IntStream.range(0, halves.length).filter(k -> halves[k] * terms.weights()[k] > 0).toArray();
    double[][] slopes = new double[2 + moving.length][size];
    double[] slack = spatial(core, box, slope, slopes);
    double[] variance = new double[slopes.length + 2];
    variance[0] = scale * pattern.variance(core, 0);
    double squared = 0;
    for (int i = 0; i < moving.length; i++) {
      double weight = terms.weights()[moving[i]] * halves[moving[i]];
      double own = core.axes()[2 + 2 * moving[i]][0];
      double[] others = fixed.axes()[2 + 2 * moving[i]];
      double bend =
          scale * weight * terms.curved() / (LayeredPrior.CURVE_LENGTH * LayeredPrior.CURVE_LENGTH);
      Vectors.add(slopes[2 + i], scale * weight * terms.straight(), others);
      Vectors.add(slopes[2 + i], bend * own, curve);
      if (curve.length > 0) {
        Vectors.addProduct(slopes[2 + i], -bend, curve, others);
      }
      variance[3 + i] = 2 * scale * weight * terms.straight() * own;
      squared += weight * halves[moving[i]];
    }
    variance[variance.length - 1] = scale * terms.straight() * squared;
    // A Matérn 3/2 process misses its tangent by a variance of at most 4t³/3, at t = √3 h.
    double t = Math.sqrt(3 * squared) / LayeredPrior.CURVE_LENGTH;
    return new Local(
        values,
        slopes,
        slack,
        scale * terms.curved() * t * t / 2,
        Math.sqrt(scale * terms.curved() * 4 * t * t * t / 3),
        variance);
  }

  /** Fills in the slopes to the east and the north, and gives the slack. */
  private double[] spatial(Prior.Cores core, Box box, double[] slope, double[][] slopes) {
    Metric metric = space.metric();
    double eastU = metric.slopeEast(box.width() / 2, 0);
    double eastV = metric.slopeEast(0, box.width() / 2);
    double northU = metric.slopeNorth(box.height() / 2, 0);
    double northV = metric.slopeNorth(0, box.height() / 2);
    // Rounded up, so that boxes of one size share a table.
    double radius =
        Math.nextUp(
            (float)
                Math.max(
                    Math.hypot(eastU + northU, eastV + northV),
                    Math.hypot(eastU - northU, eastV - northV)));
    double[] table = remainders.computeIfAbsent(radius, this::remainders);
    double[] us = fixed.axes()[0];
    double[] vs = fixed.axes()[1];
    double[] slack = new double[slope.length];
    double u = core.axes()[0][0];
    double v = core.axes()[1][0];
    double perStep = STEPS / radius;
    for (int j = 0; j < slope.length; j++) {
      double du = u - us[j];
      double dv = v - vs[j];
      slopes[0][j] = scale * slope[j] * (du * eastU + dv * eastV);
      slopes[1][j] = scale * slope[j] * (du * northU + dv * northV);
      slack[j] = table[Math.min(table.length - 1, (int) (Math.sqrt(du * du + dv * dv) * perStep))];
    }
    return slack;
  }

  /**
   * By the distance from the box's centre. Beside a cusp, the slope bounds the remainder better
   * than the curvature does.
   */
  private double[] remainders(double radius) {
    double[] table = new double[FURTHEST * STEPS];
    for (ScaleMixture.Part part : parts) {
      double step = radius / part.metres();
      for (int i = 0; i < table.length; i++) {
        double closest = Math.max(0, step * (i - STEPS) / STEPS);
        table[i] +=
            scale
                * terms.space()
                * part.share()
                * Math.min(
                    2 * part.covariance().mostSlope() * step,
                    part.covariance().mostCurvature(closest) * step * step / 2);
      }
    }
    return table;
  }
}
