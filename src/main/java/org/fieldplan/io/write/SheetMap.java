package org.fieldplan.io.write;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;

/**
 * One map of a field sheet. It is drawn in lines and pale tints, and needs no colour to be read.
 */
final class SheetMap {
  /** The room that the scale bar and the key take under the map. */
  static final float FOOT = 30;

  private static final Color WALK = new Color(0x3B6EA8);
  private static final Color GROUND = new Color(0xF6F8F1);

  private final Pages pages;
  private final PagePen ink;
  private final SheetGround ground;
  private final MapWindow window;

  SheetMap(Pages pages, SheetGround ground, MapWindow window) {
    this.pages = pages;
    this.ground = ground;
    this.window = window;
    ink = new PagePen(pages);
  }

  /**
   * @param parts the ground of the closer maps that follow
   */
  void draw(MapNames names, List<Box> parts, Units units) throws IOException {
    ink.clip(window.paper());
    land();
    walk(names.places().isEmpty() ? 0.3f : ground.hasCores() ? 0.5f : 0.9f);
    places(names);
    for (Box part : parts) {
      ink.stroke(frame(part), Color.BLACK, 0.7f, 6, 2);
    }
    for (MapNames.Name tag : names.tags()) {
      ink.fill(tag.box(), Color.WHITE);
      ink.stroke(tag.box(), Color.BLACK, 0.5f);
      ink.write(tag.text(), true, MapNames.TAG, tag.box());
    }
    FreeRoom room = new FreeRoom(window.paper());
    names.tags().forEach(tag -> room.take(tag.box()));
    for (int i = 0; i < parts.size(); i++) {
      part(parts.get(i), "Part " + (i + 1), room);
    }
    ink.unclip();
    ink.stroke(window.paper(), Color.GRAY, 0.5f);
    scaleAndNorth(units);
    key();
    Georeference reference = ground.plan().project().site().georeference();
    if (reference != null) {
      GeoViewport.place(
          pages.page(), Text.oneLine(ground.plan().project().name()), window, reference);
    }
  }

  private void land() throws IOException {
    Field field = ground.field();
    for (Area part : field.boundary()) {
      ink.fill(window.shape(part), GROUND);
    }
    for (Patch patch : ground.patches()) {
      for (Area part : patch.areas()) {
        ink.fill(window.shape(part), ground.tint(patch));
      }
    }
    for (Area part : ground.patches().stream().flatMap(patch -> patch.areas().stream()).toList()) {
      ink.stroke(window.shape(part), Color.DARK_GRAY, 0.8f);
    }
    for (Area area : field.noGo()) {
      ink.hatch(window.shape(area), window.paper());
    }
    for (Area part : field.boundary()) {
      ink.stroke(window.shape(part), Color.BLACK, 1.6f);
    }
  }

  private void walk(float width) throws IOException {
    ink.stroke(window.line(ground.plan().route().path()), WALK, width, 3, 2);
    Point gate = ground.gate();
    if (gate != null) {
      gate(window.x(gate), window.y(gate));
    }
  }

  private void gate(double x, double y) throws IOException {
    Shape square = PagePen.disc(x, y, MapNames.GATE).getBounds2D();
    ink.fill(square, Color.ORANGE);
    ink.stroke(square, Color.BLACK, 1);
  }

  /** The places that another map names are hollow. */
  private void places(MapNames names) throws IOException {
    Set<Point> named =
        names.places().stream().map(MapNames.Name::place).collect(Collectors.toSet());
    double radius = named.isEmpty() ? 1 : MapNames.radius(names.size());
    for (MapNames.Name name : names.places()) {
      Rectangle2D box = name.box();
      double x = window.x(name.place());
      double y = window.y(name.place());
      if (name.led()) {
        ink.stroke(
            new Line2D.Double(
                x,
                y,
                Math.max(box.getMinX(), Math.min(box.getMaxX(), x)),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), y))),
            Color.BLACK,
            0.5f);
      }
    }
    for (MapNames.Name name : names.places()) {
      ink.fill(FreeRoom.grown(name.box(), -0.4), Color.WHITE);
      ink.write(name.text(), !ground.hasCores(), names.size(), name.box());
    }
    for (Point place : ground.places().stream().filter(window::shows).toList()) {
      Shape dot = PagePen.disc(window.x(place), window.y(place), radius);
      if (named.isEmpty() || named.contains(place)) {
        ink.fill(dot, Color.BLACK);
      } else {
        ink.stroke(dot, Color.GRAY, 0.6f);
      }
    }
  }

  private Rectangle2D frame(Box part) {
    return FreeRoom.grown(window.shape(part.outline()).getBounds2D(), 1.5);
  }

  private void part(Box box, String name, FreeRoom room) throws IOException {
    Rectangle2D frame = frame(box);
    Rectangle2D size = FreeRoom.grown(ink.room(name, true, 11), 2);
    Rectangle2D tag =
        room.within(frame, size, false)
            .orElse(FreeRoom.centred(frame.getCenterX(), frame.getCenterY(), size));

    ink.fill(tag, Color.WHITE);
    ink.stroke(tag, Color.BLACK, 1);
    ink.write(name, true, 11, tag);
  }

  private void scaleAndNorth(Units units) throws IOException {
    double left = window.paper().getX();
    double y = window.paper().getY() - FOOT / 2;
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(left + 5, y + 9);
    arrow.lineTo(left + 10, y - 8);
    arrow.lineTo(left + 5, y - 4);
    arrow.lineTo(left, y - 8);
    arrow.closePath();
    ink.fill(arrow, Color.BLACK);
    words("N", left + 12, y);
    double metres = units.roundLength(130 / window.scale());
    double length = metres * window.scale();
    ink.fill(new Rectangle2D.Double(left + 34, y - 2, length / 2, 4), Color.BLACK);
    ink.stroke(new Rectangle2D.Double(left + 34, y - 2, length, 4), Color.BLACK, 0.6f);
    words(units.length(metres), left + 38 + length, y);
  }

  private void key() throws IOException {
    double x = window.paper().getMaxX() - 280;
    double y = window.paper().getY() - FOOT / 2;
    ink.fill(PagePen.disc(x + 3, y, 2.6), Color.BLACK);
    x = words(ground.hasCores() ? "Core" : "Sample", x + 9, y);
    if (!ground.plan().route().path().isEmpty()) {
      ink.stroke(new Line2D.Double(x, y, x + 23, y), WALK, 0.9f, 3, 2);
      x = words("Route", x + 26, y);
    }
    if (ground.gate() != null) {
      gate(x + MapNames.GATE, y);
      x = words("Gate", x + 13, y);
    }
    if (!ground.field().noGo().isEmpty()) {
      Rectangle2D swatch = new Rectangle2D.Double(x, y - 5, 16, 10);
      ink.hatch(swatch, swatch);
      words("No-go area", x + 20, y);
    }
  }

  /** Returns where the next entry of the key starts. */
  private double words(String text, double x, double middle) throws IOException {
    pages.write(text, pages.font(false), 9, (float) x, (float) middle - 3.2f);
    return x + pages.font(false).width(text, 9) + 14;
  }
}
