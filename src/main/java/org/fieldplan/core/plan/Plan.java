package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.assess.Score;
import java.util.stream.Stream;

/**
 * Samples and how good they are.
 *
 * @param project the project that this plan answers
 * @param before the score with the existing samples alone
 * @param predictionPoints how many points the scores are taken over
 * @param warnings what the user should know, in plain sentences
 */
public record Plan(Project project, List<Sample> samples, Score score, Score before, double squareMetres, int predictionPoints, List<String> warnings) {
  public Plan {
    samples = List.copyOf(samples);
    warnings = warnings.stream().distinct().toList();
  }

  /** The sum of the samples' prices, free of binary rounding. */
  public double cost() {
    return samples.stream().map(sample -> BigDecimal.valueOf(sample.cost())).reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
  }

  /** For each sample, 1 if it is the first at its place, 2 if the second, and so on. */
  public int[] repeats() {
    Map<Point, Integer> seen = new HashMap<>();
    return samples.stream().mapToInt(sample -> seen.merge(sample.place(), 1, Integer::sum)).toArray();
  }

  /** The places of the existing samples and of this plan's. */
  public List<Point> allPlaces() { return Stream.concat(project.site().existing().stream(), Sample.places(samples).stream()).toList(); }

  /** The project holding this plan, so that saving and reopening it gives the same samples. */
  public Project kept() {
    return project.layout().state() == Layout.State.OPEN ? project.withLayout(new Layout(samples, Layout.State.PLANNED)) : project;
  }

  Plan withWarnings(List<String> more) {
    return new Plan(project, samples, score, before, squareMetres, predictionPoints, Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
