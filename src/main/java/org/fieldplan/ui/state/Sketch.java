package org.fieldplan.ui.state;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/**
 * The corners of an outline that is being drawn. They are not in the project until it is closed.
 */
@Internal
public final class Sketch {
  private final ObjectProperty<List<Point>> corners = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<List<Point>> takenBack = new SimpleObjectProperty<>(List.of());
  private final StringProperty fault = new SimpleStringProperty("");

  Sketch() {}

  public List<Point> corners() {
    return corners.get();
  }

  public ReadOnlyObjectProperty<List<Point>> cornersProperty() {
    return corners;
  }

  /** Why the last corner, or the closing of the outline, was refused; empty if it was not. */
  public StringProperty fault() {
    return fault;
  }

  public void add(Point corner) {
    set(plus(corners(), corner), List.of());
  }

  public void clear() {
    set(List.of(), List.of());
  }

  /** Takes back the last corner, and says whether there was one. */
  public boolean undo() {
    List<Point> all = corners();
    if (all.isEmpty()) {
      clear();
      return false;
    }
    set(all.subList(0, all.size() - 1), plus(takenBack.get(), all.get(all.size() - 1)));
    return true;
  }

  /** Puts back the corner that was last taken back, and says whether there was one. */
  boolean redo() {
    List<Point> all = takenBack.get();
    if (!all.isEmpty()) {
      set(plus(corners(), all.get(all.size() - 1)), all.subList(0, all.size() - 1));
    }
    return !all.isEmpty();
  }

  BooleanBinding cannotUndo() {
    return corners.isEqualTo(List.of());
  }

  BooleanBinding cannotRedo() {
    return takenBack.isEqualTo(List.of());
  }

  private void set(List<Point> drawn, List<Point> undone) {
    fault.set("");
    takenBack.set(undone);
    corners.set(drawn);
  }

  private static List<Point> plus(List<Point> list, Point last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
