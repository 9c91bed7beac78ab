package org.fieldplan.io.write;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;

/** Writes an XML document in which users' text stays text. */
final class XmlOut {
  private final XMLStreamWriter xml;

  /** What goes into the root element. */
  interface Body {
    void write(XmlOut out) throws XMLStreamException;
  }

  private XmlOut(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static byte[] kml(Body body) {
    return document("kml", "http://www.opengis.net/kml/2.2", body);
  }

  static byte[] document(String root, String namespace, Body body) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement(root);
      xml.writeDefaultNamespace(namespace);
      body.write(new XmlOut(xml));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return (text + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** Starts an element on a new line. */
  void open(String name) throws XMLStreamException {
    xml.writeCharacters("\n");
    start(name);
  }

  void start(String name) throws XMLStreamException {
    xml.writeStartElement(name);
  }

  void attribute(String name, String value) throws XMLStreamException {
    xml.writeAttribute(name, value);
  }

  void namespace(String prefix, String address) throws XMLStreamException {
    xml.writeNamespace(prefix, address);
  }

  void end() throws XMLStreamException {
    xml.writeEndElement();
  }

  void element(String name, String text) throws XMLStreamException {
    start(name);
    xml.writeCharacters(Text.oneLine(text));
    end();
  }

  /** A KML description would be shown as HTML; extended data stays text. */
  void extendedData(Map<String, String> values) throws XMLStreamException {
    start("ExtendedData");
    for (Map.Entry<String, String> each : values.entrySet()) {
      start("Data");
      attribute("name", each.getKey());
      element("value", each.getValue());
      end();
    }
    end();
  }

  /** A KML geometry of some longitudes and latitudes. */
  void geometry(String kind, List<Point> degrees) throws XMLStreamException {
    start(kind);
    element(
        "coordinates",
        degrees.stream()
            .map(place -> Crs.WGS84.format(place.x()) + "," + Crs.WGS84.format(place.y()))
            .collect(Collectors.joining(" ")));
    end();
  }

  /** A KML description, unless the text is empty. It is shown as HTML, so it is escaped twice. */
  void description(String text) throws XMLStreamException {
    if (!text.isEmpty()) {
      element("description", text.replace("&", "&amp;").replace("<", "&lt;"));
    }
  }

  /** A KML geometry of some polygons, each as its closed rings. */
  void polygons(List<List<List<Point>>> polygons) throws XMLStreamException {
    start("MultiGeometry");
    for (List<List<Point>> rings : polygons) {
      start("Polygon");
      for (int i = 0; i < rings.size(); i++) {
        start(i == 0 ? "outerBoundaryIs" : "innerBoundaryIs");
        geometry("LinearRing", rings.get(i));
        end();
      }
      end();
    }
    end();
  }
}
