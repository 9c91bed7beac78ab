package org.fieldplan.io.write;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;

/** A plan as GPX 1.1 or KML 2.2: a point for each sample, and the route. */
final class XmlWriter {
  private final XMLStreamWriter xml;
  private final Plan plan;
  private final Frame frame;
  private final List<Stop> stops;

  private interface Body {
    void write(XmlWriter writer) throws XMLStreamException;
  }

  private XmlWriter(XMLStreamWriter xml, Plan plan) {
    this.xml = xml;
    this.plan = plan;
    frame = Frame.of(plan.project().site()).orElseThrow();
    stops = Stop.of(plan);
  }

  static byte[] gpx(Plan plan) {
    return document(plan, "gpx", "http://www.topografix.com/GPX/1/1", XmlWriter::gpxBody);
  }

  static byte[] kml(Plan plan) {
    return document(plan, "kml", "http://www.opengis.net/kml/2.2", XmlWriter::kmlBody);
  }

  private static byte[] document(Plan plan, String root, String namespace, Body body) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement(root);
      xml.writeDefaultNamespace(namespace);
      body.write(new XmlWriter(xml, plan));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return (text + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private void gpxBody() throws XMLStreamException {
    xml.writeAttribute("version", "1.1");
    xml.writeAttribute("creator", "FieldPlan");
    Map<Point, String> names = new HashMap<>();
    for (Stop stop : stops) {
      names.putIfAbsent(stop.sample().place(), stop.id());
      gpxPoint("wpt", stop.sample().place(), stop.id());
      element("desc", stop.description());
      xml.writeEndElement();
    }
    open("rte");
    element("name", plan.project().name());
    int turns = 0;
    for (Point place : plan.route().path()) {
      // Some GPS units merge route points that share a name.
      String other = place.equals(plan.project().outing().gate()) ? "Gate" : "Turn " + (turns + 1);
      turns += !names.containsKey(place) && other.startsWith("Turn") ? 1 : 0;
      gpxPoint("rtept", place, names.getOrDefault(place, other));
      xml.writeEndElement();
    }
  }

  private void gpxPoint(String kind, Point place, String name) throws XMLStreamException {
    Point degrees = frame.toLongitudeLatitude(place);
    open(kind);
    xml.writeAttribute("lat", Crs.WGS84.format(degrees.y()));
    xml.writeAttribute("lon", Crs.WGS84.format(degrees.x()));
    element("name", name);
  }

  private void kmlBody() throws XMLStreamException {
    open("Document");
    element("name", plan.project().name());
    open("Folder");
    element("name", "Samples");
    for (Stop stop : stops) {
      // A description would be shown as HTML; extended data stays text.
      open("Placemark");
      element("name", stop.id());
      xml.writeStartElement("ExtendedData");
      xml.writeStartElement("Data");
      xml.writeAttribute("name", "output");
      element("value", stop.description());
      xml.writeEndElement();
      xml.writeEndElement();
      kmlGeometry("Point", List.of(stop.sample().place()));
    }
    xml.writeEndElement();
    if (plan.route().metres() > 0) {
      open("Folder");
      element("name", "Route");
      open("Placemark");
      element("name", "Route");
      kmlGeometry("LineString", plan.route().path());
    }
  }

  /** Writes a placemark's geometry and closes the placemark. */
  private void kmlGeometry(String kind, List<Point> places) throws XMLStreamException {
    xml.writeStartElement(kind);
    element(
        "coordinates",
        places.stream()
            .map(frame::toLongitudeLatitude)
            .map(place -> Crs.WGS84.format(place.x()) + "," + Crs.WGS84.format(place.y()))
            .collect(Collectors.joining(" ")));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private void open(String name) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
  }

  private void element(String name, String text) throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(Text.oneLine(text));
    xml.writeEndElement();
  }
}
