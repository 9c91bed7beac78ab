package org.fieldplan.io.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.Names;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Rings;
import org.w3c.dom.Element;

/** GPX waypoints as points, and routes and tracks as lines. */
final class GpxReader {
  private GpxReader() {}

  static Part read(Element root) {
    Part.Builder part = new Part.Builder();
    part.feature(Feature.ofPoints("", null, places(root, "wpt")));
    for (Element waypoint : Xml.all(root, "wpt")) {
      Map<String, String> attributes = new LinkedHashMap<>();
      addAttributes(waypoint, attributes);
      if (root.getAttribute("creator").equals("FieldPlan")) {
        // These only say how a waypoint looks.
        attributes.keySet().removeAll(List.of("sym", "type", "color"));
      }
      part.row(place(waypoint), attributes);
    }
    for (Element route : Xml.all(root, "rte")) {
      Feature.Builder parts = new Feature.Builder();
      parts.line(places(route, "rtept"));
      part.feature(parts.build(Xml.text(route, "name"), null));
    }
    Map<Boolean, List<Element>> tracks =
        Xml.all(root, "trk").stream()
            .collect(
                Collectors.partitioningBy(
                    track ->
                        GroundKind.marked(Xml.text(track, "type")).isPresent()
                            && places(track, "trkpt").size() > 3));
    addGround(tracks.getOrDefault(true, List.of()), part);
    for (Element track : tracks.getOrDefault(false, List.of())) {
      Feature.Builder parts = new Feature.Builder();
      // A closed segment is a ring of its own. Open ones are one walk with gaps in the signal.
      List<Point> open = new ArrayList<>();
      for (Element segment : Xml.all(track, "trkseg")) {
        List<Point> line = places(segment, "trkpt");
        if (line.size() > 3 && line.get(0).equals(line.get(line.size() - 1))) {
          parts.line(line);
        } else {
          open.addAll(line);
        }
      }
      parts.line(open);
      part.feature(parts.build(Xml.text(track, "name"), null));
    }
    long empty =
        Stream.of("wpt", "rtept", "trkpt")
            .flatMap(name -> Xml.all(root, name).stream())
            .filter(point -> place(point).isEmpty())
            .count();
    if (empty > 0) {
      part.warn("Skipped " + Names.count(empty, "point") + " with no position.");
    }
    return part.build("", Crs.WGS84);
  }

  /**
   * An export has a track for each ring of its polygons. Those of one polygon are described alike.
   */
  private static void addGround(List<Element> tracks, Part.Builder part) {
    Map<Map<String, String>, List<List<Point>>> shapes = new LinkedHashMap<>();
    for (Element track : tracks) {
      Map<String, String> attributes = new LinkedHashMap<>();
      attributes.put("name", Xml.text(track, "desc"));
      attributes.put("field", Xml.text(track, "cmt"));
      attributes.put("zone", Xml.text(track, "number"));
      attributes.put(GroundKind.ATTRIBUTE, Xml.text(track, "type"));
      shapes.computeIfAbsent(attributes, any -> new ArrayList<>()).add(places(track, "trkpt"));
    }
    shapes.forEach(
        (attributes, rings) -> {
          Feature.Builder shape = new Feature.Builder();
          Rings.nested(rings).forEach(area -> shape.polygon(area.rings()));
          part.add(shape, attributes);
        });
  }

  /** The innermost elements, those of extensions too. */
  private static void addAttributes(Element parent, Map<String, String> attributes) {
    for (Element child : Xml.children(parent).toList()) {
      if (Xml.children(child).findAny().isPresent()) {
        addAttributes(child, attributes);
      } else {
        attributes.putIfAbsent(Xml.name(child), child.getTextContent());
      }
    }
  }

  private static List<Point> places(Element parent, String name) {
    return Xml.all(parent, name).stream().flatMap(point -> place(point).stream()).toList();
  }

  private static Optional<Point> place(Element point) {
    return Stream.of("lon", "lat")
            .anyMatch(name -> point.getAttribute(name).matches("(?i)\\s*(nan)?"))
        ? Optional.empty()
        : Optional.of(Xml.place(point.getAttribute("lon"), point.getAttribute("lat")));
  }
}
