package org.fieldplan.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.drawing.DrawnOutlines;
import org.fieldplan.app.drawing.TypedCorners;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.ui.state.Sketch;
import org.fieldplan.ui.state.Workspace;

/**
 * Takes the corners of an outline, clicked or typed, and puts it into the project when it is
 * closed.
 */
final class Outlining {
  /** A click so near the first corner or the last closes the outline. */
  private static final double CLOSING_PIXELS = 8;

  private final MapView map;
  private final Workspace workspace;
  private final Sketch sketch;
  private final ZoneEditing zones;

  Outlining(MapView map, Workspace workspace, ZoneEditing zones) {
    this.zones = zones;
    this.map = map;
    this.workspace = workspace;
    sketch = workspace.session().sketch();
    // One Backspace too many must not remove what was selected before.
    sketch
        .cornersProperty()
        .addListener(
            (property, old, now) -> {
              if (now.size() > old.size()) {
                workspace.selection().set(Optional.empty());
              }
            });
  }

  void click(Point place) {
    List<Point> corners = sketch.corners();
    if (corners.isEmpty()
        || Stream.of(corners.get(0), corners.get(corners.size() - 1))
            .noneMatch(
                corner -> corner.distance(place) * map.viewport().scale() < CLOSING_PIXELS)) {
      sketch.add(place);
    } else if (corners.size() >= 3) {
      finish();
    }
  }

  /** Adds a corner for each line, and says whether they were taken. */
  boolean type(String text) {
    return attempt(
        () -> {
          TypedCorners typed =
              new TypedCorners(workspace.project(), sketch.corners()).plus(text, workspace.units());
          if (!typed.project().equals(workspace.project())) {
            workspace.session().edit(any -> typed.project());
          }
          typed.corners().stream().skip(sketch.corners().size()).forEach(sketch::add);
          show(typed.corners());
          if (typed.isClosed()) {
            finish();
          }
        });
  }

  /** Keeps typed corners in sight and, for a new field, large enough to read. */
  private void show(List<Point> corners) {
    Viewport view = map.viewport();
    Optional<Box> field = workspace.project().site().extent();
    if (!corners.isEmpty() && (field.isEmpty() || !corners.stream().allMatch(view::shows))) {
      Box box =
          Box.around(
              Stream.concat(
                      corners.stream(),
                      field.stream().flatMap(found -> found.outline().outline().stream()))
                  .toList());
      double margin = corners.size() == 1 ? 300 : 0.12 * Math.max(box.width(), box.height());
      map.view(view.fitted(box.grown(margin, margin)));
    }
  }

  /**
   * An outline that is refused keeps its corners. The tool stays chosen, unless it was for one
   * zone's edge.
   */
  void finish() {
    attempt(
        () -> {
          Area area = DrawnOutlines.closed(sketch.corners());
          Tool tool = map.tool().get();
          if (tool == Tool.EDGE) {
            zones.redraw(area);
            map.tool().set(Tool.SELECT);
          } else {
            workspace.session().edit(project -> tool.withOutline(project, area));
          }
          sketch.clear();
        });
  }

  private boolean attempt(Runnable action) {
    try {
      sketch.fault().set("");
      action.run();
      return true;
    } catch (InputException e) {
      sketch.fault().set(CommandHint.without(e));
      return false;
    }
  }
}
