package org.fieldplan.ui.state;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.plan.FollowingBudget;
import org.fieldplan.app.store.History;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.FarmMerge;
import org.fieldplan.core.farm.NextRound;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Project;

/**
 * The farm and the field of it that is on show, the states before and after, and whether it is
 * saved.
 */
public final class Session {

  private final ReadOnlyObjectWrapper<Farm> farm;
  private final ReadOnlyObjectWrapper<Project> project;
  private final History history;
  private final BooleanProperty canUndo = new SimpleBooleanProperty();
  private final BooleanProperty canRedo = new SimpleBooleanProperty();
  private final ObjectProperty<Optional<Round>> left = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Farm> saved;
  private final ObjectProperty<Optional<Path>> file = new SimpleObjectProperty<>(Optional.empty());
  private final ReadOnlyBooleanWrapper dragging = new ReadOnlyBooleanWrapper();
  private final ReadOnlyIntegerWrapper openings = new ReadOnlyIntegerWrapper();
  private final ReadOnlyIntegerWrapper documents = new ReadOnlyIntegerWrapper();
  private final BooleanBinding unsaved;
  private final Sketch sketch = new Sketch();

  /** It is set before any listener is told, so that none sees half of a change. */
  private FarmField field;

  private Optional<ProjectStore.Version> version = Optional.empty();
  private FollowingBudget budget = new FollowingBudget();
  private boolean dragHasStep;

  public Session(Project first) {
    Farm now = Farm.of(first);
    history = new History(now);
    field = now.fields().get(0);
    farm = new ReadOnlyObjectWrapper<>(now);
    project = new ReadOnlyObjectWrapper<>(field.project());
    saved = new SimpleObjectProperty<>(now);
    unsaved = farm.isNotEqualTo(saved);
  }

  /** That of the field on show. */
  public Project project() {
    return field.project();
  }

  public ReadOnlyObjectProperty<Project> projectProperty() {
    return project.getReadOnlyProperty();
  }

  @Internal
  public Farm farm() {
    return history.farm();
  }

  @Internal
  public ReadOnlyObjectProperty<Farm> farmProperty() {
    return farm.getReadOnlyProperty();
  }

  /** The field on show. */
  @Internal
  public FarmField field() {
    return field;
  }

  /** Shows another field, which is no edit. */
  @Internal
  public void select(int key) {
    int before = field.key();
    show(key);
    if (field.key() != before) {
      showAfresh();
    }
  }

  private void show(int key) {
    field = farm().find(key).orElse(farm().fields().get(0));
    canUndo.set(history.canUndo());
    canRedo.set(history.canRedo());
    project.set(field.project());
    farm.set(farm());
  }

  /** Makes a change that can be undone. One that throws {@link InputException} changes nothing. */
  public void edit(UnaryOperator<Project> change) {
    editPlan(
        old ->
            old.withProject(
                budget.after(
                    old.project(),
                    Defaults.WINDOW.following(old.project(), change.apply(old.project())))));
  }

  /** Asks for a new plan around the pinned samples. */
  void planAfresh() {
    editPlan(NextRound::afresh);
  }

  private void editPlan(UnaryOperator<FarmField> change) {
    Optional<Round> out = field.sent().filter(Round::isOut);
    editField(change);
    if (out.isPresent() && field.sent().isEmpty()) {
      left.set(out);
    }
  }

  /**
   * The round that was out when an edit began a new plan, until the user has said whether it was
   * used.
   */
  @Internal
  public ObjectProperty<Optional<Round>> leftRound() {
    return left;
  }

  /** Frees the ids of a round that was not used. Undo takes that back along with the last edit. */
  @Internal
  public void free(Round unused) {
    history.edit(farm().freeing(field.key(), unused.number()), field.key(), true);
    show(field.key());
  }

  /** The same for the field on show. */
  @Internal
  public void editField(UnaryOperator<FarmField> change) {
    editFarm(old -> old.with(change.apply(field)));
  }

  /** The same for the whole farm. */
  @Internal
  public void editFarm(UnaryOperator<Farm> change) {
    if (history.edit(change.apply(farm()), field.key(), dragHasStep)) {
      dragHasStep = dragging.get();
      select(field.key());
    }
  }

  /**
   * Takes a change that was worked out from an earlier state, and keeps what has been planned or
   * sent since.
   */
  @Internal
  public void merge(Farm base, Farm changed) {
    editFarm(old -> history.merged(base, changed));
  }

  /**
   * Puts another farm in this one's place. That can be undone, but not saved over this one's file.
   */
  @Internal
  public void replace(Farm other) {
    editFarm(other::after);
    startNewField();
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
    boolean wasSaved = saved.get().equals(farm());
    history.keep(field.key(), planned);
    if (wasSaved) {
      saved.set(farm());
    }
    show(field.key());
  }

  /** Records that some plans have gone out, which cannot be undone. */
  @Internal
  public void send(RoundExport dispatch) {
    history.send(dispatch);
    show(field.key());
  }

  /** The outline that is being drawn. */
  @Internal
  public Sketch sketch() {
    return sketch;
  }

  /**
   * Takes back a corner of the sketch, or else an edit. It keeps every round that was sent, and
   * throws {@link InputException} where it could not.
   */
  public void undo() {
    if (!dragging.get() && !sketch.undo()) {
      history.undo().ifPresent(this::select);
    }
  }

  public void redo() {
    if (!dragging.get() && !sketch.redo()) {
      history.redo().ifPresent(this::select);
    }
  }

  public BooleanBinding cannotUndo() {
    return canUndo.not().and(sketch.cannotUndo());
  }

  public BooleanBinding cannotRedo() {
    return canRedo.not().and(sketch.cannotRedo());
  }

  /** Starts afresh with another project. */
  public void open(Project opened, Optional<Path> from) {
    open(Farm.of(opened), from);
  }

  /** Starts afresh with another farm. */
  @Internal
  public void open(Farm opened, Optional<Path> from) {
    budget = new FollowingBudget();
    history.restart(opened);
    markSaved(opened, from);
    show(opened.fields().get(0).key());
    documents.set(documents.get() + 1);
    showAfresh();
  }

  /** Starts afresh with a project's file. */
  @Internal
  public void open(ProjectStore.Version opened) {
    open(opened.farm(), Optional.of(opened.file()));
    version = Optional.of(opened);
  }

  /** Starts afresh with work that was never saved. */
  public void recover(Project left, Optional<Path> origin) {
    recover(Farm.of(left), origin);
  }

  @Internal
  public void recover(Farm left, Optional<Path> origin) {
    open(left, origin);
    saved.set(Farm.of(Project.blank()));
  }

  /** Says that the project is now of another place, so that old results and views are dropped. */
  public void showAfresh() {
    sketch.clear();
    openings.set(openings.get() + 1);
  }

  /** Changes whenever {@link #showAfresh} is called. */
  public ReadOnlyIntegerProperty openings() {
    return openings.getReadOnlyProperty();
  }

  /** Changes whenever the farm becomes another, with another file or none. */
  @Internal
  public ReadOnlyIntegerProperty documents() {
    return documents.getReadOnlyProperty();
  }

  /**
   * Says that the project has become another field, which must not be saved over the old one's
   * file.
   */
  public void startNewField() {
    file.set(Optional.empty());
    version = Optional.empty();
    documents.set(documents.get() + 1);
    showAfresh();
  }

  public void markSaved(Project written, Optional<Path> to) {
    markSaved(written.equals(project()) ? farm() : Farm.of(written), to);
  }

  private void markSaved(Farm written, Optional<Path> to) {
    saved.set(written);
    file.set(to);
    version = Optional.empty();
  }

  /** The farm's file as it was last read or written. */
  @Internal
  public Optional<ProjectStore.Version> version() {
    return version;
  }

  /**
   * Notes that a state of the farm has been saved, perhaps along with another program's changes.
   */
  @Internal
  public void markSaved(Farm mine, ProjectStore.Version written) {
    if (written.farm().equals(mine) || takeIn(mine, written)) {
      markSaved(written.farm(), Optional.of(written.file()));
      version = Optional.of(written);
    }
  }

  /** Takes in what another program has saved, and says whether that changed anything here. */
  @Internal
  public boolean takeIn(ProjectStore.Version newer) {
    Farm before = farm();
    if (version.isPresent() && takeIn(unsaved.get() ? version.get().farm() : before, newer)) {
      saved.set(newer.farm());
      version = Optional.of(newer);
    }
    return !farm().equals(before);
  }

  /** Whether all of it went in. Undo ends here, since it would drop the other program's work. */
  private boolean takeIn(Farm base, ProjectStore.Version theirs) {
    Optional<FarmMerge.Merged> merged =
        farm().equals(base)
            ? Optional.of(new FarmMerge.Merged(theirs.farm(), true))
            : FarmMerge.of(base, farm(), theirs.farm());
    merged
        .map(FarmMerge.Merged::farm)
        .filter(both -> !both.equals(farm()))
        .ifPresent(
            both -> {
              history.restart(both);
              select(field.key());
            });
    return merged.filter(FarmMerge.Merged::whole).isPresent();
  }

  public ReadOnlyObjectProperty<Optional<Path>> file() {
    return file;
  }

  public BooleanBinding unsaved() {
    return unsaved;
  }

  /** Whether ids have gone out that no file knows of. */
  @Internal
  public boolean hasUnsavedRounds() {
    return !saved.get().used().containsAll(farm().used());
  }
}
