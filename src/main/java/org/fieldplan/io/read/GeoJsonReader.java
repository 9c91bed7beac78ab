package org.fieldplan.io.read;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.fieldplan.io.crs.Crs;

/**
 * GeoJSON (RFC 7946), and the {@code crs} member of the 2008 form that GDAL and QGIS still write.
 */
final class GeoJsonReader {
  private GeoJsonReader() {}

  static List<Feature> read(byte[] bytes) {
    JsonNode root = Json.parse(bytes);
    InputException.require(
        root.path("type").isTextual(), "This is JSON, but not GeoJSON: it has no \"type\".");
    List<Feature> features = new ArrayList<>();
    for (JsonNode node :
        root.has("features") ? list(root.path("features"), each -> each) : List.of(root)) {
      Feature.Builder parts = new Feature.Builder();
      add(
          node.path("type").asText().equalsIgnoreCase("Feature") ? node.path("geometry") : node,
          parts);
      Map<String, String> attributes = new LinkedHashMap<>();
      node.path("properties")
          .properties()
          .forEach(each -> attributes.put(each.getKey(), each.getValue().asText("")));
      features.add(parts.build(Feature.nameAmong(attributes), null));
    }
    JsonNode declared = root.path("crs").path("properties");
    // The standard says degrees, but files in a national grid often fail to say otherwise.
    boolean degrees =
        features.stream()
            .flatMap(Feature::places)
            .allMatch(place -> Math.abs(place.x()) <= 360 && Math.abs(place.y()) <= 180);
    Crs crs =
        declared.isObject()
            ? Crs.of(declared.path("name").asText(declared.path("code").asText()))
            : degrees ? Crs.WGS84 : null;
    return features.stream().map(feature -> feature.withCrs(crs)).toList();
  }

  private static void add(JsonNode geometry, Feature.Builder parts) {
    if (geometry.isNull() || geometry.isMissingNode()) {
      return;
    }
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText().toLowerCase(Locale.ROOT)) {
      case "point" ->
          parts.points(
              coordinates.isArray() && coordinates.isEmpty()
                  ? List.of()
                  : List.of(point(coordinates)));
      case "multipoint" -> parts.points(line(coordinates));
      case "linestring" -> parts.line(line(coordinates));
      case "multilinestring" -> list(coordinates, GeoJsonReader::line).forEach(parts::line);
      case "polygon" -> parts.polygon(list(coordinates, GeoJsonReader::line));
      case "multipolygon" ->
          list(coordinates, polygon -> list(polygon, GeoJsonReader::line)).forEach(parts::polygon);
      case "geometrycollection" -> geometry.path("geometries").forEach(each -> add(each, parts));
      default ->
          throw new InputException(
              "\""
                  + Figures.shortened(geometry.path("type").asText())
                  + "\" is not a kind of GeoJSON geometry.");
    }
  }

  private static List<Point> line(JsonNode node) {
    return list(node, GeoJsonReader::point);
  }

  private static Point point(JsonNode node) {
    if (!node.path(0).isNumber() || !node.path(1).isNumber()) {
      throw misplaced(node, "a pair of coordinates");
    }
    return new Point(node.path(0).doubleValue(), node.path(1).doubleValue());
  }

  private static <T> List<T> list(JsonNode node, Function<JsonNode, T> item) {
    if (!node.isArray()) {
      throw misplaced(node, "a list");
    }
    return node.valueStream().map(item).toList();
  }

  private static InputException misplaced(JsonNode node, String expected) {
    return new InputException(
        "The GeoJSON is damaged: it has "
            + (node.isMissingNode() ? "nothing" : Figures.shortened(node.toString()))
            + " where "
            + expected
            + " should be.");
  }
}
