package org.fieldplan.core.select;

import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Kernel;

/**
 * What a selector is asked.
 *
 * @param ground where samples may go
 * @param candidates the only places allowed, all on the ground; if empty, anywhere on it
 * @param fixed samples that are already taken or pinned
 * @param count how many samples to add to those
 * @param spacing the least distance from a new sample to any other, in metres
 */
public record Problem(
    Kernel kernel,
    PredictionPoints points,
    Region ground,
    List<Point> candidates,
    List<Point> fixed,
    int count,
    double spacing,
    Goal goal) {
  /** Below this share of the sill, rounding swamps the gains that selectors compare. */
  static final double LEAST_VARIANCE = 1e-6;

  public Problem {
    kernel = kernel.withNoiseAtLeast(LEAST_VARIANCE);
    candidates = List.copyOf(candidates);
    fixed = List.copyOf(fixed);
  }

  Problem withPoints(PredictionPoints value) {
    return new Problem(kernel, value, ground, candidates, fixed, count, spacing, goal);
  }

  public Problem withKernel(Kernel value) {
    return new Problem(value, points, ground, candidates, fixed, count, spacing, goal);
  }

  public Problem withSamples(List<Point> taken, int more) {
    return new Problem(kernel, points, ground, candidates, taken, more, spacing, goal);
  }

  /** The number of samples in the finished plan, the fixed ones included. */
  int total() {
    return count + fixed.size();
  }

  /** The fixed samples, followed by the given ones. */
  List<Point> withFixed(List<Point> chosen) {
    return Stream.concat(fixed.stream(), chosen.stream()).toList();
  }

  /** Whether a place keeps the least spacing from the fixed samples and the given ones. */
  boolean hasRoom(Point place, List<Point> others) {
    return spacing == 0
        || Stream.concat(fixed.stream(), others.stream())
            .allMatch(other -> other.distance(place) >= spacing);
  }
}
