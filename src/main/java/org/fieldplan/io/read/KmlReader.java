package org.fieldplan.io.read;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.w3c.dom.Element;

/** KML placemarks, in any folder. Network links are not followed. */
final class KmlReader {
  private KmlReader() {}

  static List<Feature> read(byte[] bytes) {
    return Xml.all(Xml.parse(bytes, "kml"), "Placemark").stream().map(KmlReader::feature).toList();
  }

  private static Feature feature(Element placemark) {
    Feature.Builder parts = new Feature.Builder();
    for (Element polygon : Xml.all(placemark, "Polygon")) {
      parts.polygon(
          Stream.of("outerBoundaryIs", "innerBoundaryIs")
              .flatMap(side -> Xml.all(polygon, side).stream())
              .flatMap(side -> Xml.all(side, "LinearRing").stream())
              .map(KmlReader::places)
              .toList());
    }
    Stream.of("LineString", "LinearRing")
        .filter(kind -> Xml.all(placemark, "Polygon").isEmpty())
        .flatMap(kind -> Xml.all(placemark, kind).stream())
        .forEach(line -> parts.line(places(line)));
    Xml.all(placemark, "Point").forEach(point -> parts.points(places(point)));
    parts.line(
        Xml.all(placemark, "coord").stream()
            .map(coord -> place(coord.getTextContent().strip().replaceAll("\\s+", ",")))
            .toList());
    return parts.build(Xml.text(placemark, "name"), Crs.WGS84);
  }

  private static List<Point> places(Element geometry) {
    return Pattern.compile(" ")
        .splitAsStream(
            Xml.text(geometry, "coordinates").replaceAll("\\s+", " ").replaceAll(" ?, ?", ","))
        .filter(tuple -> !tuple.isEmpty())
        .map(KmlReader::place)
        .toList();
  }

  private static Point place(String tuple) {
    String[] parts = tuple.split(",", -1);
    if (parts.length < 2 || parts.length > 3) {
      throw new InputException(
          "\""
              + Figures.shortened(tuple)
              + "\" is not a longitude, a latitude and perhaps a height.");
    }
    return Xml.place(parts[0], parts[1]);
  }
}
