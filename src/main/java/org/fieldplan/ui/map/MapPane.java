package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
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
    Node outputs = outputs();
    place(stack, outputs, Pos.BOTTOM_LEFT);
    StackPane.setMargin(outputs, new Insets(10, 10, 46, 10));
    Node banner = banner();
    StackPane.setMargin(banner, new Insets(10, 10, 10, 54));
    stack.getChildren().add(banner);
    setTop(toolBar(extraBar));
    setCenter(stack);
  }

  private static void place(StackPane stack, Node node, Pos where) {
    stack.getChildren().add(node);
    StackPane.setAlignment(node, where);
    StackPane.setMargin(node, new Insets(10));
  }

  private Node toolBar(Node extraBar) {
    HBox modes = new HBox(mode("Plan", false), mode("Results", true));
    modes.setMinWidth(USE_PREF_SIZE);
    modes.setAlignment(Pos.CENTER_LEFT);
    HBox tools = tools();
    StackPane middle = new StackPane(tools, extraBar);
    tools.visibleProperty().bind(workspace.results().open().not());
    extraBar.visibleProperty().bind(workspace.results().open());
    HBox.setHgrow(middle, Priority.ALWAYS);
    middle.setMinWidth(0);
    HBox bar = new HBox(8, modes, middle, layersMenu());
    bar.getStyleClass().add("map-bar");
    // In a narrow window the tools go by their icons.
    Changes.on(
        () ->
            tools.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("narrow"), bar.getWidth() < 775),
        bar.widthProperty());
    return bar;
  }

  private Node mode(String title, boolean results) {
    ToggleButton button = new ToggleButton(title);
    button.setId("show-" + title.toLowerCase(Locale.ROOT));
    button.getStyleClass().addAll(results ? Styles.RIGHT_PILL : Styles.LEFT_PILL, "mode");
    button.setTooltip(new Tooltip(results ? "What did I find?" : "Where do I sample?"));
    Runnable show = () -> button.setSelected(workspace.results().isOpen() == results);
    Changes.on(show, workspace.results().open());
    show.run();
    button.setOnAction(
        event -> {
          workspace.results().setOpen(results);
          show.run();
        });
    return button;
  }

  /** Chooses whose error the heatmap shows, where there are several outputs. */
  private Node outputs() {
    ComboBox<String> box = new ComboBox<>();
    box.setId("shown-output");
    box.setAccessibleText("Output to show");
    box.setTooltip(new Tooltip("The output whose error the map shows"));
    box.setMaxWidth(110);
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

  private HBox tools() {
    HBox bar = new HBox();
    bar.getStyleClass().add("tools");
    for (Tool tool : EnumSet.complementOf(EnumSet.of(Tool.EDGE))) {
      ToggleButton button = new ToggleButton(tool.title(), new FontIcon(tool.icon()));
      button.setId("tool-" + Names.key(tool));
      button.getStyleClass().add(Styles.FLAT);
      button.setTooltip(new Tooltip(tool.hint() + " (" + tool.key().getName() + ")"));
      button.setAccessibleText(tool.title());
      if (tool == Tool.ERASE) {
        button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
      }
      button.setSelected(tool == map.tool().get());
      map.tool().addListener((property, old, now) -> button.setSelected(now == tool));
      button.setOnAction(
          event -> {
            map.tool().set(tool);
            button.setSelected(true);
            map.requestFocus();
          });
      bar.getChildren().add(button);
    }
    return bar;
  }

  private Node layersMenu() {
    MenuButton menu = new MenuButton("Show");
    menu.setId("layers");
    menu.setMinWidth(USE_PREF_SIZE);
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
