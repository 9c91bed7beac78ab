package org.fieldplan.core.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.route.BagWalk;
import org.fieldplan.core.route.Route;
import org.fieldplan.core.select.Goal;

/**
 * Samples and how good they are.
 *
 * @param project the project that this plan answers
 * @param scores one for each target
 * @param befores the scores with the existing samples alone
 * @param predictionPoints how many points the scores are taken over
 * @param route the walk, whose order the samples are in; none where samples were only scored
 * @param warnings what the user should know, in plain sentences
 */
public record Plan(
    Project project,
    List<Sample> samples,
    List<Score> scores,
    List<Score> befores,
    double squareMetres,
    int predictionPoints,
    Route route,
    List<String> warnings) {
  public Plan {
    samples = List.copyOf(samples);
    warnings = warnings.stream().distinct().toList();
  }

  /** The first target's score. */
  public Score score() {
    return scores.get(0);
  }

  public Score before() {
    return befores.get(0);
  }

  /**
   * What a plan for the goal makes small, over all targets: each one's loss as a share of its sill,
   * weighted.
   */
  public double loss(Goal goal) {
    Suite suite = project.suite();
    DoubleStream losses =
        IntStream.range(0, scores.size())
            .mapToDouble(
                t -> {
                  int output = suite.targets().get(t);
                  return suite.weights()[output]
                      * scores.get(t).loss(goal)
                      / suite.get(output).model().sill();
                });
    return goal == Goal.AVERAGE ? losses.sum() : losses.max().orElseThrow();
  }

  /** The prices of the samples and of their stops. */
  public double cost() {
    return project.suite().cost(samples);
  }

  /** How many samples are of one output. */
  public int count(int output) {
    return of(output).size();
  }

  /** The samples of one output. */
  public List<Sample> of(int output) {
    return samples.stream()
        .filter(sample -> project.suite().indexOf(sample.output()) == output)
        .toList();
  }

  /** How many places are visited. */
  public int stops() {
    return (int) Sample.places(samples).stream().distinct().count();
  }

  /**
   * The plan's size: its samples or, where prices vary, how many stops with every target its cost
   * would buy.
   */
  public int size() {
    return !project.pricesVary()
        ? samples.size()
        : (int) Math.ceil(cost() / project.suite().unitPrice() - 1e-9);
  }

  /** The names of the targets whose unknown mean no sample tells of. */
  @Internal
  public List<String> unsampledTargets() {
    Set<Integer> sampled =
        project.takenWith(samples).stream().map(Spot::output).collect(Collectors.toSet());
    return project.suite().targets().stream()
        .filter(target -> project.model().mean() == Mean.UNKNOWN && !sampled.contains(target))
        .map(target -> project.suite().get(target).name())
        .toList();
  }

  /**
   * For each sample, 1 if it is the first of its output at its place, 2 if the second, and so on.
   */
  public int[] repeats() {
    return Sample.repeats(samples);
  }

  /** The places of the existing samples and of this plan's. */
  public List<Point> allPlaces() {
    return Spot.places(project.takenWith(samples));
  }

  /**
   * This plan with a project that holds it, so that saving and reopening gives the same samples.
   */
  public Plan kept() {
    Layout.State state =
        project.layout().state() == Layout.State.EDITED
            ? Layout.State.EDITED
            : Layout.State.PLANNED;
    // Where the area says how many samples there are, the budget is what they cost.
    boolean byArea =
        project.sampling().squareMetres() > 0 && project.layout().state() == Layout.State.OPEN;
    return new Plan(
        (byArea ? project.withRequest(project.request().withBudget(cost())) : project)
            .withLayout(new Layout(samples, state)),
        samples,
        scores,
        befores,
        squareMetres,
        predictionPoints,
        route,
        warnings);
  }

  /** This plan with a route, and its samples in that order. */
  @Internal
  public Plan routed(Progress progress) {
    return routed(project.layout().state() != Layout.State.OPEN, progress);
  }

  /** The same. If {@code steady}, the samples keep their order unless the walk gains by another. */
  @Internal
  public Plan routed(boolean steady, Progress progress) {
    Point gate = project.outing().gate();
    Field field = project.site().field();
    boolean fixed =
        project.outing().sent()
            && project.layout().state() != Layout.State.OPEN
            && samples.equals(project.layout().samples());
    boolean spread = samples.stream().anyMatch(each -> each.bag().spread());
    List<Sample> ordered = samples;
    Route walk = Route.NONE;
    if (!fixed) {
      Map<Point, List<Sample>> byPlace =
          samples.stream()
              .sorted(Comparator.comparingInt(sample -> project.suite().indexOf(sample.output())))
              .collect(Collectors.groupingBy(Sample::place));
      walk =
          steady && !spread && project.request().safeguards().walkLimit() == 0
              ? Route.near(Sample.places(samples), gate, field, progress)
              : Route.through(Sample.places(samples), gate, field, progress);
      ordered =
          walk.stops().stream()
              .flatMap(stop -> byPlace.getOrDefault(stop, List.of()).stream())
              .toList();
    }

    ordered =
        spread && !fixed
            ? withCoresInOrder(ZoneOrder.agreeing(ordered, project), progress)
            : ordered;
    if (fixed || spread) {
      walk =
          Route.along(
              ordered.stream().flatMap(each -> each.bag().stopsAt(each.place()).stream()).toList(),
              gate,
              field,
              progress);
    }
    return new Plan(
        project, ordered, scores, befores, squareMetres, predictionPoints, walk, warnings);
  }

  private List<Sample> withCoresInOrder(List<Sample> ordered, Progress progress) {
    List<List<Point>> cores =
        BagWalk.of(
            Sample.bags(ordered).stream().map(each -> each.bag().stopsAt(each.place())).toList(),
            project.outing().gate(),
            progress);
    int[] numbers = Sample.numbers(ordered);
    return IntStream.range(0, numbers.length)
        .mapToObj(
            i ->
                ordered.get(i).bag().spread()
                    ? ordered.get(i).withBag(ordered.get(i).bag().withCores(cores.get(numbers[i])))
                    : ordered.get(i))
        .toList();
  }

  /** This plan under other ids. */
  @Internal
  public Plan withOuting(Outing outing) {
    return new Plan(
        project.withOuting(outing),
        samples,
        scores,
        befores,
        squareMetres,
        predictionPoints,
        route,
        warnings);
  }

  @Internal
  public Plan withWarnings(List<String> more) {
    return new Plan(
        project,
        samples,
        scores,
        befores,
        squareMetres,
        predictionPoints,
        route,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
