package org.fieldplan.core.fit;

import java.util.List;
import org.fieldplan.core.Internal;

/**
 * What is foretold of one place: a mixture of Student's t on the values' own scale and on their
 * logarithms.
 *
 * @param freedom the degrees of freedom; infinite for a model that is taken as true
 */
@Internal
public record Forecast(List<Part> parts, double freedom) {
  /**
   * The true value's mean and variance on one scale, and the noise that a lab result adds.
   *
   * @param weight the share of the mixture
   * @param resultMean that of a lab result, which in logarithms is below the true value's
   */
  public record Part(
      double weight, boolean log, double mean, double variance, double noise, double resultMean) {
    double value() {
      return log ? Math.exp(mean + variance / 2) : mean;
    }

    double valueVariance() {
      return log ? Math.expm1(variance) * Math.exp(2 * mean + variance) : variance;
    }
  }

  static Forecast normal(boolean log, double mean, double variance, double noise) {
    return new Forecast(
        List.of(new Part(1, log, mean, variance, noise, mean)), Double.POSITIVE_INFINITY);
  }

  double value() {
    return parts.stream().mapToDouble(part -> part.weight * part.value()).sum();
  }

  double variance() {
    double value = value();
    return parts.stream()
        .mapToDouble(
            part -> part.weight * (part.valueVariance() + Math.pow(part.value() - value, 2)))
        .sum();
  }

  /** What a standard deviation is multiplied by to give the scale of a t that has it. */
  private double narrowing() {
    return Math.sqrt(1 - 2 / freedom);
  }

  /** The probability that the true value is below a limit. */
  double below(double limit) {
    return parts.stream()
        .mapToDouble(
            part -> {
              double gap = (part.log ? Math.log(Math.max(0, limit)) : limit) - part.mean;
              double score = gap / Math.sqrt(part.variance + Double.MIN_NORMAL) / narrowing();
              return part.weight * Student.below(score, freedom);
            })
        .sum();
  }

  /**
   * The low (−1) or the high (1) end of the 95% interval for a new lab result. The parts' own ends
   * are averaged.
   */
  double end(int side) {
    double deviations = side * Student.upper(freedom) * narrowing();
    return parts.stream()
        .mapToDouble(
            part -> {
              double end = part.resultMean + deviations * Math.sqrt(part.variance + part.noise);
              return part.weight * (part.log ? Math.exp(end) : end);
            })
        .sum();
  }
}
