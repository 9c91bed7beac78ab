package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Area;
import org.fieldplan.io.Text;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Table;

/** Finds the attributes that a file has for each of its outlines. */
final class OutlineAttributes {
  private static final Pattern POLYGON =
      Pattern.compile("(?is)(SRID=\\d+;)?\\s*(MULTI)?POLYGON[ ZM]*\\(.*");

  private record Known(Feature feature, Map<String, String> attributes) {}

  private OutlineAttributes() {}

  /**
   * In the order of the outlines, which were read from these parts. Two may have the same shape.
   */
  static List<Map<String, String>> of(List<Part> parts, List<Feature> outlines) {
    Map<List<Area>, List<Known>> byShape = new HashMap<>();
    for (Part part : parts) {
      if (!part.holdsShapes()) {
        List<Map<String, String>> rows = besideText(part.table());
        if (rows.size() == outlines.size()) {
          return rows;
        }
      }
      List<Table.Row> rows = part.shapes().rows();
      for (Table.Row row : rows.subList(Math.min(1, rows.size()), rows.size())) {
        Feature feature = part.features().get((int) row.number() - 1);
        byShape
            .computeIfAbsent(feature.areas(), any -> new ArrayList<>())
            .add(new Known(feature, cells(rows.get(0), row)));
      }
    }
    return outlines.stream()
        .map(outline -> take(byShape.getOrDefault(outline.areas(), List.of()), outline))
        .toList();
  }

  private static Map<String, String> take(List<Known> alike, Feature outline) {
    return alike.isEmpty()
        ? Map.of()
        : alike.remove(
                IntStream.range(0, alike.size())
                    .filter(i -> alike.get(i).feature.name().equals(outline.name()))
                    .findFirst()
                    .orElse(0))
            .attributes;
  }

  /** Those of a table's rows that have a polygon in well-known text. */
  private static List<Map<String, String>> besideText(Table table) {
    Table.Row header = table.rows().get(Math.max(0, Columns.headerOf(table)));
    return table.rows().stream()
        .filter(row -> row.cells().stream().anyMatch(POLYGON.asMatchPredicate()))
        .map(
            row -> {
              Map<String, String> cells = cells(header, row);
              cells.values().removeIf(POLYGON.asMatchPredicate());
              return cells;
            })
        .toList();
  }

  private static Map<String, String> cells(Table.Row header, Table.Row row) {
    Map<String, String> cells = new LinkedHashMap<>();
    IntStream.range(0, row.width()).forEach(i -> cells.putIfAbsent(header.cell(i), row.cell(i)));
    return cells;
  }

  /** The cells of each attribute, with one for each outline. */
  static Map<String, List<String>> columns(List<Map<String, String>> rows) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    rows.stream()
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .forEach(
            title ->
                columns.put(
                    title,
                    rows.stream()
                        .map(row -> Text.oneLine(row.getOrDefault(title, "")).strip())
                        .toList()));
    return columns;
  }
}
