package org.fieldplan.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Span;
import org.jspecify.annotations.Nullable;

/** A value in one of our JSON files, read strictly, with errors that name its place in the file. */
public final class Json {

  private final JsonNode node;
  private final String path;
  private final UnaryOperator<Point> places;

  private Json(JsonNode node, String path, UnaryOperator<Point> places) {
    this.places = places;
    this.node = node;
    this.path = path;
  }

  /** Parses JSON in any encoding. */
  public static JsonNode parse(byte[] bytes) {
    try {
      return JsonTrees.read(Text.decode(bytes));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new InputException(
          "The file is damaged, cut short or not JSON"
              + line
              + " ("
              + e.getOriginalMessage().replaceAll("(?s)\\s*[(:].*", "")
              + ").",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a file of ours, refusing one of another kind or from a later release. */
  static Json open(byte[] bytes, String format, int version) {
    JsonNode root = parse(bytes);
    InputException.require(
        root.path("format").asText().equals(format), "This is not a " + format + " file.");
    Json json = new Json(root, "", place -> place);
    int found = json.get("formatVersion").integer();
    InputException.require(found >= 1, "The file is damaged: its format version is " + found + ".");
    InputException.require(
        found <= version,
        "The file has format version "
            + found
            + ", from a newer FieldPlan. This one reads up to version "
            + version
            + ": update it.");
    return json;
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Indented, with the same line ends on every system. */
  public static String text(JsonNode node) {
    try {
      return JsonTrees.write(node) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Json get(String key) {
    return new Json(node.path(key), path.isEmpty() ? key : path + "." + key, places);
  }

  Optional<Json> find(String key) {
    return node.hasNonNull(key) ? Optional.of(get(key)) : Optional.empty();
  }

  double number() {
    return expect(node.isNumber(), "a number").doubleValue();
  }

  double[] numbers() {
    return IntStream.range(0, expect(node.isArray(), "a list").size())
        .peek(i -> expect(node.get(i).isNumber(), "a list of numbers"))
        .mapToDouble(i -> node.get(i).doubleValue())
        .toArray();
  }

  int integer() {
    return expect(node.isInt(), "a whole number").intValue();
  }

  boolean flag() {
    return expect(node.isBoolean(), "true or false").booleanValue();
  }

  String string() {
    return expect(node.isTextual(), "text").textValue();
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    return Names.parse(type, string());
  }

  <T> List<T> list(Function<Json, T> item) {
    return IntStream.range(0, expect(node.isArray(), "a list").size())
        .mapToObj(i -> item.apply(new Json(node.get(i), path + "[" + i + "]", places)))
        .toList();
  }

  /** The list under a key that may be missing. */
  <T> List<T> listOrNone(String key, Function<Json, T> item) {
    return find(key).map(found -> found.list(item)).orElse(List.of());
  }

  /** This value, with every place in it changed as it is read. */
  Json placed(UnaryOperator<Point> change) {
    return new Json(node, path, change);
  }

  Point point() {
    return places.apply(pair());
  }

  private Point pair() {
    List<Double> pair = list(Json::number);
    expect(pair.size() == 2, "a pair of coordinates");
    return new Point(pair.get(0), pair.get(1));
  }

  /** The range for L in this object, if it has one. */
  @Nullable Span span() {
    return find("lengthScaleRange")
        .map(Json::pair)
        .map(pair -> new Span(pair.x(), pair.y()))
        .orElse(null);
  }

  static void write(@Nullable Span span, ObjectNode into) {
    if (span != null) {
      into.putArray("lengthScaleRange").add(span.low()).add(span.high());
    }
  }

  static void write(Point place, ArrayNode into) {
    into.add(place.x()).add(place.y());
  }

  static void write(List<Point> places, ArrayNode into) {
    places.forEach(place -> write(place, into.addArray()));
  }

  private JsonNode expect(boolean found, String kind) {
    if (!found) {
      throw new InputException(
          "The file is damaged: "
              + path
              + (node.isMissingNode() ? " is missing." : " is not " + kind + "."));
    }
    return node;
  }

  JsonNode node() {
    return node;
  }
}
