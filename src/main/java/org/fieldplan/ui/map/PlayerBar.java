package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.fieldplan.app.plan.Studies;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Replay;
import org.fieldplan.core.select.Method;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The button that starts a playback, and the cards that show while it lasts. */
final class PlayerBar {
  private static final int MOST_LEVELS = 10;

  private final Workspace workspace;
  private final MapView map;
  private final Player player;
  private final Button pause;

  PlayerBar(Workspace workspace, MapView map) {
    this.workspace = workspace;
    this.map = map;
    player = map.player();
    pause = MapPane.iconButton(Feather.PAUSE, "Pause or play", player::toggle);
    Changes.on(
        () -> pause.setGraphic(new FontIcon(player.playing().get() ? Feather.PAUSE : Feather.PLAY)),
        player.playing());
  }

  /** It shows only if the method has a playback. */
  Button start() {
    Button button = new Button("", new FontIcon(Feather.PLAY));
    button.setId("play");
    button.getStyleClass().addAll(Styles.ACCENT, Styles.BUTTON_OUTLINED, "play");
    button.managedProperty().bind(button.visibleProperty());
    button.setTooltip(new Tooltip("Show step by step how the method chose these samples"));
    button.setOnAction(
        event -> {
          map.tool().set(Tool.SELECT);
          player.start();
        });
    Runnable update =
        () -> {
          Project project = workspace.project();
          button.setText(
              project.request().method() == Method.SATURATE ? "Play the search" : "Play the picks");
          button.setVisible(
              !workspace.results().isOpen()
                  && Studies.canReplay(project)
                  && project.site().extent().isPresent()
                  && workspace.planning().problem().isEmpty());
          button.setDisable(
              workspace.planning().isOutOfDate() || workspace.planning().onShow().isEmpty());
        };
    workspace.watchPlan(update);
    Changes.on(update, workspace.results().open());
    return button;
  }

  /** The step in words, between the buttons that move on and the one that closes. */
  Node controls() {
    Label headline = new Label();
    headline.setId("step-headline");
    headline.getStyleClass().add("step-headline");
    Label detail = new Label();
    detail.setId("step-detail");
    detail.setWrapText(true);
    VBox words = new VBox(headline, detail);
    HBox.setHgrow(words, Priority.ALWAYS);
    HBox.setMargin(words, new Insets(0, 0, 0, 6));
    HBox card =
        new HBox(
            4,
            MapPane.iconButton(Feather.SKIP_BACK, "Step back", () -> player.step(-1)),
            pause,
            MapPane.iconButton(Feather.SKIP_FORWARD, "Step on", () -> player.step(1)),
            words,
            MapPane.iconButton(Feather.X, "Close the playback", this::close));
    card.setId("player");
    card.getStyleClass().addAll("map-card", "player");
    card.setMaxHeight(HBox.USE_PREF_SIZE);
    card.setVisible(false);
    card.addEventFilter(KeyEvent.KEY_PRESSED, this::key);
    player
        .frame()
        .addListener(
            (property, old, now) -> {
              card.setVisible(now.isPresent());
              now.map(StepWords::of)
                  .ifPresent(
                      said -> {
                        headline.setText(said.headline());
                        detail.setText(said.detail());
                      });
              if (old.isEmpty()) {
                pause.requestFocus();
              }
            });
    return card;
  }

  private void key(KeyEvent event) {
    switch (event.getCode()) {
      case LEFT -> player.step(-1);
      case RIGHT -> player.step(1);
      case ESCAPE -> close();
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void close() {
    player.close();
    map.requestFocus();
  }

  /** The levels that SATURATE has tried so far, and how each came out. */
  Node levels() {
    VBox card = new VBox(1);
    card.setId("levels");
    card.getStyleClass().addAll("map-card", "legend");
    card.setMouseTransparent(true);
    card.managedProperty().bind(card.visibleProperty());
    card.setVisible(false);
    Changes.on(
        () -> {
          card.getChildren().setAll(new Label("Levels tried"));
          player.frame().get().ifPresent(frame -> card.getChildren().addAll(rows(frame)));
          card.setVisible(card.getChildren().size() > 1);
        },
        player.frame());
    return card;
  }

  private static List<Label> rows(Player.Frame frame) {
    List<Replay.Step> tried =
        frame.replay().steps().stream()
            .limit(frame.index() + 1L)
            .filter(Replay.Step::triesLevel)
            .toList();
    return tried.stream()
        .skip(Math.max(0, tried.size() - MOST_LEVELS))
        .map(
            step -> {
              boolean met = step.kind() == Replay.Kind.LEVEL_MET;
              Label row =
                  new Label(
                      StepWords.level(frame, step) + ": " + (met ? StepWords.size(step) : "missed"),
                      new FontIcon(met ? Feather.CHECK : Feather.X));
              row.getStyleClass().add(met ? Styles.SUCCESS : Styles.DANGER);
              if (step.level() == frame.step().level()) {
                row.getStyleClass().add(Styles.TEXT_BOLD);
              }
              return row;
            })
        .toList();
  }
}
