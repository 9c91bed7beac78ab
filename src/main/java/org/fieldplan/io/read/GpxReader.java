package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.w3c.dom.Element;

/** GPX waypoints as points, and routes and tracks as lines. */
final class GpxReader {
  private GpxReader() {}

  static List<Feature> read(byte[] bytes) {
    Element root = Xml.parse(bytes, "gpx");
    List<Feature> features =
        new ArrayList<>(List.of(Feature.ofPoints("", Crs.WGS84, places(root, "wpt"))));
    for (Element route : Xml.all(root, "rte")) {
      Feature.Builder parts = new Feature.Builder();
      parts.line(places(route, "rtept"));
      features.add(parts.build(Xml.text(route, "name"), Crs.WGS84));
    }
    for (Element track : Xml.all(root, "trk")) {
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
      features.add(parts.build(Xml.text(track, "name"), Crs.WGS84));
    }
    return features;
  }

  private static List<Point> places(Element parent, String name) {
    return Xml.all(parent, name).stream()
        .map(point -> Xml.place(point.getAttribute("lon"), point.getAttribute("lat")))
        .toList();
  }
}
