package org.fieldplan.core.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;

/**
 * A design as searches move it.
 *
 * @param still the measurements that cannot move
 */
public record Stops(List<Measurement> still, List<Stop> free) {
  /** For any number of places, at each of which the first output is measured. */
  public static final Stops PLAIN = new Stops(List.of(), List.of());

  /** A place, and the outputs that are measured there. */
  public record Stop(Point place, List<Integer> outputs) {}

  /** What shares the stop of a pinned measurement stays there. */
  public static Stops of(DesignProblem problem, List<Measurement> design) {
    Set<Point> paid =
        new HashSet<>(problem.sharesStops() ? Measurement.places(problem.pinned()) : List.of());
    List<Measurement> moving =
        design.stream().filter(each -> !paid.contains(each.place())).toList();
    return new Stops(
        design.stream().filter(each -> paid.contains(each.place())).toList(),
        indices(moving, problem.sharesStops()).stream()
            .map(
                own ->
                    new Stop(
                        moving.get(own[0]).place(),
                        Arrays.stream(own).mapToObj(i -> moving.get(i).output()).toList()))
            .toList());
  }

  /** The indices of the measurements at each place or, if stops are not shared, of each alone. */
  public static List<int[]> indices(List<Measurement> measurements, boolean shared) {
    Map<Object, IntStream.Builder> stops = new LinkedHashMap<>();
    for (int i = 0; i < measurements.size(); i++) {
      stops
          .computeIfAbsent(shared ? measurements.get(i).place() : i, key -> IntStream.builder())
          .add(i);
    }
    return stops.values().stream().map(own -> own.build().toArray()).toList();
  }

  public List<Point> places() {
    return free.stream().map(Stop::place).toList();
  }

  public List<Integer> outputs(int stop) {
    return stop < free.size() ? free.get(stop).outputs() : List.of(0);
  }

  public Stops movedTo(List<Point> places) {
    return new Stops(
        still,
        IntStream.range(0, places.size())
            .mapToObj(i -> new Stop(places.get(i), outputs(i)))
            .toList());
  }

  /** The still measurements, and then those of the free stops if they were at the given places. */
  public List<Measurement> at(List<Point> places) {
    List<Measurement> design = new ArrayList<>(still);
    for (int i = 0; i < places.size(); i++) {
      for (int output : outputs(i)) {
        design.add(Measurement.at(places.get(i), output));
      }
    }
    return design;
  }

  public List<Measurement> design() {
    return at(places());
  }
}
