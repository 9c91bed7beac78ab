package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * One named thing in a file, in the file's own coordinates.
 *
 * @param crs null if the file does not say
 */
public record Feature(
    String name, @Nullable Crs crs, List<Area> areas, List<List<Point>> lines, List<Point> points) {
  static Feature ofPoints(String name, @Nullable Crs crs, List<Point> points) {
    return new Feature(name, crs, List.of(), List.of(), points);
  }

  Feature withCrs(@Nullable Crs value) {
    return new Feature(name, value, areas, lines, points);
  }

  Feature withAreas(List<Area> value) {
    return new Feature(name, crs, value, List.of(), List.of());
  }

  /** Every corner and point. */
  Stream<Point> places() {
    return Stream.of(
            areas.stream().flatMap(area -> area.rings().stream()),
            lines.stream(),
            Stream.of(points))
        .flatMap(lists -> lists)
        .flatMap(List::stream);
  }

  /** The attribute that most likely names a feature. */
  static String nameAmong(Map<String, String> attributes) {
    return Stream.of(
            "name", "field_?name", "field", "naam|nom|nombre|title|label", ".*name", "id|field_?id")
        .flatMap(
            wanted ->
                attributes.entrySet().stream()
                    .filter(
                        each ->
                            each.getKey().matches("(?i)" + wanted) && !each.getValue().isBlank()))
        .map(each -> each.getValue().strip())
        .findFirst()
        .orElse("");
  }

  /** Collects the parts of a feature as a reader meets them. */
  static final class Builder {
    private final List<Area> areas = new ArrayList<>();
    private final List<List<Point>> lines = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();

    void polygon(List<List<Point>> rings) {
      if (!rings.isEmpty()) {
        areas.add(new Area(rings));
      }
    }

    void line(List<Point> line) {
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }

    void points(List<Point> more) {
      points.addAll(more);
    }

    Feature build(String name, @Nullable Crs crs) {
      return new Feature(name, crs, areas, lines, points);
    }
  }
}
