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
import org.fieldplan.core.farm.Dispatch;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;

/** Plans as GPX 1.1 or KML 2.2: a point for each sample, and the route. */
final class XmlWriter {
  private final XMLStreamWriter xml;
  private final Dispatch dispatch;

  private interface Body {
    void write(XmlWriter writer) throws XMLStreamException;
  }

  private XmlWriter(XMLStreamWriter xml, Dispatch dispatch) {
    this.xml = xml;
    this.dispatch = dispatch;
  }

  static byte[] gpx(Dispatch dispatch) {
    return document(dispatch, "gpx", "http://www.topografix.com/GPX/1/1", XmlWriter::gpxBody);
  }

  static byte[] kml(Dispatch dispatch) {
    return document(dispatch, "kml", "http://www.opengis.net/kml/2.2", XmlWriter::kmlBody);
  }

  private static byte[] document(Dispatch dispatch, String root, String namespace, Body body) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement(root);
      xml.writeDefaultNamespace(namespace);
      body.write(new XmlWriter(xml, dispatch));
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
    // The schema wants all waypoints before the first route.
    for (Plan plan : dispatch.plans()) {
      Frame frame = frame(plan);
      for (Stop stop : Stop.of(plan)) {
        gpxPoint("wpt", frame.toLongitudeLatitude(stop.sample().place()), stop.id());
        element(
            "desc",
            description(stop, plan) + (dispatch.ofFarm() ? "; " + plan.project().name() : ""));
        xml.writeEndElement();
      }
    }
    for (Plan plan : dispatch.plans()) {
      gpxRoute(plan);
    }
  }

  private static Frame frame(Plan plan) {
    return Frame.of(plan.project().site()).orElseThrow();
  }

  private static String description(Stop stop, Plan plan) {
    return stop.description()
        + plan.project().suite().depths().stream()
            .map(depth -> "; " + depth)
            .collect(Collectors.joining());
  }

  private void gpxRoute(Plan plan) throws XMLStreamException {
    Frame frame = frame(plan);
    Map<Point, String> names = new HashMap<>();
    Stop.of(plan).forEach(stop -> names.putIfAbsent(stop.sample().place(), stop.id()));
    String own = dispatch.ofFarm() ? " " + plan.project().outing().idPrefix() : " ";
    open("rte");
    element("name", plan.project().name());
    int turns = 0;
    for (Point place : plan.route().path()) {
      // Some GPS units merge route points that share a name.
      boolean gate = place.equals(plan.project().outing().gate());
      String other = gate ? ("Gate" + own).strip() : "Turn" + own + (turns + 1);
      turns += !names.containsKey(place) && !gate ? 1 : 0;
      gpxPoint("rtept", frame.toLongitudeLatitude(place), names.getOrDefault(place, other));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void gpxPoint(String kind, Point degrees, String name) throws XMLStreamException {
    open(kind);
    xml.writeAttribute("lat", Crs.WGS84.format(degrees.y()));
    xml.writeAttribute("lon", Crs.WGS84.format(degrees.x()));
    element("name", name);
  }

  private void kmlBody() throws XMLStreamException {
    open("Document");
    element("name", dispatch.name());
    for (Plan plan : dispatch.plans()) {
      if (dispatch.ofFarm()) {
        open("Folder");
        element("name", plan.project().name());
        kmlField(plan);
        xml.writeEndElement();
      } else {
        kmlField(plan);
      }
    }
  }

  private void kmlField(Plan plan) throws XMLStreamException {
    Frame frame = frame(plan);
    open("Folder");
    element("name", "Samples");
    for (Stop stop : Stop.of(plan)) {
      // A description would be shown as HTML; extended data stays text.
      open("Placemark");
      element("name", stop.id());
      xml.writeStartElement("ExtendedData");
      xml.writeStartElement("Data");
      xml.writeAttribute("name", "output");
      element("value", description(stop, plan));
      xml.writeEndElement();
      xml.writeEndElement();
      kmlGeometry(frame, "Point", List.of(stop.sample().place()));
    }
    xml.writeEndElement();
    if (plan.route().metres() > 0) {
      open("Folder");
      element("name", "Route");
      open("Placemark");
      element("name", "Route");
      kmlGeometry(frame, "LineString", plan.route().path());
      xml.writeEndElement();
    }
  }

  /** Writes a placemark's geometry and closes the placemark. */
  private void kmlGeometry(Frame frame, String kind, List<Point> places) throws XMLStreamException {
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
