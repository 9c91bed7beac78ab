package org.fieldplan.ui.map;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Locale;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToolBar;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The map with its tools, layer switches, legend and messages. */
public final class MapPane extends BorderPane {
  private final Workspace workspace;
  private final MapView map;

  /** The extra bar goes between the tools and the map. */
  public MapPane(Workspace workspace, MapView map, Node extraBar) {
    this.workspace = workspace;
    this.map = map;
    Label credit = new Label();
    credit.setId("credit");
    credit.getStyleClass().addAll("map-card", "legend");
    credit.textProperty().bind(map.credit());
    credit.visibleProperty().bind(map.credit().isNotEmpty());
    StackPane stack = new StackPane(map);
    stack.setMinSize(0, 0);
    place(stack, new Legend(map, workspace), Pos.BOTTOM_RIGHT);
    place(stack, credit, Pos.BOTTOM_CENTER);
    place(stack, zoomButtons(), Pos.TOP_LEFT);
    Node banner = banner();
    StackPane.setMargin(banner, new Insets(10, 10, 10, 54));
    stack.getChildren().add(banner);
    setTop(new VBox(toolBar(), extraBar));
    setCenter(stack);
  }

  private static void place(StackPane stack, Node node, Pos where) {
    stack.getChildren().add(node);
    StackPane.setAlignment(node, where);
    StackPane.setMargin(node, new Insets(10));
  }

  private Node toolBar() {
    ToolBar bar = new ToolBar();
    for (Tool tool : Tool.values()) {
      ToggleButton button = new ToggleButton(tool.title(), new FontIcon(tool.icon()));
      button.setId("tool-" + Names.key(tool));
      button.getStyleClass().add(Styles.FLAT);
      button.setTooltip(new Tooltip(tool.hint() + " (" + tool.key().getName() + ")"));
      button.setSelected(tool == map.tool().get());
      map.tool().addListener((property, old, now) -> button.setSelected(now == tool));
      button.setOnAction(
          event -> {
            map.tool().set(tool);
            button.setSelected(true);
            map.requestFocus();
          });
      bar.getItems().add(button);
    }
    bar.getItems().addAll(new Spacer(), layersMenu());
    return bar;
  }

  private Node layersMenu() {
    MenuButton menu = new MenuButton("Show", new FontIcon(Feather.LAYERS));
    menu.setId("layers");
    menu.getStyleClass().add(Styles.FLAT);
    for (Switch layer : Switch.values()) {
      CheckMenuItem item = new CheckMenuItem(layer.title());
      item.setSelected(layer.isOnAtFirst());
      item.selectedProperty()
          .addListener(
              (property, old, on) -> {
                if (on) {
                  map.switches().add(layer);
                } else {
                  map.switches().remove(layer);
                }
              });
      menu.getItems().add(item);
    }
    CheckMenuItem tiles = new CheckMenuItem("Map tiles (uses the internet)");
    tiles.selectedProperty().bindBidirectional(workspace.settings().tiles());
    menu.getItems().add(tiles);
    return menu;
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

  private static Button iconButton(Feather icon, String text, Runnable action) {
    Button button = new Button("", new FontIcon(icon));
    button.getStyleClass().add(Styles.BUTTON_ICON);
    button.setId(text.toLowerCase(Locale.ROOT).replace(' ', '-'));
    button.setTooltip(new Tooltip(text));
    button.setAccessibleText(text);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** Says what is wrong, which plan is on show, or how to draw. */
  private Node banner() {
    Label text = new Label();
    text.setId("banner");
    text.setWrapText(true);
    HBox banner = new HBox(8, text);
    banner.getStyleClass().addAll("map-card", "banner");
    banner.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    text.setMaxWidth(560);
    banner.setMouseTransparent(true);
    Runnable update =
        () -> {
          Optional<Workspace.Rival> rival = workspace.preview().get();
          Site site = workspace.project().site();
          boolean blank = site.field().boundary().isEmpty() && site.points().isEmpty();
          String problem = workspace.planning().problem();
          boolean hinting =
              map.tool().get().drawsOutline()
                  || (map.tool().get() == Tool.POINT && site.points().isEmpty());
          text.setText(
              rival
                  .map(found -> "Showing: " + Names.of(found.method()))
                  .orElse(hinting ? map.tool().get().hint() : problem));

          banner.pseudoClassStateChanged(
              Styles.STATE_DANGER, rival.isEmpty() && !hinting && !blank);
          banner.setVisible(!text.getText().isEmpty());
          StackPane.setAlignment(banner, rival.isPresent() ? Pos.TOP_RIGHT : Pos.TOP_CENTER);
        };
    workspace.preview().addListener((property, old, now) -> update.run());
    map.tool().addListener((property, old, now) -> update.run());
    workspace.watchPlan(update);
    return banner;
  }
}
