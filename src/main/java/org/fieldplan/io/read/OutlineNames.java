package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.io.Text;
import org.fieldplan.io.table.Table;

/** Finds the attribute that names a file's outlines. */
@Internal
public final class OutlineNames {
  private static final Pattern FIELD =
      Pattern.compile(
          "(?i).*(field|feld|schlag|parcel|perceel|paddock|plot|block|mark|skifte|lohko|talh|campo|lote|dzialk|flik|pole).*");
  private static final Pattern NAME =
      Pattern.compile("(?i).*(name|naam|navn|namn|nom|nimi|nazw|nazev|label|title|bez).*");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i).*(crop|frucht|gewas|cultu|farm|owner|grower|client|area|flaech|surf|size|acre|perim|leng|date|guid|uuid|style|descr).*");

  private OutlineNames() {}

  /** The attributes that could name a file's polygons, the likeliest first. */
  public static List<String> namings(Dataset data) {
    return ranked(attributes(data));
  }

  private static List<String> ranked(Map<String, List<String>> all) {
    Map<String, Double> worths = new HashMap<>();
    all.forEach((title, cells) -> worths.put(title, worth(title, cells)));
    return all.keySet().stream()
        .sorted(Comparator.comparingDouble(title -> -worths.getOrDefault(title, 0.0)))
        .toList();
  }

  /** The first of those, if it tells most of the polygons apart. */
  public static Optional<String> likely(Dataset data) {
    return namings(data).stream()
        .findFirst()
        .filter(title -> worth(title, attributes(data).getOrDefault(title, List.of())) > 0);
  }

  private static double worth(String title, Collection<String> cells) {
    double apart =
        cells.stream().filter(cell -> !cell.isBlank()).distinct().count() / (double) cells.size();
    if (apart < 0.6
        || cells.stream()
            .anyMatch(cell -> cell.length() > 80 || cell.matches("-?\\d+\\.\\d{3,}"))) {
      return apart - 1;
    }
    boolean words = cells.stream().anyMatch(cell -> cell.matches("[^\\d]*\\p{L}{3}.*"));
    return apart
        + 5
        + (words ? 1.5 : 0)
        + (NAME.matcher(title).matches() ? 2 : 0)
        + (FIELD.matcher(title).matches() ? 1.2 : 0)
        - (OTHER.matcher(title).matches() ? 5 : 0);
  }

  /** Of the first outlines, which are enough to judge by. */
  private static Map<String, List<String>> attributes(Dataset data) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (Part part : data.parts()) {
      List<Table.Row> rows = part.shapes().rows();
      for (Table.Row row :
          rows.subList(Math.min(1, rows.size()), Math.min(2 * Farm.MOST, rows.size()))) {
        IntStream.range(0, row.width())
            .forEach(
                i ->
                    all.computeIfAbsent(rows.get(0).cell(i), title -> new ArrayList<>())
                        .add(row.cell(i)));
      }
    }
    return all;
  }

  /**
   * An attribute that has all of some words, such as a farmer's own numbers for the fields. A bare
   * number is sought only under a title for fields, since it may also count the outlines.
   */
  public static Optional<String> holding(List<Part> parts, Source source, List<String> wanted) {
    Map<String, List<String>> all =
        OutlineAttributes.columns(OutlineAttributes.of(parts, source.outlines()));
    boolean counts = wanted.stream().anyMatch(word -> word.matches("\\d+"));
    return ranked(all).stream()
        .filter(
            title ->
                wanted.stream()
                    .allMatch(
                        word ->
                            all.getOrDefault(title, List.of()).stream()
                                .anyMatch(cell -> Text.sameName(cell, word))))
        .filter(title -> !counts || isOfFields(title))
        .min(Comparator.comparing(title -> !isOfFields(title)));
  }

  private static boolean isOfFields(String title) {
    return FIELD.matcher(title).matches() && !OTHER.matcher(title).matches();
  }

  /** A source's outlines, named by an attribute. One that has no name gets its number. */
  public static List<Feature> named(List<Part> parts, Source source, Optional<String> title) {
    List<Feature> outlines = source.outlines();
    List<Map<String, String>> attributes = OutlineAttributes.of(parts, outlines);
    return IntStream.range(0, outlines.size())
        .mapToObj(
            i -> {
              Feature own = outlines.get(i);
              String name =
                  Figures.shortened(
                      Text.oneLine(title.map(attributes.get(i)::get).orElse(own.name())).strip());
              return new Feature(
                  name.isEmpty() ? "Field " + (i + 1) : name,
                  own.crs(),
                  own.areas(),
                  List.of(),
                  List.of());
            })
        .toList();
  }

  /** Whether a name is of the kind that {@link #named} gives an outline that has none. */
  public static boolean isMadeUp(String name) {
    return name.matches("Field \\d+");
  }
}
