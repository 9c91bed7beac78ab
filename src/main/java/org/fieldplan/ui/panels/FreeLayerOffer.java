package org.fieldplan.ui.panels;

import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * The button for free layers, with its progress. A field with no layers shows it even while its
 * section is folded.
 */
final class FreeLayerOffer extends VBox {
  FreeLayerOffer(Workspace workspace, Runnable get, Job job, ObservableBooleanValue unfolded) {
    super(4);
    BooleanProperty wanted = new SimpleBooleanProperty();
    workspace.watchProject(
        project ->
            wanted.set(
                project.site().layers().isEmpty()
                    && !project.site().field().boundary().isEmpty()
                    && !PracticeField.isGround(project)));
    BooleanBinding busy = job.running().and(job.stage().isNotEmpty());
    Button button = Widgets.named("free-layers", Widgets.button("Get free layers", get));
    button.setGraphic(new FontIcon(Feather.DOWNLOAD_CLOUD));
    button.setMaxWidth(Double.MAX_VALUE);
    Widgets.explained(
        button,
        "Goes online for the terrain, the bare soil and the crop's vigour in the last three years.");
    Widgets.showWhile(button, busy.not());
    Label why =
        Widgets.named(
            "free-layers-why",
            Widgets.help("With satellite and terrain data, fewer samples may be enough."));
    Widgets.showWhile(why, wanted.and(busy.not()));
    getChildren().addAll(button, why, progress(job, busy));
    Widgets.showWhile(this, wanted.or(unfolded).or(busy));
  }

  private static Node progress(Job job, BooleanBinding busy) {
    ProgressBar bar = Widgets.named("free-layers-progress", new ProgressBar());
    bar.progressProperty().bind(Bindings.max(0, job.share()));
    bar.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(bar, Priority.ALWAYS);
    Label stage = Widgets.help("");
    stage.textProperty().bind(job.stage().concat("…"));
    VBox box =
        new VBox(
            4,
            Widgets.row(
                bar, Widgets.named("cancel-free-layers", Widgets.button("Cancel", job::cancel))),
            stage);
    Widgets.showWhile(box, busy);
    return box;
  }
}
