package org.fieldplan.io.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Cutouts;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.w3c.dom.Element;

/**
 * A field of ISOXML task data (PFD). It has polygons (PLN) of lines (LSG) of points (PNT), and
 * lines and points of its own. Attribute A gives each one's type, and B its name.
 */
final class Partfield {
  private static final String BOUNDARY = "1";
  private static final String MAIN_FIELD_OR_HEADLAND = "9|10";
  private static final String OUTER = "1";
  private static final String INNER = "2";
  private static final String OBSTACLE_LINE = "9";

  /** What cannot be sampled, by element and type. */
  private static final Map<String, String> OBSTACLES =
      Map.of(
          "PLN3",
          "water",
          "PLN4",
          "building",
          "PLN5",
          "road",
          "PLN6",
          "obstacle",
          "PLN12",
          "windbreak",
          "LSG9",
          "obstacle",
          "PNT5",
          "obstacle");

  /**
   * What may be in the way. Version 3 has no lines or points for obstacles, so it uses flags and
   * "other".
   */
  private static final Map<String, String> MARKS =
      Map.of(
          "PLN7",
          "flag",
          "PLN8",
          "area",
          "PLN11",
          "buffer zone",
          "LSG6",
          "drain",
          "LSG7",
          "fence",
          "LSG8",
          "flag",
          "PNT1",
          "flag",
          "PNT2",
          "point",
          "PNT4",
          "store");

  private final Element field;
  private final List<Area> areas = new ArrayList<>();
  private final List<String> cut = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();

  private Partfield(Element field) {
    this.field = field;
  }

  /** Adds the field without its obstacles, and says which those are. */
  static void add(Element element, Part.Builder part) {
    Partfield field = new Partfield(element);
    field.readBoundary();
    if (field.areas.isEmpty()) {
      return;
    }
    // The polygons of guidance patterns lie deeper, and are no part of the field.
    Xml.children(element).forEach(field::readMark);
    Xml.children(element, "PLN").stream()
        .filter(each -> is(each, BOUNDARY + "|" + MAIN_FIELD_OR_HEADLAND))
        .flatMap(each -> Xml.children(each, "LSG").stream())
        .forEach(field::readMark);
    String name = element.getAttribute(element.getAttribute("C").isBlank() ? "A" : "C").strip();
    Map<String, String> attributes = new LinkedHashMap<>(Map.of("field name", name));
    if (!element.getAttribute("B").isBlank()) {
      attributes.put("field code", element.getAttribute("B"));
    }
    Feature.Builder shape = new Feature.Builder();
    field.areas.forEach(area -> shape.polygon(area.rings()));
    part.add(shape, attributes);
    String title = "\"" + Figures.shortened(name) + "\"";
    if (!field.cut.isEmpty()) {
      part.warn(
          title
              + " has obstacles, which were cut out of it so that no sample goes there: "
              + listed(field.cut));
    }
    if (!field.kept.isEmpty()) {
      part.warn(
          title
              + " has marks that were not cut out of it: "
              + listed(field.kept)
              + " Make no-go areas of any that samples must avoid.");
    }
  }

  private static String listed(List<String> marks) {
    return marks.stream()
        .limit(12)
        .collect(
            Collectors.joining(
                "; ", "", marks.size() > 12 ? "; and " + (marks.size() - 12) + " more." : "."));
  }

  /**
   * Version 3 lets one polygon have several outer rings, and some terminals give each hole a
   * polygon of its own.
   */
  private void readBoundary() {
    List<Element> all = Xml.children(field, "PLN");
    String types =
        all.stream().anyMatch(each -> is(each, BOUNDARY) && !lines(each, OUTER).isEmpty())
            ? BOUNDARY
            : MAIN_FIELD_OR_HEADLAND;
    List<List<Point>> loose = new ArrayList<>(rings(field, INNER));
    for (Element polygon : all.stream().filter(each -> is(each, BOUNDARY + "|" + types)).toList()) {
      List<Area> own = new ArrayList<>(rings(polygon, OUTER).stream().map(Area::of).toList());
      for (List<Point> hole : rings(polygon, INNER)) {
        if (!Cutouts.cut(own, hole)) {
          loose.add(hole);
        }
      }
      areas.addAll(own);
    }
    if (areas.isEmpty()) {
      rings(field, OUTER).forEach(ring -> areas.add(Area.of(ring)));
    }
    loose.forEach(hole -> Cutouts.cut(areas, hole));
  }

  private void readMark(Element mark) {
    String kind = Xml.name(mark) + mark.getAttribute("A").strip();
    String what = OBSTACLES.getOrDefault(kind, MARKS.getOrDefault(kind, ""));
    if (what.isEmpty()) {
      return;
    }
    String name = Figures.shortened(Text.oneLine(mark.getAttribute("B")).strip());
    Element first = Xml.all(mark, "PNT").stream().findFirst().orElse(mark);
    String words =
        what
            + (name.isEmpty() ? "" : " \"" + name + "\"")
            + (first.getAttribute("C").isBlank() || !first.getAttribute("J").isEmpty()
                ? ""
                : at(place(first)));
    boolean gone = false;
    for (List<Point> ring : OBSTACLES.containsKey(kind) ? outlines(mark) : List.<List<Point>>of()) {
      gone |= Cutouts.cut(areas, ring);
    }
    (gone ? cut : kept).add(words);
  }

  private static String at(Point place) {
    return " at latitude "
        + Figures.fixed(place.y(), 5)
        + ", longitude "
        + Figures.fixed(place.x(), 5);
  }

  /** The ground of an obstacle. A line has some only if it comes back to its start. */
  private static List<List<Point>> outlines(Element mark) {
    if (Xml.all(mark, "PNT").stream().anyMatch(point -> !point.getAttribute("J").isEmpty())) {
      return List.of();
    }
    if (Xml.name(mark).equals("PLN")) {
      return rings(mark, lines(mark, OUTER).isEmpty() ? INNER + "|" + OBSTACLE_LINE : OUTER)
          .stream()
          .filter(ring -> ring.size() >= 3)
          .toList();
    }
    List<Point> line = places(mark);
    return line.size() > 3 && Frame.metresBetween(line.get(0), line.get(line.size() - 1)) < 1
        ? List.of(line)
        : List.of();
  }

  private static boolean is(Element element, String types) {
    return element.getAttribute("A").strip().matches(types);
  }

  private static List<Element> lines(Element parent, String types) {
    return Xml.children(parent, "LSG").stream().filter(line -> is(line, types)).toList();
  }

  private static List<List<Point>> rings(Element parent, String types) {
    return lines(parent, types).stream().map(Partfield::places).toList();
  }

  private static List<Point> places(Element line) {
    return Xml.children(line, "PNT").stream().map(Partfield::place).toList();
  }

  private static Point place(Element point) {
    InputException.require(
        point.getAttribute("J").isEmpty(),
        "Its corners are in a binary file, which FieldPlan does not read. Export the boundary as a Shapefile or KML.");
    return Xml.place(point.getAttribute("D"), point.getAttribute("C"));
  }
}
