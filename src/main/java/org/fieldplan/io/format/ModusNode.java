package org.fieldplan.io.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;

/**
 * An element of a Modus document, from its XML or its JSON form. Attributes count as children, and
 * names match in any letter case.
 */
record ModusNode(String name, String text, List<ModusNode> children) {
  /** The lists that JSON may write as objects, each with the child that their keys stand for. */
  private static final Map<String, String> KEYED =
      Map.of("DepthRefs", "DepthID", "Depths", "DepthID", "NutrientResults", "Element");

  static ModusNode of(Element element) {
    NamedNodeMap attributes = element.getAttributes();
    List<ModusNode> elements = Xml.children(element).map(ModusNode::of).toList();
    return new ModusNode(
        Xml.name(element),
        elements.isEmpty() ? element.getTextContent().strip() : "",
        Stream.concat(
                elements.stream(),
                IntStream.range(0, attributes.getLength())
                    .mapToObj(attributes::item)
                    .map(each -> leaf(each.getNodeName(), each.getNodeValue())))
            .toList());
  }

  static boolean isModus(JsonNode root) {
    JsonNode first = root.isArray() ? root.path(0) : root;
    return first.has("ModusResult") || first.path("Events").path(0).has("EventSamples");
  }

  static ModusNode of(JsonNode root) {
    return of("Documents", root);
  }

  /** The items of a list are named by its singular, as they are in XML. */
  private static ModusNode of(String name, JsonNode json) {
    String item = name.replaceFirst("s$", "");
    if (json.isArray()) {
      return new ModusNode(name, "", json.valueStream().map(each -> of(item, each)).toList());
    }
    String key = json.valueStream().allMatch(JsonNode::isObject) ? KEYED.get(name) : null;
    return new ModusNode(
        name,
        json.isValueNode() ? json.asText("").strip() : "",
        json.propertyStream()
            .map(
                each ->
                    key == null
                        ? of(each.getKey(), each.getValue())
                        : of(item, each.getValue()).plus(leaf(key, each.getKey())))
            .toList());
  }

  private static ModusNode leaf(String name, String text) {
    return new ModusNode(name, text.strip(), List.of());
  }

  private ModusNode plus(ModusNode child) {
    return new ModusNode(name, text, Stream.concat(children.stream(), Stream.of(child)).toList());
  }

  /** Those at any depth, without any that are nested in one of them or in a submission. */
  List<ModusNode> all(String wanted) {
    return children.stream()
        .flatMap(
            child ->
                child.name.equalsIgnoreCase(wanted)
                    ? Stream.of(child)
                    : child.name.equalsIgnoreCase("ModusSubmit")
                        ? Stream.empty()
                        : child.all(wanted).stream())
        .toList();
  }

  Optional<ModusNode> child(String wanted) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(wanted)).findFirst();
  }

  /** The text of a direct child; empty if there is none. */
  String textOf(String wanted) {
    return child(wanted).map(ModusNode::text).orElse("");
  }

  /** The text of the first at any depth or, where labs put it there, its name or its ID. */
  String find(String wanted) {
    return all(wanted).stream()
        .limit(1)
        .flatMap(found -> Stream.of(found.text, found.textOf("Name"), found.textOf("ID")))
        .filter(each -> !each.isEmpty())
        .findFirst()
        .orElse("");
  }
}
