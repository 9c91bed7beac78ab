package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.app.online.FreeLayer;
import org.fieldplan.app.online.LayerDelivery;
import org.fieldplan.core.Figures;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * A row for each layer: whether it is used, a button that shows it on the map, and one that removes
 * it.
 */
final class LayerList extends VBox {
  private final Workspace workspace;
  private List<Layer> listed = List.of();

  LayerList(Workspace workspace) {
    this.workspace = workspace;
    Label sources = Widgets.named("layer-sources", Widgets.help(""));
    TitledPane fold = Widgets.fold("layer-sources-fold", sources);
    fold.setText("Days and credits");
    Widgets.showWhile(fold, sources.textProperty().isNotEmpty());
    VBox rows = new VBox();
    getChildren().addAll(rows, fold);
    workspace.watchProject(
        project -> {
          if (!project.site().layers().equals(listed)) {
            listed = project.site().layers();
            rows.getChildren()
                .setAll(IntStream.range(0, listed.size()).mapToObj(this::row).toList());
          }
          sources.setText(LayerDelivery.sources(project.site().layers()));
        });
    workspace
        .layer()
        .addListener(
            (property, old, now) ->
                lookupAll(".toggle-button")
                    .forEach(
                        button ->
                            ((ToggleButton) button).setSelected(now.equals(button.getUserData()))));
  }

  /** The link that adds one. */
  static Node adder(Actions actions, String id) {
    Hyperlink add =
        Widgets.named(
            id, Widgets.link("Add a layer…", () -> actions.layers().ifPresent(Runnable::run)));
    add.setTooltip(
        new Tooltip(
            "Conductivity, yield, elevation, a satellite image or a soil map. Layers save samples."));
    add.setVisible(actions.layers().isPresent());
    return add;
  }

  private Node row(int index) {
    Layer layer = listed.get(index);
    CheckBox used = Widgets.named("layer-" + index, new CheckBox(FreeLayer.titleOf(layer)));
    used.setMnemonicParsing(false);
    used.setSelected(layer.isOn());
    Widgets.explained(
        used,
        ("Use "
                + Figures.shortened(used.getText())
                + " in plans and maps.\n\n"
                + LayerDelivery.sources(List.of(layer)))
            .strip());
    used.setOnAction(event -> change(layer, Stream.of(layer.switched(used.isSelected()))));
    ToggleButton show =
        icon(new ToggleButton(), "show-layer-" + index, Feather.EYE, "Show it on the map");
    show.setUserData(layer.name());
    show.setSelected(workspace.layer().get().equals(layer.name()));
    show.setOnAction(event -> workspace.layer().set(show.isSelected() ? layer.name() : ""));
    Button remove = icon(new Button(), "remove-layer-" + index, Feather.X, "Remove it");
    remove.setOnAction(event -> change(layer, Stream.empty()));
    HBox row = Widgets.row(used, new Spacer(), show, remove);
    row.setSpacing(0);
    return row;
  }

  private static <T extends ButtonBase> T icon(T button, String id, Feather icon, String text) {
    button.setGraphic(new FontIcon(icon));
    button.getStyleClass().addAll(Styles.FLAT, "tiny");
    button.setTooltip(new Tooltip(text));
    button.setAccessibleText(text);
    return Widgets.named(id, button);
  }

  private void change(Layer old, Stream<Layer> inItsPlace) {
    List<Layer> now = inItsPlace.toList();
    workspace.edit(
        project ->
            project.withSite(
                project
                    .site()
                    .withLayers(
                        project.site().layers().stream()
                            .flatMap(each -> each.equals(old) ? now.stream() : Stream.of(each))
                            .toList())));
  }
}
