package org.fieldplan.io.format;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.SampleNotes;

/**
 * Soil samples in Modus, version 1, as a table: a row for each sample and depth, and a column for
 * each element. An element that comes by several methods or in several units has a column for each,
 * so that they are never pooled. A submission, which has no results, is a table of places.
 */
final class ModusReader {
  private static final List<String> IDS =
      List.of("SampleNumber", "FMISSampleID", "SampleContainerID");
  private static final List<String> FIELD = List.of("Farm", "Field", "Sub-Field");

  private final Map<String, Set<String>> methods = new HashMap<>();

  /** Each element's units, as they were first spelled, by their plain forms. */
  private final Map<String, Map<String, String>> units = new HashMap<>();

  private final List<Bag> bags = new ArrayList<>();
  private final Part.Builder part = new Part.Builder();

  /** One sample at one depth. A test has several values if the lab ran duplicates. */
  private record Bag(
      String event,
      Map<String, String> labels,
      Optional<ModusPlace> place,
      Map<String, List<Object>> results) {
    String label(String name) {
      return labels.getOrDefault(name, "");
    }

    /** Whether both could be the same sample: no label that both have tells them apart. */
    boolean isLike(Bag other) {
      return IDS.stream()
              .anyMatch(name -> !label(name).isEmpty() && label(name).equals(other.label(name)))
          && Stream.concat(FIELD.stream(), Stream.of("SampleNumber", "Depth"))
              .allMatch(
                  name ->
                      label(name).isEmpty()
                          || other.label(name).isEmpty()
                          || label(name).equalsIgnoreCase(other.label(name)));
    }
  }

  private ModusReader() {}

  static Part read(ModusNode root) {
    ModusReader reader = new ModusReader();
    List<ModusNode> results =
        root.all("SoilSample").stream()
            .flatMap(sample -> sample.all("NutrientResult").stream())
            .toList();
    results.forEach(reader::note);
    root.all("Event").forEach(event -> reader.bags.addAll(reader.bagsOf(event, false)));
    reader.correct(
        root.all("Event").stream().flatMap(event -> reader.bagsOf(event, true).stream()).toList());
    InputException.require(
        reader.bags.stream().anyMatch(bag -> !bag.results.isEmpty() || bag.place.isPresent()),
        "The Modus file holds no soil results.");
    return reader.build();
  }

  private void note(ModusNode result) {
    String element = result.textOf("Element");
    String unit = result.textOf("ValueUnit");
    methods.computeIfAbsent(element, key -> new TreeSet<>()).add(result.textOf("ModusTestID"));
    Map<String, String> own = units.computeIfAbsent(element, key -> new HashMap<>());
    if (!unit.matches("(?i)|none|standard.*")) {
      own.putIfAbsent(plain(unit), unit);
    }
  }

  private static String plain(String unit) {
    return Normalizer.normalize(unit, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[. ]", "");
  }

  /** Either an event's corrections, or its other samples. */
  private List<Bag> bagsOf(ModusNode event, boolean corrections) {
    Map<String, String> depths =
        event.all("DepthRef").stream()
            .collect(
                Collectors.toMap(
                    depth -> depth.textOf("DepthID"),
                    ModusReader::range,
                    (first, second) -> first));
    Map<String, ModusNode> submitted = new HashMap<>();
    event.all("ModusSubmit").stream()
        .flatMap(order -> order.all("SoilSample").stream())
        .forEach(sample -> keys(sample).forEach(key -> submitted.putIfAbsent(key, sample)));
    Map<String, String> shared = new LinkedHashMap<>();
    FIELD.forEach(name -> shared.put(name, event.find(name)));
    shared.put("Date", event.find("EventDate"));
    String code = event.find("EventCode");
    List<Bag> found = new ArrayList<>();
    for (ModusNode sample : event.all("SoilSample")) {
      if (sample.find("OverwriteResult").matches("(?i)true|1") != corrections) {
        continue;
      }
      Optional<ModusPlace> place =
          ModusPlace.of(sample)
              .or(
                  () ->
                      keys(sample)
                          .map(submitted::get)
                          .filter(Objects::nonNull)
                          .findFirst()
                          .flatMap(ModusPlace::of));
      for (ModusNode depth :
          sample.all("Depth").isEmpty() ? List.of(sample) : sample.all("Depth")) {
        Map<String, String> labels = new LinkedHashMap<>();
        IDS.forEach(name -> labels.put(name, sample.find(name)));
        labels.putAll(shared);
        labels.put("Depth", depths.getOrDefault(depth.textOf("DepthID"), depth.textOf("DepthID")));
        labels.values().removeIf(String::isEmpty);
        found.add(new Bag(code, labels, place, results(depth)));
      }
    }
    return found;
  }

  /** A sample's ids, the surest first. */
  private static Stream<String> keys(ModusNode sample) {
    return Stream.of("FMISSampleID", "SampleContainerID", "SampleNumber")
        .filter(name -> !sample.find(name).isEmpty())
        .map(name -> name + "=" + sample.find(name));
  }

  private static String range(ModusNode depth) {
    String from = depth.textOf("StartingDepth");
    String to = depth.textOf("EndingDepth");
    return from.isEmpty() || to.isEmpty()
        ? depth.textOf("Name")
        : ((from + "-" + to).replaceAll("\\.0+\\b", "") + " " + depth.textOf("DepthUnit")).strip();
  }

  private Map<String, List<Object>> results(ModusNode depth) {
    Map<String, List<Object>> results = new LinkedHashMap<>();
    for (ModusNode result : depth.all("NutrientResult")) {
      List<Object> values = results.computeIfAbsent(title(result), key -> new ArrayList<>());
      values.add(Feature.numberOrText(result.textOf("Value")));
      InputException.require(values.size() <= 100, "One sample has over 100 results of one test.");
    }
    for (String grain : List.of("Clay", "Silt", "Sand")) {
      Optional.of(depth.find("Percent" + grain))
          .filter(value -> !value.isEmpty())
          .ifPresent(
              value -> results.putIfAbsent(grain + " (%)", List.of(Feature.numberOrText(value))));
    }
    return results;
  }

  /** A result that names no unit has its element's, if there is only one. */
  private String title(ModusNode result) {
    String element = result.textOf("Element");
    Map<String, String> own = units.getOrDefault(element, Map.of());
    String unit =
        own.size() == 1
            ? own.values().iterator().next()
            : own.getOrDefault(plain(result.textOf("ValueUnit")), "no unit");
    String method = result.textOf("ModusTestID");
    boolean several = methods.getOrDefault(element, Set.of()).size() > 1 && !method.isEmpty();
    return element
        + (several ? " (" + method + ")" : "")
        + (own.isEmpty() ? "" : " (" + unit + ")");
  }

  /**
   * A correction replaces the tests that it has. One with nothing to correct is a sample like any
   * other.
   */
  private void correct(List<Bag> corrections) {
    Limits.check(corrections.size(), Limits.SAMPLES, "corrections");
    List<String> corrected = new ArrayList<>();
    for (Bag correction : corrections) {
      List<Bag> like = bags.stream().filter(correction::isLike).toList();
      List<Bag> earlier =
          Stream.<Predicate<Bag>>of(
                  bag -> !bag.event.isEmpty() && bag.event.equals(correction.event),
                  bag -> bag.label("Date").equals(correction.label("Date")),
                  bag -> like.size() == 1 && isSoonAfter(bag, correction))
              .map(rule -> like.stream().filter(rule).toList())
              .filter(some -> !some.isEmpty())
              .findFirst()
              .orElse(List.of());
      if (earlier.isEmpty()) {
        bags.add(correction);
        continue;
      }
      earlier.forEach(bag -> bag.results.keySet().removeAll(correction.results.keySet()));
      earlier.get(0).results.putAll(correction.results);
      corrected.add(correction.label("SampleNumber"));
    }
    if (!corrected.isEmpty()) {
      part.warn(
          "The lab's corrections replaced the earlier results of "
              + Question.listed(corrected.stream().distinct().toList())
              + ".");
    }
  }

  /** Sample numbers start again each season, so a correction is not for a sample of another. */
  private static boolean isSoonAfter(Bag sample, Bag correction) {
    try {
      long days =
          ChronoUnit.DAYS.between(
              LocalDate.parse(sample.label("Date")), LocalDate.parse(correction.label("Date")));
      return days >= 0 && days <= 180;
    } catch (DateTimeParseException e) {
      return true;
    }
  }

  private Part build() {
    List<ModusPlace> places = bags.stream().flatMap(bag -> bag.place.stream()).distinct().toList();
    List<String> systems =
        places.stream().flatMap(place -> place.systems().stream()).distinct().toList();
    InputException.require(systems.size() < 2, "Its samples are in different coordinate systems.");
    Crs crs = systems.isEmpty() ? null : part.attempt(() -> Crs.of(systems.get(0)));
    // The standard asks for well-known text, which has the longitude first, but calls its system
    // "Lat,Lon".
    boolean either = crs != null && crs.isDegrees() && mostAreFarmland(places, true);
    boolean swap = either && !mostAreFarmland(places, false);
    if (swap) {
      part.warn("Its points have the latitude first, and were read so.");
    }
    if (places.stream().anyMatch(ModusPlace::assumed)) {
      part.warn(
          "Samples that have an outline but no cores were taken as cores spread evenly over it.");
    }
    Set<List<Object>> named = new HashSet<>();
    Map<Long, List<Point>> cores = new HashMap<>();
    long number = 0;
    for (Bag bag : bags) {
      Optional<ModusPlace> place = bag.place.map(given -> swap ? given.swapped() : given);
      String name = bag.label("SampleNumber");
      place
          .filter(each -> named.add(List.of(name, each)))
          .ifPresent(each -> part.feature(Feature.ofPoints(name, null, List.of(each.place()))));
      for (Map<String, Object> row : rows(bag)) {
        part.row(place.map(ModusPlace::place), row);
        cores.put(++number, place.map(ModusPlace::cores).orElse(List.of()));
      }
    }
    cores.values().removeIf(List::isEmpty);
    return part.build("", crs).with(new SampleNotes(cores, either && !swap));
  }

  /** No farm lies south of 60° S or north of 75° N. */
  private static boolean mostAreFarmland(List<ModusPlace> places, boolean latitudeFirst) {
    return 2
            * places.stream()
                .map(each -> latitudeFirst ? each.place().swapped() : each.place())
                .filter(place -> Math.abs(place.x()) <= 180 && place.y() >= -60 && place.y() <= 75)
                .count()
        > places.size();
  }

  /** A second result of one test starts another row, as a lab's duplicate. */
  private static List<Map<String, Object>> rows(Bag bag) {
    List<Map<String, Object>> rows = new ArrayList<>();
    int count = bag.results.values().stream().mapToInt(List::size).max().orElse(1);
    for (int i = 0; i < count; i++) {
      Map<String, Object> row = new LinkedHashMap<>(bag.labels);
      for (Map.Entry<String, List<Object>> test : bag.results.entrySet()) {
        if (i < test.getValue().size()) {
          row.put(test.getKey(), test.getValue().get(i));
        }
      }
      rows.add(row);
    }
    return rows;
  }
}
