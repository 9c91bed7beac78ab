package org.fieldplan.core.model;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;

/** A range of length scales, in metres. */
public record Span(double low, double high) {
  public Span {
    InputException.require(
        low >= 1e-3 && high >= low && high <= Limits.METRES,
        "The range for L must run from a length above zero to one that is no shorter.");
  }

  /** Some lengths from end to end, each the same multiple of the last. */
  public List<Double> steps(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> i == count - 1 ? high : low * Math.pow(high / low, i / (count - 1.0)))
        .distinct()
        .toList();
  }
}
