package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Progress with its Cancel button, passing messages, and what is under the cursor. */
public final class StatusBar extends HBox {
  private final Workspace workspace;
  private final MapView map;
  private final Label message = Widgets.named("status", new Label());
  private final Label reading = Widgets.named("reading", new Label());
  private final ProgressBar bar = new ProgressBar(0);
  private final BooleanProperty busy = new SimpleBooleanProperty();
  private Optional<Frame> frame = Optional.empty();

  public StatusBar(Workspace workspace, MapView map) {
    super(8);
    this.workspace = workspace;
    this.map = map;
    Button cancel = Widgets.named("cancel", Widgets.button("Cancel", workspace::cancelAll));
    cancel.getStyleClass().add(Styles.SMALL);

    reading.setMinWidth(USE_PREF_SIZE);
    Stream.of(bar, cancel).forEach(node -> Widgets.showWhile(node, busy));
    getChildren().addAll(cancel, bar, message, new Spacer(), reading);
    getStyleClass().add("status");
    workspace.jobs().forEach(this::watch);
    workspace
        .jobs()
        .addListener(
            (ListChangeListener<Job>)
                change -> {
                  while (change.next()) {
                    change.getAddedSubList().forEach(this::watch);
                  }
                });
    PauseTransition fade = new PauseTransition(Duration.seconds(12));
    fade.setOnFinished(event -> workspace.notice().set(""));
    workspace
        .notice()
        .addListener(
            (property, old, now) -> {
              fade.playFromStart();
              update();
            });
    map.tool()
        .addListener(
            (property, old, now) -> {
              workspace.notice().set("");
              update();
            });
    Changes.on(this::update, workspace.results().open());
    workspace.watchProject(project -> frame = Frame.of(project.site()));
    map.cursor().addListener((property, old, now) -> update());
    update();
  }

  private void watch(Job job) {
    Changes.on(this::update, job.running(), job.stage(), job.share());
  }

  private void update() {
    Optional<Job> working =
        workspace.jobs().stream()
            .filter(job -> job.running().get() && !job.stage().get().isEmpty())
            .findFirst();
    busy.set(working.isPresent());
    reading.setText(map.cursor().get().map(this::describe).orElse(""));
    bar.setProgress(working.map(job -> Math.max(0, job.share().get())).orElse(0.0));
    String notice = workspace.notice().get();
    message.setText(
        working
            .map(job -> job.stage().get() + "…  " + notice)
            .orElse(notice.isEmpty() ? hint() : notice));
  }

  private String hint() {
    return workspace.results().isOpen()
        ? "Point at the map to read a value. Right-click a result to see its id, or to leave it out."
        : map.tool().get().hint();
  }

  private String describe(Point place) {
    Units units = workspace.units();
    String where =
        frame
            .filter(found -> Math.hypot(place.x(), place.y()) < 5 * Frame.REACH)
            .map(found -> found.toLongitudeLatitude(place))
            .map(
                degrees ->
                    Figures.fixed(Math.abs(degrees.y()), 5)
                        + (degrees.y() < 0 ? " S  " : " N  ")
                        + Figures.fixed(Math.abs(degrees.x()), 5)
                        + (degrees.x() < 0 ? " W" : " E"))
            .orElse(
                "x "
                    + Figures.fixed(place.x() / units.metres(), 1)
                    + "  y "
                    + Figures.fixed(place.y() / units.metres(), 1)
                    + " "
                    + units.symbol());
    return map.describe(place).isEmpty() ? where : where + "  ·  " + map.describe(place);
  }
}
