package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Internal;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.Tactics;
import org.fieldplan.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Above the map once there are lab results or several outputs: which map to show, the threshold,
 * and its export.
 */
public final class ResultsBar extends VBox {
  private final Workspace workspace;

  /** The exporter is given the extension: csv or tif. */
  public ResultsBar(Workspace workspace, Consumer<String> exporter) {
    this.workspace = workspace;
    Inputs inputs = new Inputs(workspace);
    Label error = Widgets.error();
    ComboBox<Optional<Kriging.Quantity>> shown =
        Widgets.named(
            "quantity",
            Widgets.choice(
                Stream.concat(
                        Stream.of(Optional.<Kriging.Quantity>empty()),
                        Arrays.stream(Kriging.Quantity.values()).map(Optional::of))
                    .toList(),
                ResultsBar::title));
    shown.valueProperty().bindBidirectional(workspace.quantity());
    shown.setAccessibleText("Map to show");
    ComboBox<Boolean> side =
        inputs.choice(
            "side",
            List.of(false, true),
            above -> above ? "above" : "below",
            project -> threshold(project).map(Threshold::above).orElse(false),
            (project, above) ->
                threshold(project)
                    .map(old -> with(project, new Threshold(old.value(), above)))
                    .orElse(project));
    TextField value =
        inputs.text(
            "threshold",
            error,
            project -> threshold(project).map(found -> Typed.show(found.value())).orElse(""),
            (project, text) -> {
              Project changed =
                  with(
                      project,
                      text.isEmpty() ? null : new Threshold(Typed.parse(text), side.getValue()));
              return changed.lab().threshold() == null
                  ? changed.withTactics(tactics -> tactics.withFocus(false))
                  : changed;
            });
    value.setPrefWidth(82);
    value.setPromptText("threshold");
    value.addEventHandler(
        ActionEvent.ACTION,
        event -> {
          if (!value.getText().isBlank()) {
            shown.setValue(Optional.of(Kriging.Quantity.CHANCE));
          }
        });
    CheckBox focus =
        inputs.tactic("focus", "Sample where in doubt", Tactics::focus, Tactics::withFocus);
    focus.setTooltip(
        new Tooltip("Put new samples where the value could be on either side of the threshold"));

    HBox results = Widgets.row(shown, side, value, focus, new Spacer(), exportMenu(exporter));
    HBox.setHgrow(results, Priority.ALWAYS);
    Label show = new Label("Show");
    show.setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(Widgets.row(show, outputs(), results), error);
    getStyleClass().add("results-bar");
    managedProperty().bind(visibleProperty());
    workspace.watchViewed(
        viewed -> {
          setVisible(offersMaps(viewed.suite()));
          results.setVisible(!viewed.lab().readings().isEmpty());
          focus.setDisable(workspace.project().lab().threshold() == null);
        });
  }

  /** Whether there is any other map than the error of one output. */
  @Internal
  public static boolean offersMaps(Suite suite) {
    return suite.hasResults() || !suite.jointNames().isEmpty();
  }

  private static Node exportMenu(Consumer<String> exporter) {
    MenuButton export =
        new MenuButton(
            "Export map",
            null,
            Widgets.item("Table (CSV)", () -> exporter.accept("csv")),
            Widgets.item("GeoTIFF", () -> exporter.accept("tif")));
    export.getStyleClass().add(Styles.FLAT);
    return Widgets.named("export-map", export);
  }

  private static String title(Optional<Kriging.Quantity> quantity) {
    return quantity
        .map(
            found ->
                switch (found) {
                  case VALUE -> "Mapped value";
                  case ERROR -> "Error of that map";
                  case CHANCE -> "Chance of a value…";
                })
        .orElse("Error after the plan");
  }

  private Optional<Threshold> threshold(Project project) {
    return Optional.ofNullable(
        project.suite().get(workspace.viewed().suite().primary()).lab().threshold());
  }

  private Project with(Project project, @Nullable Threshold threshold) {
    return project.withAnalysis(
        workspace.viewed().suite().primary(),
        old -> old.withLab(old.lab().withThreshold(threshold)));
  }

  private Node outputs() {
    ComboBox<String> box = Widgets.named("shown-output", new ComboBox<>());
    box.setAccessibleText("Output to show");
    box.setMaxWidth(100);
    workspace.watchViewed(
        viewed -> {
          if (!box.getItems().equals(viewed.suite().names())) {
            box.getItems().setAll(viewed.suite().names());
          }
          box.setValue(viewed.output().name());
        });
    box.valueProperty()
        .addListener(
            (property, old, now) -> {
              if (now != null
                  && box.getItems().equals(workspace.project().suite().names())
                  && !now.equals(workspace.viewed().output().name())) {
                workspace.project().suite().find(now).ifPresent(workspace.output()::set);
              }
            });
    Widgets.showWhile(box, Bindings.size(box.getItems()).greaterThan(1));
    return box;
  }
}
