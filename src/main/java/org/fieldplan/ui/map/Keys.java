package org.fieldplan.ui.map;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.fieldplan.core.field.Point;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Workspace;

/** Edits from the keyboard: a cross-hair stands in for the mouse until that moves. */
final class Keys {
  /** In pixels. It is short enough that the cross-hair can come within reach of anything. */
  private static final double STEP = 10;

  /** Nearer the edge than so many pixels, the map pans in place of the cross-hair. */
  private static final double EDGE = 70;

  private final MapView map;
  private final Workspace workspace;
  private final Gestures gestures;
  private Optional<Point> crosshair = Optional.empty();
  private boolean moving;

  Keys(MapView map, Workspace workspace, Gestures gestures) {
    this.map = map;
    this.workspace = workspace;
    this.gestures = gestures;
  }

  void attach(Node canvas) {
    canvas.setOnKeyPressed(this::press);
    canvas.setOnKeyReleased(
        event -> {
          if (!event.isShiftDown() || event.getCode() == KeyCode.SHIFT) {
            drop();
          }
        });
    canvas.addEventFilter(MouseEvent.MOUSE_MOVED, event -> hide());
    canvas.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> hide());
    canvas
        .focusVisibleProperty()
        .addListener(
            (property, old, byTab) -> {
              if (byTab) {
                point(here());
              }
            });
    canvas
        .focusedProperty()
        .addListener(
            (property, old, focused) -> {
              if (!focused) {
                hide();
              }
            });
  }

  Optional<Point> crosshair() {
    return crosshair;
  }

  private void hide() {
    drop();
    if (crosshair.isPresent()) {
      crosshair = Optional.empty();
      map.repaint();
    }
  }

  /** Ends a move, which is one step to undo however many keys it took. */
  private void drop() {
    if (moving) {
      moving = false;
      workspace.session().setDragging(false);
    }
  }

  /** Where the cross-hair is, or would appear. */
  private Point here() {
    return crosshair
        .or(map.cursor()::get)
        .filter(map.viewport()::shows)
        .orElse(map.viewport().centre());
  }

  private void point(Point place) {
    crosshair = Optional.of(place);
    map.cursor().set(crosshair);
    map.repaint();
  }

  private void press(KeyEvent event) {
    KeyCode key = event.getCode();
    if (event.isAltDown()) {
      return;
    }
    if (key.isArrowKey()) {
      arrow(event);
    } else if (event.isShortcutDown() || !(command(event) || chooseTool(key))) {
      // The menus have a use for it.
      return;
    }
    map.repaint();
    event.consume();
  }

  private boolean command(KeyEvent event) {
    switch (event.getCode()) {
      case ENTER, SPACE -> click();
      case PAGE_DOWN -> jump(1);
      case PAGE_UP -> jump(-1);
      case DELETE, BACK_SPACE -> gestures.delete();
      case CONTEXT_MENU, M -> gestures.showMenu(here());
      case ESCAPE -> {
        map.tool().set(Tool.SELECT);
        map.player().close();
        workspace.selection().set(Optional.empty());
        workspace.preview().set(Optional.empty());
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean chooseTool(KeyCode key) {
    Optional<Tool> chosen =
        Arrays.stream(Tool.values())
            .filter(each -> each.key() == key && each != Tool.EDGE && !workspace.results().isOpen())
            .findFirst();
    chosen.ifPresent(map.tool()::set);
    if (chosen.isPresent() && map.cursor().get().isEmpty()) {
      point(here());
    }
    return chosen.isPresent();
  }

  private void click() {
    if (crosshair.isEmpty() && !gestures.sketch().isEmpty()) {
      gestures.outlining().finish();
      return;
    }
    boolean aimed = crosshair.isPresent();
    point(here());
    if (aimed && gestures.isClick(gestures.take(here().rounded()))) {
      gestures.click(here().rounded());
    }
  }

  private void arrow(KeyEvent event) {
    KeyCode key = event.getCode();
    double step = event.isShortcutDown() ? 1 : STEP;
    double dx = key == KeyCode.LEFT ? -step : key == KeyCode.RIGHT ? step : 0;
    double dy = key == KeyCode.UP ? -step : key == KeyCode.DOWN ? step : 0;
    Optional<Item> held =
        workspace
            .selected()
            .filter(
                item ->
                    event.isShiftDown() && item.index() >= 0 && item.kind() != Item.Kind.EXISTING);
    Point from =
        held.filter(item -> !moving)
            .map(item -> item.locate(workspace.project(), workspace.planning().shown()).get(0))
            .orElseGet(this::here);
    Viewport view = map.viewport();
    double x = view.x(from) + dx;
    double y = view.y(from) + dy;
    Point to = view.place(x, y);
    if (leaves(x, dx, view.width()) || leaves(y, dy, view.height())) {
      map.view(view.panned(-dx, -dy));
    }
    point(to);
    if (held.isPresent()) {
      if (!moving) {
        moving = true;
        workspace.session().setDragging(true);
      }
      gestures.move(held.get(), to.rounded());
    }
  }

  private static boolean leaves(double pixel, double step, double size) {
    return step < 0 ? pixel < EDGE : step > 0 && pixel > size - EDGE;
  }

  /** Goes to the next or the previous thing that the tool can take hold of, and selects it. */
  private void jump(int by) {
    MapScene scene = map.scene();
    List<Point> places = Picker.places(map.tool().get().grips(), scene);
    if (!places.isEmpty()) {
      int index = crosshair.map(places::indexOf).orElse(-1);
      Point next =
          places.get(Math.floorMod(index < 0 ? Math.min(0, by) : index + by, places.size()));
      map.reveal(next);
      point(next);
      workspace.selection().set(gestures.grip(next));
    }
  }
}
