package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.controlsfx.control.SegmentedButton;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The bar above the map: Plan or Results, and then the tools. */
final class MapToolBar extends HBox {
  private static final List<Tool> IN_MENU =
      List.of(Tool.BOUNDARY, Tool.NO_GO, Tool.ZONE, Tool.SAMPLE, Tool.GATE, Tool.ERASE);
  private static final PseudoClass IN_USE = PseudoClass.getPseudoClass("in-use");

  private final Workspace workspace;
  private final MapView map;

  /** The extra bar takes the place of the tools while results are on show. */
  MapToolBar(Workspace workspace, MapView map, Node extraBar) {
    super(12);
    this.workspace = workspace;
    this.map = map;
    SegmentedButton modes = new SegmentedButton(mode("Plan", false), mode("Results", true));
    modes.setMinWidth(USE_PREF_SIZE);
    Label back = new Label("Choose Select to see the samples and the heatmap.");
    back.getStyleClass().add(Styles.TEXT_MUTED);
    back.visibleProperty().bind(map.placingPoints());
    back.managedProperty().bind(map.placingPoints());
    HBox.setMargin(back, new Insets(0, 0, 0, 12));
    CornerBox corner = new CornerBox(workspace, map);
    setHgrow(corner, Priority.ALWAYS);
    setMargin(corner, new Insets(0, 0, 0, 8));
    HBox tools = new HBox(2, button(Tool.SELECT), button(Tool.POINT), drawMenu(), corner, back);
    tools.getStyleClass().add("tools");
    tools.visibleProperty().bind(workspace.results().open().not());
    extraBar.visibleProperty().bind(workspace.results().open());
    StackPane middle = new StackPane(tools, extraBar);
    setHgrow(middle, Priority.ALWAYS);
    middle.setMinWidth(0);
    getChildren().addAll(modes, middle);
    getStyleClass().add("map-bar");
  }

  private ToggleButton mode(String title, boolean results) {
    ToggleButton button = new ToggleButton(title);
    button.setId("show-" + title.toLowerCase(Locale.ROOT));
    button.getStyleClass().add("mode");
    button.setTooltip(new Tooltip(results ? "What did I find?" : "Where do I sample?"));
    Runnable show = () -> button.setSelected(workspace.results().isOpen() == results);
    Changes.on(show, workspace.results().open());
    show.run();
    button.setOnAction(
        event -> {
          workspace.results().setOpen(results);
          show.run();
        });
    // The arrow keys select a button of a group without firing it.
    button
        .selectedProperty()
        .addListener(
            (property, old, on) -> {
              if (on && workspace.results().isOpen() != results) {
                workspace.results().setOpen(results);
              }
            });
    return button;
  }

  private Node button(Tool tool) {
    ToggleButton button = new ToggleButton(tool.title(), new FontIcon(tool.icon()));
    button.setId("tool-" + Names.key(tool));
    button.getStyleClass().add(Styles.FLAT);
    button.setMinWidth(USE_PREF_SIZE);
    button.setTooltip(new Tooltip(tool.hint() + " Its key is " + tool.key().getName() + "."));
    button.setSelected(tool == map.tool().get());
    map.tool().addListener((property, old, now) -> button.setSelected(now == tool));
    button.setOnAction(
        event -> {
          take(tool);
          button.setSelected(true);
        });
    return button;
  }

  private Node drawMenu() {
    MenuButton menu = new MenuButton();
    menu.setId("draw");
    menu.setMinWidth(USE_PREF_SIZE);
    menu.getStyleClass().add(Styles.FLAT);
    menu.setTooltip(new Tooltip("Draw a boundary or an area, add a sample or the gate, or erase"));
    for (Tool tool : IN_MENU) {
      MenuItem item =
          new MenuItem(tool.title() + " (" + tool.key().getName() + ")", new FontIcon(tool.icon()));
      item.setId("tool-" + Names.key(tool));
      item.setOnAction(event -> take(tool));
      menu.getItems().add(item);
    }
    Runnable show =
        () -> {
          Tool tool = map.tool().get();
          boolean inUse = tool != Tool.SELECT && tool != Tool.POINT;
          menu.setText(
              !inUse ? "Draw" : tool == Tool.ERASE ? tool.title() : "Draw: " + tool.title());
          menu.setGraphic(new FontIcon(inUse ? tool.icon() : Feather.EDIT_2));
          menu.pseudoClassStateChanged(IN_USE, inUse);
        };
    Changes.on(show, map.tool());
    show.run();
    return menu;
  }

  private void take(Tool tool) {
    map.tool().set(tool);
    map.requestFocus();
  }
}
