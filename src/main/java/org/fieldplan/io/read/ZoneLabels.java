package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Zone;
import org.fieldplan.io.Text;

/** Finds the numbers and the names of the zones that a file's outlines belong to. */
final class ZoneLabels {
  /** Titles that say what zone a polygon is of, the surest first. */
  private static final List<Pattern> OF_ZONES =
      Stream.of(
              "(.*[ _])?(m(gm?t|anagement)?|soil|sampl(e|ing)|rx)?[ _]?(zon[aey]|zoon|mz)[ _]?(id|no|nr|num(ber|mer)?|name|label|code)?",
              "musym|mu_?name|map ?unit.*|class.*|klasse|cluster.*|stratum|gridcode|dn",
              "name|naam|navn|namn|nom|nombre|nome|nazwa|nazev|label|title|bez.*",
              "soil.*|boden.*|bodem.*|series|mukey")
          .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
          .toList();

  private static final Pattern NUMBER = Pattern.compile("(?i)id|no|nr|num(ber|mer)?");
  private static final Pattern OF_NO_ZONE =
      Pattern.compile(
          "(?i).*(field|farm|client|grower|date|time|guid|uuid|global|style|descr|colou?r|fill|stroke|path|layer).*");
  private static final Pattern WHOLE = Pattern.compile("(?i)(?:zone[ _]?)?(\\d{1,9})(?:\\.0+)?");

  private final List<Feature> outlines;
  private final Map<String, List<String>> columns;

  ZoneLabels(List<Part> parts, List<Feature> outlines) {
    this.outlines = outlines;
    columns = OutlineAttributes.columns(OutlineAttributes.of(parts, outlines));
    columns.values().removeIf(cells -> cells.stream().allMatch(String::isEmpty));
  }

  /** The attributes that could tell the zones apart. */
  List<String> titles() {
    return List.copyOf(columns.keySet());
  }

  /** The one that was asked for or, with none asked for, the likeliest. */
  Optional<String> key(Optional<String> asked) {
    if (asked.isPresent()) {
      return Optional.of(
          titles().stream()
              .filter(title -> Text.sameName(title, asked.get()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "Its outlines have no attribute \""
                              + Figures.shortened(asked.get())
                              + "\". They have "
                              + (columns.isEmpty() ? "none" : Question.listed(titles()))
                              + ".")));
    }
    return Stream.of(
            ofZones(),
            titles().stream()
                .filter(
                    title ->
                        !OF_NO_ZONE.matcher(title).matches()
                            && !isWhole(cells(title))
                            && cells(title).stream().allMatch(cell -> cell.matches(".*\\p{L}.*"))
                            && distinct(cells(title)) == outlines.size()
                            && !NUMBER.matcher(title).matches()),
            titles().stream()
                .filter(
                    title ->
                        NUMBER.matcher(title).matches()
                            && distinct(cells(title)) == outlines.size()))
        .flatMap(titles -> titles)
        .findFirst();
  }

  /** A name that all the outlines share is the field's. */
  private Stream<String> ofZones() {
    return OF_ZONES.stream()
        .flatMap(words -> titles().stream().filter(words.asMatchPredicate()))
        .filter(title -> outlines.size() == 1 || distinct(cells(title)) > 1);
  }

  /** For each outline its zone, which has no ground yet. Outlines of one zone get equal ones. */
  List<Zone> zones(Optional<String> key) {
    List<String> own = outlines.stream().map(each -> each.name().strip()).toList();
    List<String> keys =
        key.map(this::cells)
            .orElse(
                columns.isEmpty() && distinct(own) > 1
                    ? own
                    : Collections.nCopies(outlines.size(), ""));
    boolean whole = isWhole(keys);
    // A name may go with a number, or a number with a name.
    List<String> other =
        Stream.concat(
                ofZones(),
                titles().stream().filter(NUMBER.asMatchPredicate()).filter(title -> !whole))
            .map(this::cells)
            .filter(
                cells ->
                    key.isPresent()
                        && isWhole(cells) != whole
                        && follows(cells, keys)
                        && (whole || (follows(keys, cells) && !cells.contains(""))))
            .findFirst()
            .orElse(Collections.nCopies(keys.size(), ""));
    List<String> numbers = whole ? keys : other;
    List<String> names = whole ? other : keys;
    int spare = numbers.stream().mapToInt(ZoneLabels::number).max().orElse(0);
    boolean numbered = whole || spare >= 0;
    List<Zone> zones = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      if (!keys.get(i).isEmpty()) {
        zones.add(new Zone(number(numbers.get(i)), names.get(i), List.of()));
      } else {
        spare = Math.max(0, spare) + 1;
        zones.add(
            numbered
                ? new Zone(spare, "", List.of())
                : new Zone(Zone.UNNUMBERED, "Unnamed " + spare, List.of()));
      }
    }
    return zones;
  }

  private List<String> cells(String title) {
    return columns.getOrDefault(title, List.of());
  }

  private static long distinct(List<String> cells) {
    return cells.stream().distinct().count();
  }

  private static boolean isWhole(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || WHOLE.matcher(cell).matches());
  }

  private static int number(String cell) {
    Matcher whole = WHOLE.matcher(cell);
    return whole.matches() ? Integer.parseInt(whole.group(1)) : Zone.UNNUMBERED;
  }

  /** Whether outlines with the same key always have the same cell. */
  private static boolean follows(List<String> cells, List<String> keys) {
    return IntStream.range(0, keys.size())
            .mapToObj(i -> List.of(keys.get(i), cells.get(i)))
            .distinct()
            .count()
        == distinct(keys);
  }
}
