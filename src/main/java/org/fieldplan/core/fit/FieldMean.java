package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fieldplan.core.Internal;
import org.fieldplan.core.math.Vectors;
import org.hipparchus.distribution.continuous.TDistribution;

/** A field's mean, with its 95% interval. */
@Internal
public record FieldMean(double value, double low, double high) {
  /** It stays at or above zero where the results do. */
  static FieldMean around(double value, double margin, List<Reading> results) {
    return new FieldMean(
        value,
        results.stream().allMatch(each -> each.value() >= 0)
            ? Math.max(0, value - margin)
            : value - margin,
        value + margin);
  }

  /**
   * From the results of a stratified random sample, with no model. The mean is Σ aₕȳₕ and its
   * variance Σ aₕ²sₕ²/nₕ, with Satterthwaite's degrees of freedom (Cochran, 1977, section 5.4).
   * Empty unless every stratum has results of two bags.
   */
  public static Optional<FieldMean> stratified(List<Reading> results) {
    Collection<List<Reading>> strata =
        Reading.byBag(results).stream()
            .filter(each -> each.bag().isRandom())
            .collect(
                Collectors.groupingBy(
                    each -> each.bag().stratum(), TreeMap::new, Collectors.toList()))
            .values();
    double covered = strata.stream().mapToDouble(each -> each.get(0).bag().share()).sum();
    if (Math.abs(covered - 1) > 1e-4 || strata.stream().anyMatch(each -> each.size() < 2)) {
      return Optional.empty();
    }
    double mean = 0;
    double variance = 0;
    double squares = 0;
    for (List<Reading> stratum : strata) {
      double[] values = stratum.stream().mapToDouble(Reading::value).toArray();
      double share = stratum.get(0).bag().share() / covered;
      double own = Vectors.sum(values) / values.length;
      double part =
          share
              * share
              * Arrays.stream(values).map(value -> (value - own) * (value - own)).sum()
              / (values.length - 1)
              / values.length;
      mean += share * own;
      variance += part;
      squares += part * part / (values.length - 1);
    }
    return Optional.of(
        around(
            mean,
            squares == 0
                ? 0
                : new TDistribution(variance * variance / squares)
                        .inverseCumulativeProbability(0.975)
                    * Math.sqrt(variance),
            results));
  }
}
