package org.fieldplan.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Sketch;
import org.fieldplan.ui.state.Workspace;

/** Turns the mouse on the map into changes of view and edits. {@link Keys} makes the same edits. */
final class Gestures {
  private static final double CLICK_PIXELS = 4;

  private final MapView map;
  private final Workspace workspace;
  private final ItemMenu menu;
  private final ZoneEditing zones;
  private final Sketch sketch;
  private final Outlining outlining;
  private Optional<Item> held = Optional.empty();
  private Point2D last = Point2D.ZERO;
  private boolean moving;
  private boolean carrying;

  Gestures(MapView map, Workspace workspace) {
    this.map = map;
    this.workspace = workspace;
    menu = new ItemMenu(workspace);
    zones = new ZoneEditing(workspace);
    sketch = workspace.session().sketch();
    outlining = new Outlining(map, workspace, zones);
  }

  void attach(Node canvas) {
    canvas.setOnMousePressed(
        event -> {
          canvas.requestFocus();
          press(event);
        });
    canvas.setOnMouseDragged(this::drag);
    canvas.setOnMouseReleased(this::release);
    canvas.setOnMouseMoved(
        event -> {
          map.cursor().set(Optional.of(place(event)));
          canvas.setCursor(
              grip(place(event)).isPresent()
                  ? Cursor.HAND
                  : tool() == Tool.SELECT ? Cursor.DEFAULT : Cursor.CROSSHAIR);
        });
    canvas.setOnMouseExited(event -> map.cursor().set(Optional.empty()));
    canvas.setOnScroll(
        event ->
            map.view(
                map.viewport()
                    .zoomed(Math.pow(1.005, event.getDeltaY()), event.getX(), event.getY())));
    canvas.setOnZoom(
        event ->
            map.view(map.viewport().zoomed(event.getZoomFactor(), event.getX(), event.getY())));

    Changes.on(sketch::clear, map.tool());
    Changes.on(map::repaint, sketch.cornersProperty());
  }

  Outlining outlining() {
    return outlining;
  }

  /** The outline being drawn, up to the cursor. */
  List<Point> sketch() {
    List<Point> corners = sketch.corners();
    return corners.isEmpty()
        ? List.of()
        : Stream.concat(
                corners.stream(),
                map.cursor().get().stream()
                    .filter(
                        place ->
                            Stream.of(corners.get(0), corners.get(corners.size() - 1))
                                .noneMatch(
                                    corner ->
                                        corner.distance(place) * map.viewport().scale()
                                            < CLICK_PIXELS)))
            .toList();
  }

  /** Whether something on the map is being dragged. */
  boolean isCarrying() {
    return carrying;
  }

  private Tool tool() {
    return map.tool().get();
  }

  private Point place(MouseEvent event) {
    return map.viewport().place(event.getX(), event.getY()).rounded();
  }

  /** A sample can also be taken by its number, which may stand beside it. */
  Optional<Item> grip(Point place) {
    if (workspace.preview().get().isPresent()
        || workspace.results().isOpen()
        || !sketch.corners().isEmpty()) {
      return Optional.empty();
    }
    return pick(tool(), place);
  }

  private Optional<Item> pick(Tool tool, Point place) {
    MapScene scene = map.scene();
    Viewport view = map.viewport();
    return Picker.place(tool.grips(), scene, view, place)
        .or(
            () ->
                map.sampleLayer()
                    .numberedAt(view.x(place), view.y(place))
                    .flatMap(sample -> Picker.place(tool.grips(), scene, view, sample))
                    .filter(item -> item.kind() == Item.Kind.SAMPLE));
  }

  private void press(MouseEvent event) {
    menu.hide();
    last = new Point2D(event.getX(), event.getY());
    moving = false;
    held =
        event.getButton() == MouseButton.PRIMARY && !isAfterClosing(event)
            ? take(place(event))
            : Optional.empty();
  }

  /** Selects what the tool can take hold of at a place. */
  Optional<Item> take(Point place) {
    // A sample that was taken is where it was taken, so it can be picked but not dragged.
    Optional<Item> item =
        grip(place).filter(found -> tool() != Tool.ERASE && found.kind() != Item.Kind.EXISTING);
    item.ifPresent(found -> workspace.selection().set(item));
    return item;
  }

  void move(Item item, Point to) {
    List<Sample> samples = workspace.planning().shown();
    if (!item.locate(workspace.project(), samples).isEmpty()) {
      workspace.edit(
          project ->
              item.moved(project, samples, item.kind() == Item.Kind.SAMPLE ? allowed(to) : to));
    }
  }

  private void drag(MouseEvent event) {
    if (!moving && last.distance(event.getX(), event.getY()) < CLICK_PIXELS) {
      return;
    }
    if (!moving && held.isPresent()) {
      carrying = true;
      workspace.session().setDragging(true);
    }
    moving = true;
    if (held.isEmpty()) {
      map.view(map.viewport().panned(event.getX() - last.getX(), event.getY() - last.getY()));
    } else {
      move(held.get(), place(event));
    }
    last = new Point2D(event.getX(), event.getY());
    map.cursor().set(Optional.of(place(event)));
  }

  private void release(MouseEvent event) {
    carrying = false;
    workspace.session().setDragging(false);
    if (moving) {
      return;
    }
    if (event.getButton() == MouseButton.SECONDARY) {
      showMenu(place(event));
    } else if (event.getButton() == MouseButton.PRIMARY
        && isClick(held)
        && !isAfterClosing(event)) {
      click(place(event));
    }
  }

  /**
   * Whether a press that took hold of this counts as a click. A new outline may start at a corner
   * of an old one.
   */
  boolean isClick(Optional<Item> taken) {
    return taken.isEmpty() || tool().drawsOutline();
  }

  /** What is left of a double-click that closed an outline must not start the next. */
  private boolean isAfterClosing(MouseEvent event) {
    return tool().drawsOutline() && sketch.corners().isEmpty() && event.getClickCount() > 1;
  }

  void showMenu(Point place) {
    Point2D screen = map.onScreen(place);
    if (workspace.results().isOpen()) {
      Picker.result(map.scene(), map.viewport(), place)
          .ifPresent(found -> menu.showForResult(found, map, screen.getX(), screen.getY()));
      return;
    }
    if (workspace.preview().get().isPresent()) {
      return;
    }
    Optional<Item> near =
        pick(Tool.SELECT, place)
            .or(() -> Picker.area(map.scene(), place, Item.Kind.NO_GO, Item.Kind.ZONE));
    if (near.isEmpty()
        && zones.offer(
            place,
            () -> map.tool().set(Tool.EDGE),
            entries -> menu.show(entries, map, screen.getX(), screen.getY()))) {
      return;
    }
    Optional<Item> item = near.or(() -> Picker.area(map.scene(), place, Item.Kind.BOUNDARY));
    workspace.selection().set(item);
    item.ifPresent(found -> menu.show(found, map, screen.getX(), screen.getY()));
  }

  /** A click that took hold of nothing. */
  void click(Point place) {
    if (workspace.results().isOpen()) {
      return;
    }
    switch (tool()) {
      case SELECT, ERASE -> {
        workspace
            .selection()
            .set(
                grip(place)
                    .or(() -> Picker.area(map.scene(), place, Item.Kind.NO_GO, Item.Kind.ZONE)));
        if (tool() == Tool.ERASE) {
          workspace.removeSelected();
        }
      }
      case POINT ->
          workspace.edit(
              project ->
                  project.withSite(
                      project.site().withPoints(Tool.plus(project.site().points(), place))));
      case SAMPLE ->
          workspace.edit(
              project ->
                  Item.withSamples(
                      project,
                      Stream.concat(
                              workspace.planning().shown().stream(),
                              project.suite().targetsAt(allowed(place), true).stream())
                          .toList()));
      case GATE -> workspace.edit(project -> project.withOuting(project.outing().withGate(place)));
      case BOUNDARY, NO_GO, ZONE, EDGE -> outlining.click(place);
    }
  }

  /** Takes back the last corner or, if no outline is under way, removes what is selected. */
  void delete() {
    if (!sketch.undo()) {
      workspace.removeSelected();
    }
  }

  private Point allowed(Point place) {
    return workspace
        .planning()
        .last()
        .filter(found -> found.plan().project().site().equals(workspace.project().site()))
        .map(found -> Plans.allowedNear(found.planner(), place))
        .orElse(place);
  }
}
