package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The map with its tools, layer switches, legend and messages. */
public final class MapPane extends BorderPane {
  private final Workspace workspace;
  private final MapView map;

  /** The extra bar takes the place of the tools while results are on show. */
  public MapPane(Workspace workspace, MapView map, Node extraBar) {
    this.workspace = workspace;
    this.map = map;
    StackPane stack = new StackPane(map);
    stack.setMinSize(0, 0);
    PlayerBar player = new PlayerBar(workspace, map);
    VBox keys = new VBox(6, player.levels(), new Legend(map, workspace));
    keys.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    keys.setMouseTransparent(true);
    place(stack, keys, Pos.BOTTOM_RIGHT);
    StackPane.setMargin(keys, new Insets(10, 10, Viewport.BOTTOM + 4, 10));
    Node credit = PictureControls.credit(map.backdrop());
    place(stack, credit, Pos.BOTTOM_LEFT);
    StackPane.setMargin(credit, new Insets(10, 190, 48, 10));
    place(stack, zoomButtons(), Pos.TOP_LEFT);
    place(stack, PictureControls.card(workspace, map.backdrop()), Pos.TOP_RIGHT);
    HBox below = new HBox(8, switches(), player.start());
    below.setAlignment(Pos.CENTER_LEFT);
    below.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    below.setPickOnBounds(false);
    Node controls = player.controls();
    below.visibleProperty().bind(controls.visibleProperty().not());
    place(stack, below, Pos.BOTTOM_LEFT);
    place(stack, controls, Pos.BOTTOM_LEFT);
    StackPane.setMargin(controls, new Insets(4, 10, 6, 10));
    Node banner = new Banner(workspace, map);
    StackPane.setMargin(banner, new Insets(Viewport.TOP, 10, 10, 54));
    stack.getChildren().add(banner);
    setTop(new MapToolBar(workspace, map, extraBar));
    setCenter(stack);
    setBottom(PictureControls.layerCredits(workspace));
  }

  private static void place(StackPane stack, Node node, Pos where) {
    stack.getChildren().add(node);
    StackPane.setAlignment(node, where);
    StackPane.setMargin(node, new Insets(10));
  }

  private Node switches() {
    HBox card = new HBox(12);
    card.getChildren().addAll(map.switches().boxes());
    card.getChildren().add(outputs());
    card.getStyleClass().addAll("map-card", "switches");
    card.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    return card;
  }

  /** Chooses whose error the heatmap shows, where there are several outputs. */
  private Node outputs() {
    ComboBox<String> box = new ComboBox<>();
    box.setId("shown-output");
    box.setAccessibleText("Test to show");
    box.setTooltip(new Tooltip("The test whose error the map shows"));
    box.setMaxWidth(110);
    box.managedProperty().bind(box.visibleProperty());
    Runnable show =
        () -> {
          List<String> names =
              workspace.results().isOpen() ? List.of() : workspace.project().suite().names();
          if (!box.getItems().equals(names)) {
            box.getItems().setAll(names);
          }
          box.setValue(names.isEmpty() ? null : workspace.viewed().output().name());
          box.setVisible(names.size() > 1);
        };
    workspace.watchViewed(viewed -> show.run());
    Changes.on(show, workspace.results().open());
    box.valueProperty()
        .addListener(
            (property, old, now) -> {
              if (now != null
                  && box.getItems().equals(workspace.project().suite().names())
                  && !now.equals(workspace.viewed().output().name())) {
                workspace.project().suite().find(now).ifPresent(workspace.output()::set);
              }
            });
    return box;
  }

  private Node zoomButtons() {
    VBox box =
        new VBox(
            4,
            iconButton(Feather.PLUS, "Zoom in", () -> map.zoom(1.5)),
            iconButton(Feather.MINUS, "Zoom out", () -> map.zoom(1 / 1.5)),
            iconButton(Feather.MAXIMIZE, "Show the whole field", map::fit));
    box.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    return box;
  }

  static Button iconButton(Feather icon, String text, Runnable action) {
    Button button = new Button("", new FontIcon(icon));
    button.getStyleClass().add(Styles.BUTTON_ICON);
    button.setId(text.toLowerCase(Locale.ROOT).replace(' ', '-'));
    button.setTooltip(new Tooltip(text));
    button.setAccessibleText(text);
    button.setMinWidth(USE_PREF_SIZE);
    button.setOnAction(event -> action.run());
    return button;
  }
}
