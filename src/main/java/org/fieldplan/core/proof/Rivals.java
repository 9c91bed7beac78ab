package org.fieldplan.core.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;

/**
 * The plans that can be made at some places.
 *
 * @param pinned samples that every plan has, beside those that are counted and paid for here
 * @param money infinite where plans are compared by their count
 * @param count the most samples
 * @param caps the same for each output
 * @param once whether no output may be sampled twice at a place
 * @param spacing the least distance from a new stop to any other, in metres
 */
record Rivals(
    List<Point> places,
    List<Sample> pinned,
    double money,
    int count,
    List<Integer> caps,
    boolean once,
    double spacing) {

  /**
   * Those that a plan is held against. It is one of them: they need keep no rule that it breaks.
   */
  static Rivals of(PreparedProject prepared, Plan plan) {
    Project project = prepared.project();
    Suite suite = project.suite();
    return new Rivals(
        Stream.concat(prepared.candidates().stream(), Sample.places(plan.samples()).stream())
            .distinct()
            .toList(),
        List.of(),
        project.pricesVary() ? plan.cost() : Double.POSITIVE_INFINITY,
        Prover.rivalSamples(plan),
        IntStream.range(0, suite.size())
            .mapToObj(i -> Math.max(suite.get(i).cap(), plan.count(i)))
            .toList(),
        !mayRepeat(plan),
        keepsSpacing(plan) ? project.request().spacing() : 0);
  }

  /** Those that the planner may choose from, for some money that pays for the pins too. */
  static Rivals within(PreparedProject prepared, double money, int count) {
    Project project = prepared.project();
    Suite suite = project.suite();
    List<Sample> pinned = project.layout().pinned();
    List<Spot> spots = suite.spots(pinned);
    return new Rivals(
        Stream.concat(
                prepared.candidates().stream(),
                Sample.places(pinned).stream().filter(place -> suite.size() > 1))
            .distinct()
            .toList(),
        pinned,
        project.pricesVary() ? money - suite.cost(pinned) : Double.POSITIVE_INFINITY,
        count,
        IntStream.range(0, suite.size())
            .mapToObj(
                i ->
                    Math.max(
                        0,
                        suite.get(i).cap()
                            - (int) spots.stream().filter(spot -> spot.output() == i).count()))
            .toList(),
        forbidsRepeats(project),
        project.request().spacing());
  }

  /** Whether a plan's rivals may sample an output twice at a place. */
  static boolean mayRepeat(Plan plan) {
    return !forbidsRepeats(plan.project())
        || Arrays.stream(plan.repeats()).anyMatch(repeat -> repeat > 1);
  }

  private static boolean forbidsRepeats(Project project) {
    return project.request().spacing() > 0 || project.revisits();
  }

  private static boolean keepsSpacing(Plan plan) {
    double spacing = plan.project().request().spacing();
    List<Point> stops = Sample.places(plan.samples()).stream().distinct().toList();
    List<Point> taken = Spot.places(plan.project().taken());
    return !mayRepeat(plan)
        && IntStream.range(0, stops.size())
            .allMatch(
                i ->
                    isClear(stops.get(i), stops.subList(0, i), spacing)
                        && isClear(stops.get(i), taken, spacing));
  }

  private static boolean isClear(Point place, List<Point> others, double spacing) {
    return others.stream().allMatch(other -> other.distance(place) >= spacing);
  }

  /** Every sample that can be bought, with those of one place next to each other. */
  List<Sample> offers(Project project) {
    Suite suite = project.suite();
    List<Point> fixed = Spot.places(project.takenWith(pinned));
    List<Point> paid = Sample.places(pinned);
    return project.priced(
        places.stream()
            .filter(place -> paid.contains(place) || isClear(place, fixed, spacing))
            .flatMap(
                place ->
                    IntStream.range(0, suite.size())
                        .filter(i -> caps.get(i) > 0)
                        .mapToObj(i -> Sample.of(place, suite.get(i).output(), false)))
            .toList());
  }
}
