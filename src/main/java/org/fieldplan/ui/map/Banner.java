package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Sketch;
import org.fieldplan.ui.state.Workspace;

/** Says what is wrong, which plan is on show, or how to draw. */
final class Banner extends HBox {
  private final Workspace workspace;
  private final MapView map;
  private final Sketch sketch;
  private final Label text = new Label();

  Banner(Workspace workspace, MapView map) {
    this.workspace = workspace;
    this.map = map;
    sketch = workspace.session().sketch();
    text.setId("banner");
    text.setWrapText(true);
    text.setMaxWidth(560);
    getChildren().add(text);
    getStyleClass().addAll("map-card", "banner");
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setMouseTransparent(true);
    Changes.on(
        this::update, workspace.preview(), map.tool(), sketch.cornersProperty(), sketch.fault());
    workspace.watchPlan(this::update);
  }

  private void update() {
    Optional<Workspace.Rival> rival = workspace.preview().get();
    Site site = workspace.project().site();
    boolean blank = site.field().boundary().isEmpty() && site.points().isEmpty();
    String problem = workspace.planning().problem();
    String hint = hint(site);
    String fault =
        !sketch.fault().get().isEmpty() || blank || !sketch.corners().isEmpty()
            ? sketch.fault().get()
            : problem;
    text.setText(
        rival
            .map(found -> "Showing: " + Names.of(found.method()))
            .orElse(!fault.isEmpty() ? fault : hint.isEmpty() ? problem : hint));
    pseudoClassStateChanged(Styles.STATE_DANGER, rival.isEmpty() && !fault.isEmpty());
    setVisible(!text.getText().isEmpty());
    StackPane.setAlignment(this, rival.isPresent() ? Pos.TOP_RIGHT : Pos.TOP_CENTER);
  }

  private String hint(Site site) {
    Tool tool = map.tool().get();
    if (tool == Tool.BOUNDARY && !site.field().boundary().isEmpty()) {
      return sketch.corners().isEmpty()
          ? "Drag a corner to adjust the field, or click to add a part. Choose Select when it is right."
          : "This adds a part to the field. Double-click to finish, or press Escape to give it up.";
    }
    if (!sketch.corners().isEmpty()) {
      return "Double-click or press Enter to finish. Undo takes one corner back.";
    }
    return tool.drawsOutline() || (tool == Tool.POINT && site.points().isEmpty())
        ? tool.hint()
        : "";
  }
}
