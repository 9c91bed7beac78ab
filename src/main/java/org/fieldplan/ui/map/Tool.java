package org.fieldplan.ui.map;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.fieldplan.app.drawing.DrawnOutlines;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.plan.Project;
import org.fieldplan.ui.state.Item;
import org.kordamp.ikonli.feather.Feather;

/** What a click on the map does. With any tool, dragging bare ground pans and the wheel zooms. */
public enum Tool {
  SELECT(
      "Select",
      Feather.MOUSE_POINTER,
      KeyCode.V,
      "Drag a sample, a point or a corner to move it. Right-click for more."),
  POINT(
      "Point",
      Feather.CROSSHAIR,
      KeyCode.P,
      "Click where you want an estimate. Drag a point to move it."),
  BOUNDARY(
      "Boundary",
      Feather.HEXAGON,
      KeyCode.B,
      "Click each corner of the field, or of another part. Double-click to finish."),
  NO_GO(
      "No-go",
      Feather.SLASH,
      KeyCode.N,
      "Click each corner of an area to keep out of. Double-click to finish."),
  ZONE(
      "Priority area",
      Feather.STAR,
      KeyCode.Z,
      "Click each corner of an area that matters more, or costs more. Double-click to finish."),
  SAMPLE(
      "Sample",
      Feather.MAP_PIN,
      KeyCode.S,
      "Click to add a sample by hand. It is pinned, so new plans keep it."),
  GATE("Gate", Feather.FLAG, KeyCode.G, "Click where the walk starts and ends."),
  ERASE(
      "Erase",
      Feather.TRASH_2,
      KeyCode.E,
      "Click a sample, a point, a corner or an area to remove it."),
  /** It is chosen from a zone's menu, and has no button or key. */
  @Internal
  EDGE(
      "Edge",
      Feather.EDIT_2,
      KeyCode.UNDEFINED,
      "Click round the ground that this zone is to gain. Double-click to finish.");

  private final String title;
  private final Feather icon;
  private final KeyCode key;
  private final String hint;

  Tool(String title, Feather icon, KeyCode key, String hint) {
    this.title = title;
    this.icon = icon;
    this.key = key;
    this.hint = hint;
  }

  String title() {
    return title;
  }

  Feather icon() {
    return icon;
  }

  KeyCode key() {
    return key;
  }

  /** How to use it, in a sentence or two. */
  public String hint() {
    return hint;
  }

  boolean drawsOutline() {
    return this == BOUNDARY || this == NO_GO || this == ZONE || this == EDGE;
  }

  /** The kinds of item that this tool can take hold of. */
  List<Item.Kind> grips() {
    return switch (this) {
      case SELECT, ERASE -> List.of(Item.Kind.values());
      case POINT -> List.of(Item.Kind.POINT);
      case SAMPLE -> List.of(Item.Kind.SAMPLE);
      case GATE -> List.of(Item.Kind.GATE);
      case BOUNDARY -> List.of(Item.Kind.BOUNDARY);
      case NO_GO -> List.of(Item.Kind.NO_GO);
      case ZONE -> List.of(Item.Kind.ZONE);
      case EDGE -> List.of();
    };
  }

  /** The project with an outline that this tool drew. */
  Project withOutline(Project project, Area area) {
    return this == ZONE
        ? DrawnOutlines.withPriority(project, area)
        : this == NO_GO
            ? DrawnOutlines.withNoGo(project, area)
            : DrawnOutlines.withPart(project, area);
  }

  static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
