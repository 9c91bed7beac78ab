package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;

/** Plans as GPX 1.1: a waypoint for each sample or core, the route, and the ground as tracks. */
final class GpxWriter {
  private final XmlOut xml;
  private final RoundExport dispatch;
  private final Set<String> trackNames = new HashSet<>();

  private GpxWriter(XmlOut xml, RoundExport dispatch) {
    this.xml = xml;
    this.dispatch = dispatch;
  }

  static byte[] bytes(RoundExport dispatch) {
    return XmlOut.document(
        "gpx", "http://www.topografix.com/GPX/1/1", out -> new GpxWriter(out, dispatch).body());
  }

  /** The schema fixes the order of the elements, here and within each. */
  private void body() throws XMLStreamException {
    xml.namespace("gpxx", "http://www.garmin.com/xmlschemas/GpxExtensions/v3");
    xml.namespace("osmand", "https://osmand.net");
    xml.attribute("version", "1.1");
    xml.attribute("creator", "FieldPlan");
    String credits = Credits.of(dispatch);
    if (!credits.isEmpty()) {
      xml.open("metadata");
      xml.element("desc", credits);
      xml.end();
    }
    for (Plan plan : dispatch.plans()) {
      waypoints(plan);
    }
    for (Plan plan : dispatch.plans()) {
      route(plan);
    }
    for (GroundShape shape : GroundShape.of(dispatch)) {
      for (List<Point> ring : shape.rings()) {
        track(shape, ring);
      }
    }
  }

  private void waypoints(Plan plan) throws XMLStreamException {
    Optional<Frame> frame = Frame.of(plan.project().site());
    Map<Integer, BagStyle> styles = BagStyle.of(plan);
    for (Stop bag : Stop.of(plan)) {
      BagStyle style = styles.getOrDefault(bag.index(), BagStyle.BLUE);
      for (Stop stop : bag.waypoints(frame)) {
        point("wpt", Objects.requireNonNull(stop.degrees()));
        xml.element("name", stop.id());
        xml.element(
            "desc",
            stop.description(plan) + (dispatch.ofFarm() ? "; " + plan.project().name() : ""));
        xml.element("sym", style.symbol());
        if (bag.sample().bag().spread()) {
          xml.element("type", "Bag " + bag.id());
        }
        xml.start("extensions");
        xml.element("osmand:color", style.ink().hex());
        xml.end();
        xml.end();
      }
    }
  }

  private void route(Plan plan) throws XMLStreamException {
    Frame frame = Frame.of(plan.project().site()).orElseThrow();
    Map<Point, String> names = new HashMap<>();
    Stop.waypoints(plan).forEach(stop -> names.putIfAbsent(stop.sample().place(), stop.id()));
    String own = dispatch.ofFarm() ? " " + plan.project().outing().idPrefix() : " ";
    List<Map.Entry<Point, String>> points = new ArrayList<>();
    int turns = 0;
    for (Point place : plan.route().path()) {
      // Some GPS units merge route points that share a name.
      boolean gate = place.equals(plan.project().outing().gate());
      String other = gate ? ("Gate" + own).strip() : "Turn" + own + (turns + 1);
      turns += !names.containsKey(place) && !gate ? 1 : 0;
      points.add(Map.entry(place, names.getOrDefault(place, other)));
    }
    int legs = GpsLimits.legs(plan);
    for (int leg = 0; leg < legs; leg++) {
      xml.open("rte");
      // The number comes first, where a unit that shortens names keeps it.
      xml.element("name", (legs > 1 ? leg + 1 + "/" + legs + " " : "") + plan.project().name());
      int start = leg * (GpsLimits.ROUTE_POINTS - 1);
      for (Map.Entry<Point, String> point :
          points.subList(start, Math.min(points.size(), start + GpsLimits.ROUTE_POINTS))) {
        point("rtept", frame.toLongitudeLatitude(point.getKey()));
        xml.element("name", point.getValue());
        xml.end();
      }
      xml.end();
    }
  }

  /** Each ring is a track under a name of its own, since a unit may join segments, or namesakes. */
  private void track(GroundShape shape, List<Point> ring) throws XMLStreamException {
    String title =
        shape.kind() == GroundKind.OUTLINE
            ? shape.name() + " outline"
            : shape.name() + (dispatch.ofFarm() ? ", " + shape.field() : "");
    String name = title;
    for (int copy = 2; !trackNames.add(name); copy++) {
      name = title + " (" + copy + ")";
    }
    xml.open("trk");
    xml.element("name", name);
    xml.element("cmt", shape.field());
    xml.element("desc", shape.name());
    if (shape.kind() == GroundKind.ZONES) {
      xml.element("number", String.valueOf(shape.zone()));
    }
    xml.element("type", shape.kind().mark());
    xml.start("extensions");
    xml.start("gpxx:TrackExtension");
    xml.element("gpxx:DisplayColor", shape.ink().garmin());
    xml.end();
    xml.element("osmand:color", shape.ink().hex());
    xml.end();
    xml.start("trkseg");
    for (Point corner : ring) {
      point("trkpt", corner);
      xml.end();
    }
    xml.end();
    xml.end();
  }

  private void point(String kind, Point degrees) throws XMLStreamException {
    xml.open(kind);
    xml.attribute("lat", Crs.WGS84.format(degrees.y()));
    xml.attribute("lon", Crs.WGS84.format(degrees.x()));
  }
}
