package org.fieldplan.io.write;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;

/**
 * Where the names go on one map of a field sheet.
 *
 * @param size of the places' names, in points
 * @param places empty if their names do not all fit
 * @param tags the names of the gate and the zones
 */
record MapNames(float size, List<Name> places, List<Name> tags) {
  static final float TAG = 8;
  static final double GATE = 4.5;

  /** The sizes that are tried. The last can still be read at arm's length. */
  private static final float[] SIZES = {10, 8.5f, 7.5f, 6.5f};

  /** How far a name may stand off from its marker, with a line to it. */
  private static final double[] LEADS = {7, 14, 24};

  /** The name of a place, or of the ground round it, in a box on the page. */
  record Name(String text, Point place, Rectangle2D box, boolean led) {}

  /** In the largest letters at which all the given places can be named. */
  static MapNames of(
      PagePen ink, MapWindow window, SheetGround ground, List<Point> named, Progress progress)
      throws IOException {
    for (float size : SIZES) {
      progress.check();
      if (size > (named.size() > 120 ? 7.5f : named.size() > 60 || ground.hasCores() ? 8.5f : 10)) {
        continue;
      }
      FreeRoom room = markers(window, ground, size);
      List<Name> tags = tags(ink, window, ground, room);
      List<Name> places = places(ink, window, ground, named, room, size);
      if (places.size() == named.size()) {
        return new MapNames(size, places, tags);
      }
    }
    float least = SIZES[SIZES.length - 1];
    // Zones are named over the markers here, which may leave no room between them.
    return new MapNames(least, List.of(), tags(ink, window, ground, new FreeRoom(window.paper())));
  }

  /** Of the marker that goes with letters of a size. */
  static double radius(float size) {
    return 0.3 * size;
  }

  private static FreeRoom markers(MapWindow window, SheetGround ground, float size) {
    FreeRoom room = new FreeRoom(window.paper());
    ground.names().keySet().stream()
        .filter(window::shows)
        .forEach(
            place ->
                room.take(
                    PagePen.disc(window.x(place), window.y(place), radius(size)).getBounds2D()));
    return room;
  }

  /** Stops at the first that has no room, or once so many stand off that the map is a tangle. */
  private static List<Name> places(
      PagePen ink,
      MapWindow window,
      SheetGround ground,
      List<Point> named,
      FreeRoom room,
      float size)
      throws IOException {
    List<Name> names = new ArrayList<>();
    int leads = size > SIZES[SIZES.length - 1] ? 2 + named.size() / 50 : 8 + named.size() / 20;
    for (Point place : named) {
      String text = Objects.requireNonNull(ground.names().get(place));
      Rectangle2D needed = ink.room(text, !ground.hasCores(), size);
      Optional<Rectangle2D> box = Optional.empty();
      int tried = 0;
      for (; box.isEmpty() && tried <= LEADS.length; tried++) {
        double gap = 1.3 * radius(size) + (tried == 0 ? 0 : LEADS[tried - 1]);
        box = room.beside(window.x(place), window.y(place), gap, needed);
      }
      leads -= tried > 1 ? 1 : 0;
      if (box.isEmpty() || leads < 0) {
        break;
      }
      names.add(new Name(text, place, box.get(), tried > 1));
    }
    return names;
  }

  private static List<Name> tags(PagePen ink, MapWindow window, SheetGround ground, FreeRoom room)
      throws IOException {
    List<Name> tags = new ArrayList<>();
    Point gate = ground.gate();
    if (gate != null && window.shows(gate)) {
      room.take(PagePen.disc(window.x(gate), window.y(gate), GATE).getBounds2D());
      room.beside(
              window.x(gate),
              window.y(gate),
              1.5 * GATE,
              FreeRoom.grown(ink.room("Gate", true, TAG), 1))
          .ifPresent(box -> tags.add(new Name("Gate", gate, box, false)));
    }
    for (Patch patch : ground.patches()) {
      String text = ground.title(patch);
      Rectangle2D size = FreeRoom.grown(ink.room(text, true, TAG), 1);
      int before = tags.size();
      for (boolean wholly : new boolean[] {true, false}) {
        for (Area part : tags.size() == before ? patch.areas() : List.<Area>of()) {
          if (wholly || tags.size() == before) {
            room.within(window.shape(part), size, wholly)
                .ifPresent(box -> tags.add(new Name(text, part.outline().get(0), box, false)));
          }
        }
      }
    }
    return tags;
  }
}
