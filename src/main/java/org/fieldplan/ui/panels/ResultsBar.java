package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Internal;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.ResultsView;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * In the place of the map's tools while results are on show: which map of them to draw, and its
 * export.
 */
public final class ResultsBar extends VBox {
  private final MenuButton export;

  /** The exporter is given the extension: csv or tif. */
  public ResultsBar(Workspace workspace, Consumer<String> exporter) {
    HBox row = Widgets.row();
    row.setSpacing(1);
    for (Kriging.Quantity quantity : Kriging.Quantity.values()) {
      row.getChildren().add(button(workspace, quantity));
    }
    row.getChildren().add(1, flat(workspace));
    export =
        Widgets.named(
            "export-map",
            new MenuButton(
                "Export map",
                new FontIcon(Feather.DOWNLOAD),
                Widgets.item("Table (CSV)", () -> exporter.accept("csv")),
                Widgets.item("GeoTIFF", () -> exporter.accept("tif"))));
    export.getStyleClass().add(Styles.FLAT);
    row.getChildren().addAll(new Spacer(), export);
    row.disableProperty().bind(workspace.results().mapped().map(Optional::isEmpty));
    getChildren().add(row);
    setAlignment(Pos.CENTER_LEFT);
  }

  /** With more entries in its Export menu. */
  @Internal
  public ResultsBar offering(List<MenuItem> more) {
    export.getItems().addAll(more);
    return this;
  }

  private static Node flat(Workspace workspace) {
    ResultsView results = workspace.results();
    ToggleButton button = Widgets.named("map-flat", new ToggleButton("By zone"));
    button.getStyleClass().add(Styles.FLAT);
    button.setTooltip(new Tooltip("Each cell or zone in the colour of its own result"));
    Changes.on(() -> button.setSelected(results.flat().get()), results.flat());
    button.setOnAction(
        event -> {
          workspace.layer().set("");
          workspace.quantity().set(Optional.of(Kriging.Quantity.VALUE));
          results.flat().set(true);
          button.setSelected(true);
        });
    Widgets.showWhile(button, Bindings.createBooleanBinding(results::hasPatches, results.mapped()));
    return button;
  }

  private static Node button(Workspace workspace, Kriging.Quantity quantity) {
    ToggleButton button =
        Widgets.named(
            "map-" + Names.key(quantity),
            new ToggleButton(
                switch (quantity) {
                  case VALUE -> "Values";
                  case ERROR -> "Error of the map";
                  case CHANCE -> "Beyond the threshold";
                }));
    button.getStyleClass().add(Styles.FLAT);
    Runnable show =
        () ->
            button.setSelected(
                workspace.quantity().get().equals(Optional.of(quantity))
                    && !workspace.results().flat().get());
    Changes.on(show, workspace.quantity(), workspace.results().flat());
    show.run();
    button.setOnAction(
        event -> {
          workspace.layer().set("");
          workspace.results().flat().set(false);
          workspace.quantity().set(Optional.of(quantity));
          show.run();
        });
    if (quantity == Kriging.Quantity.CHANCE) {
      Widgets.showWhile(
          button,
          workspace
              .results()
              .mapped()
              .map(
                  shown -> shown.filter(project -> project.lab().threshold() != null).isPresent()));
    }
    return button;
  }
}
