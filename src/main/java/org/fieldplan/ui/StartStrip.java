package org.fieldplan.ui;

import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.files.ImportActions;
import org.fieldplan.ui.files.ProjectActions;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * The ways from the practice field to a field of one's own. It goes once one is taken, or it is
 * closed.
 */
final class StartStrip extends HBox {
  StartStrip(
      Workspace workspace,
      MapView map,
      ProjectActions projects,
      ImportActions imports,
      Runnable find) {
    super(6);
    Consumer<Tool> use =
        tool -> {
          map.tool().set(tool);
          map.requestFocus();
        };
    Button close = Widgets.named("start-close", Widgets.button("", () -> setVisible(false)));
    close.setGraphic(new FontIcon(Feather.X));
    close.setAccessibleText("Close");
    close.getStyleClass().addAll(Styles.FLAT, "tiny");
    getChildren()
        .addAll(
            new Label("Start with your own field:"),
            Widgets.named("start-find", Widgets.button("Find it…", find)),
            Widgets.named(
                "start-import", Widgets.button("Import it…", () -> imports.choose(Role.BOUNDARY))),
            Widgets.named(
                "start-points",
                Widgets.button(
                    "Click out points",
                    () -> projects.start(PracticeField.empty(), () -> use.accept(Tool.POINT)))),
            close);
    getStyleClass().addAll("map-card", "start");
    setAlignment(Pos.CENTER);
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    setVisible(PracticeField.isGround(workspace.project()));
    Changes.on(
        () -> setVisible(false),
        workspace.session().documents(),
        workspace.results().open(),
        workspace.preview());
  }
}
