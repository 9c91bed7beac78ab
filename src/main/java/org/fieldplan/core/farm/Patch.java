package org.fieldplan.core.farm;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;

/**
 * A cell or zone, with the bags that came from it.
 *
 * @param places those of its bags
 */
public record Patch(List<Area> areas, int zone, String name, List<Point> places) {
  /** More captions than this would bury the map. */
  private static final int MOST_CAPTIONS = 60;

  /** Of a plan's samples, in their order. */
  public static List<Patch> of(List<Sample> samples) {
    return grouped(Sample.bags(samples).stream().map(each -> Map.entry(each.place(), each.bag())));
  }

  public static List<Patch> ofResults(List<Reading> readings) {
    return grouped(
        Reading.byBag(readings).stream().map(each -> Map.entry(each.place(), each.bag())));
  }

  /**
   * Those of a survey's rounds, with or without results. Failing those, they are the field's own
   * zones, or else the ground nearest to each bag's cores.
   */
  public static List<Patch> of(ResultColumn survey, Consumer<String> warnings) {
    List<Patch> known =
        grouped(
            survey.rounds().stream()
                .flatMap(round -> round.stations().stream())
                .map(each -> Map.entry(each.place(), each.bag())));
    Project project = survey.field().project();
    List<Reading> bags =
        Reading.byBag(survey.readings()).stream().filter(each -> !each.bag().isPlain()).toList();
    if (!known.isEmpty() || (bags.isEmpty() && project.sampling().own().isEmpty())) {
      return known;
    }
    Region field = Region.of(project.site().boundedField());
    if (project.sampling().own().isEmpty()) {
      warnings.accept(
          "The plan's file has no outlines, so each bag was given the ground nearest to its cores. For the true ones, use the project or give the zones.");
      List<List<Area>> nearest =
          Tiling.nearest(
              field, bags.stream().map(each -> each.bag().coresAt(each.place())).toList());
      return IntStream.range(0, bags.size())
          .filter(i -> !nearest.get(i).isEmpty())
          .mapToObj(i -> new Patch(nearest.get(i), i + 1, "", List.of(bags.get(i).place())))
          .toList();
    }
    List<Zone> own = project.sampling().own();
    List<Region> zones = Tiling.on(field, own);
    // A bag belongs to a zone only if nearly all its cores do.
    List<Point> places = bags.stream().map(Reading::place).toList();
    List<Patch> patches =
        IntStream.range(0, zones.size())
            .mapToObj(
                i ->
                    new Patch(
                        zones.get(i).areas(),
                        own.get(i).number(),
                        own.get(i).name(),
                        bags.stream()
                            .filter(
                                each ->
                                    each.bag().coresAt(each.place()).stream()
                                            .filter(zones.get(i)::contains)
                                            .count()
                                        >= 0.8 * each.bag().count())
                            .map(Reading::place)
                            .toList()))
            .toList();
    return own.stream().anyMatch(Zone::isNumbered) ? patches : numberedAlong(patches, places);
  }

  /** As a plan numbers them: in the order of their first bags. Those with none come last. */
  private static List<Patch> numberedAlong(List<Patch> patches, List<Point> bags) {
    List<Patch> walked =
        patches.stream()
            .sorted(
                Comparator.comparingInt(
                    patch ->
                        patch.places.isEmpty() ? bags.size() : bags.indexOf(patch.places.get(0))))
            .toList();
    return IntStream.range(0, walked.size())
        .mapToObj(
            i -> new Patch(walked.get(i).areas, i + 1, walked.get(i).name, walked.get(i).places))
        .toList();
  }

  private static List<Patch> grouped(Stream<Map.Entry<Point, Composite>> bags) {
    return bags
        .filter(each -> !each.getValue().areas().isEmpty())
        .collect(
            Collectors.groupingBy(
                each -> each.getValue().areas(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            same ->
                new Patch(
                    same.get(0).getValue().areas(),
                    same.get(0).getValue().stratum(),
                    same.get(0).getValue().zoneName(),
                    same.stream().map(Map.Entry::getKey).toList()))
        .toList();
  }

  /** The mean of its bags' results; empty if it has none. */
  public OptionalDouble value(List<Reading> readings) {
    return Reading.byBag(readings.stream().filter(each -> places.contains(each.place())).toList())
        .stream()
        .mapToDouble(Reading::value)
        .average();
  }

  public boolean holds(Point place) {
    return areas.stream().anyMatch(area -> area.holds(place));
  }

  /**
   * The words for the map under the first bag of each cell or zone whose bag's number does not name
   * it.
   */
  public static Map<Point, String> captions(List<Sample> samples, Outing outing) {
    List<Sample> bags = Sample.bags(samples);
    Map<List<Area>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, bags.size())
        .filter(i -> !bags.get(i).bag().areas().isEmpty())
        .forEach(i -> firsts.putIfAbsent(bags.get(i).bag().areas(), i));
    Map<Point, String> captions = new LinkedHashMap<>();
    firsts
        .values()
        .forEach(
            i -> captions.put(bags.get(i).place(), bags.get(i).bag().zoneBeside(outing.number(i))));
    captions.values().removeIf(String::isEmpty);
    return captions.size() > MOST_CAPTIONS ? Map.of() : captions;
  }

  /** Some pieces as zones of the user's own. Those of one zone become one again. */
  public static List<Zone> asZones(List<Patch> patches, Sampling sampling) {
    Map<Integer, Zone> zones = new LinkedHashMap<>();
    for (Patch patch : patches) {
      zones.merge(
          patch.zone,
          new Zone(sampling.keepsNumbers() ? patch.zone : Zone.UNNUMBERED, patch.name, patch.areas),
          (one, other) -> Tiling.merged(List.of(one, other), 0, 1).get(0));
    }
    return List.copyOf(zones.values());
  }
}
