package org.fieldplan.ui.map;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.plan.Site;
import org.fieldplan.ui.state.Item;

/** The boundary, the no-go areas and the priority zones. */
final class FieldLayer implements MapLayer {
  private static final Color NO_GO = Color.web("#d1242f");
  private static final int MOST_CORNERS = 150;

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    Site site = scene.project().site();
    for (Area area : site.field().boundary()) {
      Pen.trace(graphics, viewport, area.rings(), true);
      if (!scene.shows(Switch.HEATMAP)) {
        graphics.setFill(Color.web("#2da44e", 0.16));
        graphics.fill();
      }
      // The pale edge keeps the line in sight on a picture.
      Pen.stroke(graphics, scene.dark() ? Pen.INK : Color.WHITE, 4);
      Pen.stroke(graphics, scene.ink(), 2);
    }
    for (Area area : site.field().noGo()) {
      Pen.trace(graphics, viewport, area.rings(), true);
      graphics.setFill(NO_GO.deriveColor(0, 1, 1, 0.16));
      graphics.fill();
      Pen.stroke(graphics, NO_GO, 1.8);
      Box box = Box.around(area.outline());
      if (Math.min(box.width() / 3, box.height()) * viewport.scale() > 20) {
        Pen.text(
            graphics, "no-go", viewport.x(box.centre()), viewport.y(box.centre()), 11, scene.ink());
      }
    }
    for (PriorityZone zone : site.zones()) {
      Pen.trace(graphics, viewport, zone.area().rings(), true);
      Pen.stroke(graphics, Color.GOLD, 2);
      Point top = Collections.max(zone.area().outline(), Comparator.comparingDouble(Point::y));
      Pen.tag(graphics, describe(zone, site), viewport.x(top), viewport.y(top) - 14, Color.GOLD);
    }
    if (scene.corners()) {
      corners(graphics, viewport, scene);
    }
  }

  private static String describe(PriorityZone zone, Site site) {
    return "priority area "
        + (site.zones().indexOf(zone) + 1)
        + (zone.weight() == 1 ? "" : ", counts ×" + Figures.plain(zone.weight()))
        + (zone.requiredError() > 0 ? ", within ±" + Figures.plain(zone.requiredError()) : "")
        + (zone.costFactor() > 1 ? ", costs ×" + Figures.plain(zone.costFactor()) : "");
  }

  private static void corners(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    List<Point> corners =
        Stream.of(Item.Kind.BOUNDARY, Item.Kind.NO_GO, Item.Kind.ZONE)
            .flatMap(kind -> Item.places(kind, scene.project(), List.of()).stream())
            .flatMap(List::stream)
            .flatMap(List::stream)
            .filter(viewport::shows)
            .limit(MOST_CORNERS + 1L)
            .toList();
    if (corners.size() <= MOST_CORNERS) {
      corners.forEach(
          corner ->
              Pen.chip(graphics, viewport.x(corner), viewport.y(corner), 3, 3, 0, Color.WHITE));
    }
  }
}
