package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.jspecify.annotations.Nullable;

/**
 * One bag of soil as every format lists it: an id, a place, and the analyses to make of it.
 *
 * @param index of its first sample among the plan's
 * @param given its place in the user's coordinates
 * @param degrees its WGS 84 longitude and latitude, or null if the field is in local metres
 * @param repeat 1 for the first bag at a place, 2 for the second
 * @param samples the first at a place also bears the price of the stop and its cores, so that the
 *     costs add up to the plan's
 */
public record Stop(
    String id,
    int index,
    List<Sample> samples,
    Point given,
    String x,
    String y,
    @Nullable Point degrees,
    int repeat) {
  /** The bags of a plan, in its order. */
  public static List<Stop> of(Plan plan) {
    Optional<Frame> frame = Frame.of(plan.project().site());
    Suite suite = plan.project().suite();
    int[] repeats = plan.repeats();
    int[] numbers = Sample.numbers(plan.samples());
    List<Stop> stops = new ArrayList<>();
    for (List<Integer> bag :
        IntStream.range(0, numbers.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> numbers[i], TreeMap::new, Collectors.toList()))
            .values()) {
      int index = bag.get(0);
      List<Sample> samples = new ArrayList<>(bag.stream().map(plan.samples()::get).toList());
      Sample first = samples.get(0);
      samples.set(
          0,
          first.withCost(
              (repeats[index] == 1 ? suite : suite.withStopPrice(0)).cost(List.of(first))));
      // The further tests are on the first sample, so that a bag of one output has one row.
      List<String> ordered =
          plan.project().outing().order().with(samples.stream().map(Sample::output).toList());
      String tests =
          Stream.concat(Stream.of(first.output()), ordered.stream().skip(samples.size()))
              .collect(Collectors.joining(", "));
      samples.set(
          0, new Sample(first.place(), tests, samples.get(0).cost(), first.pinned(), first.bag()));
      stops.add(
          at(frame, plan.project().outing().id(numbers[index]), index, samples, repeats[index]));
    }
    return stops;
  }

  private static Stop at(
      Optional<Frame> frame, String id, int index, List<Sample> samples, int repeat) {
    DoubleFunction<String> format =
        value ->
            frame.map(found -> found.user().format(value)).orElseGet(() -> Figures.fixed(value, 3));
    Point place = samples.get(0).place();
    Point given = frame.map(found -> found.toUser(place)).orElse(place);
    return new Stop(
        id,
        index,
        samples,
        given,
        format.apply(given.x()),
        format.apply(given.y()),
        frame.map(found -> found.toLongitudeLatitude(place)).orElse(null),
        repeat);
  }

  /** The places of a plan that are walked to, in order. */
  static List<Stop> waypoints(Plan plan) {
    Optional<Frame> frame = Frame.of(plan.project().site());
    return of(plan).stream().flatMap(stop -> stop.waypoints(frame).stream()).toList();
  }

  /** This stop or, for a bag from wide ground, one for each core under the core's name. */
  List<Stop> waypoints(Optional<Frame> frame) {
    List<Point> cores = sample().bag().cores();
    return !sample().bag().spread()
        ? List.of(this)
        : IntStream.range(0, cores.size())
            .mapToObj(
                i ->
                    at(
                        frame,
                        Ids.ofCore(id, i),
                        index,
                        samples.stream()
                            .map(
                                each ->
                                    new Sample(
                                        cores.get(i),
                                        each.output(),
                                        each.cost(),
                                        each.pinned(),
                                        each.bag()))
                            .toList(),
                        repeat))
            .toList();
  }

  /** The first of its samples. */
  public Sample sample() {
    return samples.get(0);
  }

  public String latitude() {
    return degrees == null ? "" : Crs.WGS84.format(degrees.y());
  }

  public String longitude() {
    return degrees == null ? "" : Crs.WGS84.format(degrees.x());
  }

  /** What to measure, from how many cores, and whether this is a repeat. */
  public String description() {
    return samples.stream().map(Sample::output).collect(Collectors.joining(", "))
        + (repeat > 1 ? " (repeat " + repeat + ")" : "")
        + (sample().bag().count() > 1 ? "; " + sample().bag().count() + " cores" : "");
  }

  /** The same with the plan's depths. */
  String description(Plan plan) {
    return description()
        + plan.project().suite().depths().stream()
            .map(depth -> "; " + depth)
            .collect(Collectors.joining());
  }

  /** The name of its zone or, failing that, the number; empty if it has no zone. */
  @Internal
  public String zone() {
    Composite bag = sample().bag();
    return !bag.zoneName().isEmpty() || bag.areas().isEmpty()
        ? bag.zoneName()
        : String.valueOf(bag.stratum());
  }

  /** Whether it has a zone that its id does not name already. */
  boolean needsZone() {
    return !zone().isEmpty() && !id.matches("(.*\\D)?" + Pattern.quote(zone()));
  }
}
