package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.route.Route;

/**
 * Samples and how good they are.
 *
 * @param project the project that this plan answers
 * @param before the score with the existing samples alone
 * @param predictionPoints how many points the scores are taken over
 * @param route the walk, whose order the samples are in; none where samples were only scored
 * @param warnings what the user should know, in plain sentences
 */
public record Plan(
    Project project,
    List<Sample> samples,
    Score score,
    Score before,
    double squareMetres,
    int predictionPoints,
    Route route,
    List<String> warnings) {
  public Plan {
    samples = List.copyOf(samples);
    warnings = warnings.stream().distinct().toList();
  }

  /** The sum of the samples' prices, free of binary rounding. */
  public double cost() {
    return samples.stream()
        .map(sample -> BigDecimal.valueOf(sample.cost()))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  /** For each sample, 1 if it is the first at its place, 2 if the second, and so on. */
  public int[] repeats() {
    Map<Point, Integer> seen = new HashMap<>();
    return samples.stream()
        .mapToInt(sample -> seen.merge(sample.place(), 1, Integer::sum))
        .toArray();
  }

  /** The places of the existing samples and of this plan's. */
  public List<Point> allPlaces() {
    return Stream.concat(project.taken().stream(), Sample.places(samples).stream()).toList();
  }

  /**
   * This plan with a project that holds it, so that saving and reopening gives the same samples.
   */
  public Plan kept() {
    Layout.State state =
        project.layout().state() == Layout.State.EDITED
            ? Layout.State.EDITED
            : Layout.State.PLANNED;
    return new Plan(
        project.withLayout(new Layout(samples, state)),
        samples,
        score,
        before,
        squareMetres,
        predictionPoints,
        route,
        warnings);
  }

  /** A sample's id: the prefix, and its number in walking order. */
  public String id(int sample) {
    return project.outing().id(sample);
  }

  /** This plan with a route, and its samples in that order. */
  Plan routed(Progress progress) {
    Route walk =
        Route.through(
            Sample.places(samples), project.outing().gate(), project.site().field(), progress);
    Map<Point, List<Sample>> byPlace =
        samples.stream().collect(Collectors.groupingBy(Sample::place));
    List<Sample> ordered =
        walk.stops().stream()
            .flatMap(stop -> byPlace.getOrDefault(stop, List.of()).stream())
            .toList();
    return new Plan(
        project, ordered, score, before, squareMetres, predictionPoints, walk, warnings);
  }

  Plan withWarnings(List<String> more) {
    return new Plan(
        project,
        samples,
        score,
        before,
        squareMetres,
        predictionPoints,
        route,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
