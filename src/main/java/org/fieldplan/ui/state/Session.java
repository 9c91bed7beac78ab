package org.fieldplan.ui.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.fieldplan.core.plan.Project;

/** The current project, the ones before and after it, and whether it is saved. */
public final class Session {
  private static final int MOST_UNDOS = 500;

  private final ReadOnlyObjectWrapper<Project> project;
  private final ObservableList<Project> past = FXCollections.observableArrayList();
  private final ObservableList<Project> future = FXCollections.observableArrayList();
  private final ObjectProperty<Project> saved;
  private final ObjectProperty<Optional<Path>> file = new SimpleObjectProperty<>(Optional.empty());
  private final ReadOnlyBooleanWrapper dragging = new ReadOnlyBooleanWrapper();
  private final ReadOnlyIntegerWrapper openings = new ReadOnlyIntegerWrapper();
  private final BooleanBinding unsaved;
  private boolean dragHasStep;

  public Session(Project first) {
    project = new ReadOnlyObjectWrapper<>(first);
    saved = new SimpleObjectProperty<>(first);
    unsaved = project.isNotEqualTo(saved);
  }

  public Project project() {
    return project.get();
  }

  public ReadOnlyObjectProperty<Project> projectProperty() {
    return project.getReadOnlyProperty();
  }

  /** Makes a change that can be undone. One that throws {@link InputException} changes nothing. */
  public void edit(UnaryOperator<Project> change) {
    Project next = change.apply(project());
    if (next.equals(project())) {
      return;
    }
    if (!dragHasStep) {
      past.add(project());
    }
    if (past.size() > MOST_UNDOS) {
      past.remove(0);
    }
    dragHasStep = dragging.get();
    future.clear();
    project.set(next);
  }

  /** While a drag lasts, all its edits are one step to undo. */
  public void setDragging(boolean value) {
    dragHasStep = false;
    dragging.set(value);
  }

  public ReadOnlyBooleanProperty dragging() {
    return dragging.getReadOnlyProperty();
  }

  /** Puts a finished plan into the project, which is no edit. */
  void keep(Project planned) {
    if (saved.get().equals(project())) {
      saved.set(planned);
    }
    project.set(planned);
  }

  public void undo() {
    step(past, future);
  }

  public void redo() {
    step(future, past);
  }

  private void step(List<Project> from, List<Project> to) {
    if (!from.isEmpty() && !dragging.get()) {
      to.add(project());
      project.set(from.remove(from.size() - 1));
    }
  }

  public BooleanBinding cannotUndo() {
    return Bindings.isEmpty(past);
  }

  public BooleanBinding cannotRedo() {
    return Bindings.isEmpty(future);
  }

  /** Starts afresh with another project. */
  public void open(Project opened, Optional<Path> from) {
    past.clear();
    future.clear();
    markSaved(opened, from);
    project.set(opened);
    showAfresh();
  }

  /** Starts afresh with work that was never saved. */
  public void recover(Project left, Optional<Path> origin) {
    open(left, origin);
    saved.set(Project.blank());
  }

  /** Says that the project is now of another place, so that old results and views are dropped. */
  public void showAfresh() {
    openings.set(openings.get() + 1);
  }

  /** Changes whenever {@link #showAfresh} is called. */
  public ReadOnlyIntegerProperty openings() {
    return openings.getReadOnlyProperty();
  }

  /**
   * Says that the project has become another field, which must not be saved over the old one's
   * file.
   */
  public void startNewField() {
    file.set(Optional.empty());
    showAfresh();
  }

  public void markSaved(Project written, Optional<Path> to) {
    saved.set(written);
    file.set(to);
  }

  public ReadOnlyObjectProperty<Optional<Path>> file() {
    return file;
  }

  public BooleanBinding unsaved() {
    return unsaved;
  }
}
