package org.fieldplan.io.write;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.xml.stream.XMLStreamException;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.crs.Frame;

/** Plans as KML 2.2, in folders: the samples, the route, the zones, no-go areas and outline. */
final class KmlWriter {
  private static final int OPAQUE = 0xFF;
  private static final int DOT = 32;

  private final XmlOut xml;
  private final RoundExport dispatch;

  private KmlWriter(XmlOut xml, RoundExport dispatch) {
    this.xml = xml;
    this.dispatch = dispatch;
  }

  static byte[] bytes(RoundExport dispatch) {
    return XmlOut.kml(out -> new KmlWriter(out, dispatch).body());
  }

  private void body() throws XMLStreamException {
    xml.open("Document");
    xml.element("name", dispatch.name());
    xml.description(Credits.of(dispatch));
    style(Ink.OUTLINE, 3, 0, "");
    style(Ink.NO_GO, 2, 0x80, "");
    String dot = dot();
    for (BagStyle style :
        dispatch.plans().stream()
            .flatMap(plan -> BagStyle.of(plan).values().stream())
            .distinct()
            .sorted()
            .toList()) {
      style(style.ink(), 2, 0x50, dot);
    }
    for (Plan plan : dispatch.plans()) {
      if (dispatch.ofFarm()) {
        folder(plan.project().name());
      }
      samples(plan);
      route(plan);
      ground(GroundShape.of(plan));
      if (dispatch.ofFarm()) {
        xml.end();
      }
    }
  }

  /**
   * A white dot as an address that holds the picture itself, so that nothing is fetched. A style's
   * colour multiplies its icon's, which would turn the standard yellow pin black for blue.
   */
  private static String dot() {
    BufferedImage image = new BufferedImage(DOT, DOT, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < DOT * DOT; i++) {
      int row = i / DOT;
      double radius = Math.hypot(i % DOT - (DOT - 1) / 2.0, row - (DOT - 1) / 2.0) / DOT;
      image.setRGB(i % DOT, row, radius > 0.48 ? 0 : radius > 0.4 ? 0xFF000000 : 0xFFFFFFFF);
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
  }

  private void style(Ink ink, int width, int opacity, String icon) throws XMLStreamException {
    xml.open("Style");
    xml.attribute("id", ink.id());
    if (!icon.isEmpty()) {
      xml.start("IconStyle");
      xml.element("color", ink.kml(OPAQUE));
      xml.element("scale", "0.7");
      xml.start("Icon");
      xml.element("href", icon);
      xml.end();
      xml.end();
    }
    xml.start("LineStyle");
    xml.element("color", ink.kml(OPAQUE));
    xml.element("width", String.valueOf(width));
    xml.end();
    xml.start("PolyStyle");
    xml.element("color", ink.kml(opacity));
    xml.element("fill", opacity > 0 ? "1" : "0");
    xml.end();
    xml.end();
  }

  private void folder(String name) throws XMLStreamException {
    xml.open("Folder");
    xml.element("name", name);
  }

  private void samples(Plan plan) throws XMLStreamException {
    Optional<Frame> frame = Frame.of(plan.project().site());
    Map<Integer, BagStyle> styles = BagStyle.of(plan);
    folder("Samples");
    for (Stop bag : Stop.of(plan)) {
      boolean spread = bag.sample().bag().spread();
      if (spread) {
        folder("Bag " + bag.id() + (bag.needsZone() ? ", zone " + bag.zone() : ""));
      }
      for (Stop stop : bag.waypoints(frame)) {
        placemark(
            stop.id(),
            styles.getOrDefault(bag.index(), BagStyle.BLUE).ink(),
            Map.of("output", stop.description(plan)));
        xml.geometry("Point", List.of(Objects.requireNonNull(stop.degrees())));
        xml.end();
      }
      if (spread) {
        xml.end();
      }
    }
    xml.end();
  }

  private void route(Plan plan) throws XMLStreamException {
    if (plan.route().metres() > 0) {
      Frame frame = Frame.of(plan.project().site()).orElseThrow();
      folder("Route");
      xml.open("Placemark");
      xml.element("name", "Route");
      xml.geometry(
          "LineString", plan.route().path().stream().map(frame::toLongitudeLatitude).toList());
      xml.end();
      xml.end();
    }
  }

  private void ground(List<GroundShape> all) throws XMLStreamException {
    for (GroundKind kind : all.stream().map(GroundShape::kind).distinct().toList()) {
      folder(kind.title());
      for (GroundShape shape : all.stream().filter(each -> each.kind() == kind).toList()) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("field", shape.field());
        if (kind == GroundKind.ZONES) {
          values.put("zone", String.valueOf(shape.zone()));
        }
        values.put(GroundKind.ATTRIBUTE, kind.mark());
        placemark(shape.name(), shape.ink(), values);
        xml.polygons(shape.polygons());
        xml.end();
      }
      xml.end();
    }
  }

  private void placemark(String name, Ink ink, Map<String, String> values)
      throws XMLStreamException {
    xml.open("Placemark");
    xml.element("name", name);
    xml.element("styleUrl", "#" + ink.id());
    xml.extendedData(values);
  }
}
