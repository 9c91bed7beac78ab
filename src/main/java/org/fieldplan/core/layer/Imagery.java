package org.fieldplan.core.layer;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.math.Vectors;

/**
 * What satellite pictures of several days say about the soil. Each array has a value for each
 * pixel, and NaN where it was not seen.
 */
public final class Imagery {
  /** Soil counts as bare below this NDVI, and as free of stubble and moisture below this NBR2. */
  public static final double BARE_NDVI = 0.25;

  private static final double BARE_NBR2 = 0.075;

  private Imagery() {}

  /** (a − b) / (a + b): NDVI of near infrared and red, and NBR2 of the two short-wave bands. */
  public static double[] index(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(
            i ->
                a[i] + b[i] > 0
                    ? Math.max(-1, Math.min(1, (a[i] - b[i]) / (a[i] + b[i])))
                    : Double.NaN)
        .toArray();
  }

  /** A band's reflectance where the soil is bare. Water has an NDVI below zero. */
  public static double[] whereBare(double[] band, double[] ndvi, double[] nbr2) {
    return IntStream.range(0, band.length)
        .mapToDouble(
            i ->
                ndvi[i] > -0.05 && ndvi[i] < BARE_NDVI && nbr2[i] < BARE_NBR2
                    ? Math.max(0, Math.min(1, band[i]))
                    : Double.NaN)
        .toArray();
  }

  public static double[] median(List<double[]> days, int size) {
    return byPixel(days, size, Statistics::median);
  }

  public static double[] highest(List<double[]> days, int size) {
    return byPixel(days, size, Vectors::max);
  }

  /**
   * The mean over the years of each year's values, in standard deviations from that year's mean.
   */
  public static double[] meanStanding(List<double[]> years, int size) {
    return byPixel(
        years.stream().map(Imagery::standardised).toList(),
        size,
        seen -> Vectors.sum(seen) / seen.length);
  }

  private static double[] standardised(double[] values) {
    double mean = seen(values).average().orElse(0);
    double deviation =
        Math.sqrt(seen(values).map(value -> (value - mean) * (value - mean)).average().orElse(0));
    return Arrays.stream(values).map(value -> (value - mean) / Math.max(1e-6, deviation)).toArray();
  }

  public static DoubleStream seen(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  /** The share of the pixels that were seen. */
  public static double share(double[] values) {
    return (double) seen(values).count() / values.length;
  }

  private static double[] byPixel(
      List<double[]> days, int size, ToDoubleFunction<double[]> summary) {
    return IntStream.range(0, size)
        .mapToObj(i -> seen(days.stream().mapToDouble(day -> day[i]).toArray()).toArray())
        .mapToDouble(seen -> seen.length == 0 ? Double.NaN : summary.applyAsDouble(seen))
        .toArray();
  }
}
