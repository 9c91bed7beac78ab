package org.fieldplan.ui.files;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.util.Duration;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.preview.PlacesPreview;
import org.fieldplan.ui.state.Job;

/** Messages and questions. None of them blocks the thread that asks. */
public final class Dialogs {
  private static final double IMPORT_WIDTH = 820;

  private final Window owner;

  public Dialogs(Window owner) {
    this.owner = owner;
  }

  /** GTK reports a default size once a window is up, and JavaFX takes it; this runs after that. */
  public static void onceSettled(Runnable resize) {
    PauseTransition settling = new PauseTransition(Duration.millis(200));
    settling.setOnFinished(event -> resize.run());
    Platform.runLater(settling::play);
  }

  /** Gives a window a good size in the middle of the screen, once it is shown. */
  public static void centre(Stage stage, Rectangle2D screen) {
    double width = Math.min(1_500, screen.getWidth());
    double height = Math.min(960, screen.getHeight());
    Runnable place =
        () -> {
          stage.setWidth(width);
          stage.setHeight(height);
          stage.setX(screen.getMinX() + (screen.getWidth() - width) / 2);
          stage.setY(screen.getMinY() + (screen.getHeight() - height) / 2);
        };
    place.run();
    // Under GTK a window opens at its least size, so that is its full size until it is up.
    stage.setMinWidth(width);
    stage.setMinHeight(height);
    stage.setOnShown(
        event ->
            onceSettled(
                () -> {
                  place.run();
                  stage.setMinWidth(Math.min(1_000, width));
                  stage.setMinHeight(Math.min(560, height));
                }));
  }

  private void adopt(Dialog<ButtonType> dialog) {
    dialog.initOwner(owner);
    dialog
        .getDialogPane()
        .addEventFilter(
            KeyEvent.KEY_PRESSED, event -> acceptFromTick(dialog.getDialogPane(), event));
    dialog.setOnShown(
        event ->
            onceSettled(
                () -> {
                  if (isCramped(dialog) || (dialog.isShowing() && dialog.getY() < owner.getY())) {
                    dialog.getDialogPane().getScene().getWindow().sizeToScene();
                    dialog.setX(
                        owner.getX() + Math.max(0, owner.getWidth() - dialog.getWidth()) / 2);
                    dialog.setY(
                        owner.getY() + Math.max(0, owner.getHeight() - dialog.getHeight()) / 3);
                  }
                }));
  }

  /** Enter after a tick means "go on", where JavaFX would take the tick back. */
  private static void acceptFromTick(DialogPane pane, KeyEvent event) {
    if (event.getCode() == KeyCode.ENTER && event.getTarget() instanceof CheckBox) {
      event.consume();
      pane.getButtonTypes().stream()
          .filter(type -> type.getButtonData().isDefaultButton())
          .findFirst()
          .ifPresent(type -> ((Button) pane.lookupButton(type)).fire());
    }
  }

  public void error(String message) {
    tell(Alert.AlertType.ERROR, "That did not work", message);
  }

  public void tell(Alert.AlertType type, String heading, String message) {
    alert(type, heading, message, ButtonType.OK).show();
  }

  /** Tells something that may be too long for the screen. */
  void report(String heading, String message) {
    Alert alert = alert(Alert.AlertType.INFORMATION, heading, message, ButtonType.OK);
    if (message.length() > 1_500 || message.lines().count() > 18) {
      Node text = scrolling(Widgets.note(message), 380);
      text.setFocusTraversable(true);
      alert.getDialogPane().setContent(text);
    }
    alert.getDialogPane().setPrefWidth(640);
    alert.show();
  }

  /** Offers some answers and Cancel, and passes on the index of the one chosen. */
  void ask(String heading, String message, List<String> answers, IntConsumer chosen) {
    ask(heading, message, answers, chosen, () -> {});
  }

  /** The same, where Cancel has something to take back. */
  @Internal
  public void ask(
      String heading,
      String message,
      List<String> answers,
      IntConsumer chosen,
      Runnable cancelled) {
    List<ButtonType> buttons =
        IntStream.range(0, answers.size())
            .mapToObj(
                i ->
                    new ButtonType(
                        answers.get(i),
                        i == 0 ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.OTHER))
            .toList();
    Alert alert =
        alert(
            Alert.AlertType.CONFIRMATION,
            heading,
            message,
            Stream.concat(buttons.stream(), Stream.of(ButtonType.CANCEL))
                .toArray(ButtonType[]::new));
    alert.setOnHidden(
        event -> {
          if (buttons.contains(alert.getResult())) {
            chosen.accept(buttons.indexOf(alert.getResult()));
          } else {
            cancelled.run();
          }
        });
    alert.show();
  }

  /** Shows a form. If accepting it throws {@link InputException}, it stays open with the reason. */
  public void form(String title, Runnable accept, Node... rows) {
    form(title, ButtonType.OK, accept, rows);
  }

  /** The same, with a button that says what it does. */
  @Internal
  public void form(String title, String verb, Runnable accept, Node... rows) {
    form(title, new ButtonType(verb, ButtonBar.ButtonData.OK_DONE), accept, rows);
  }

  private void form(String title, ButtonType button, Runnable accept, Node... rows) {
    Label error = Widgets.error();
    VBox content = new VBox(8, rows);
    content.getChildren().add(error);
    content.setPrefWidth(440);
    Dialog<ButtonType> dialog = dialog(title, content, button);
    Widgets.named("accept", dialog.getDialogPane().lookupButton(button))
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              try {
                accept.run();
              } catch (InputException e) {
                error.setText(e.getMessage());
                dialog.getDialogPane().getScene().getWindow().sizeToScene();
                event.consume();
              }
            });
    dialog.show();
    content.getChildren().stream()
        .filter(TextField.class::isInstance)
        .findFirst()
        .ifPresent(Node::requestFocus);
  }

  /** Shows a dialog whose button leaves it open, for work that ends later. */
  @Internal
  public Dialog<ButtonType> staying(String title, String verb, Node content, Runnable action) {
    ButtonType button = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
    Dialog<ButtonType> dialog = dialog(title, content, button);
    Widgets.named("accept", dialog.getDialogPane().lookupButton(button))
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              event.consume();
              action.run();
            });
    dialog.show();
    return dialog;
  }

  /** Shows an import whose button works while its outcome is ready, and passes that on. */
  @Internal
  public <T> Dialog<ButtonType> importing(
      String title,
      VBox content,
      ButtonType accept,
      ObservableValue<Optional<T>> ready,
      Job checking,
      Consumer<T> accepted) {
    content.setPrefWidth(IMPORT_WIDTH);
    content.setMinWidth(IMPORT_WIDTH);
    Dialog<ButtonType> dialog = dialog(title, content, accept);
    // Choices come and go as a file raises questions.
    content
        .needsLayoutProperty()
        .addListener((property, old, now) -> Platform.runLater(() -> fit(dialog)));
    Node button = Widgets.named("import", dialog.getDialogPane().lookupButton(accept));
    button.disableProperty().bind(ready.map(Optional::isEmpty));
    // While the button is off, the focus falls on Cancel, where Enter would close the dialog.
    button
        .disableProperty()
        .addListener(
            (property, old, off) -> {
              if (!off
                  && dialog
                      .getDialogPane()
                      .lookupButton(ButtonType.CANCEL)
                      .equals(button.getScene().getFocusOwner())) {
                button.requestFocus();
              }
            });
    dialog.setOnHidden(
        event -> {
          checking.cancel();
          ready.getValue().filter(outcome -> accept.equals(dialog.getResult())).ifPresent(accepted);
        });
    dialog.show();
    return dialog;
  }

  private static boolean isCramped(Dialog<ButtonType> dialog) {
    DialogPane pane = dialog.getDialogPane();
    Scene scene = pane.getScene();
    return dialog.isShowing()
        && (scene.getHeight() < pane.prefHeight(scene.getWidth()) - 2
            || scene.getWidth() < pane.minWidth(-1) - 2);
  }

  /** Makes a dialog as large as its contents need. It never shrinks, so its buttons do not jump. */
  private void fit(Dialog<ButtonType> dialog) {
    if (isCramped(dialog)) {
      Window window = dialog.getDialogPane().getScene().getWindow();
      window.sizeToScene();
      double lowest = owner.getY() + owner.getHeight() - dialog.getDialogPane().prefHeight(-1) - 40;
      dialog.setY(Math.max(owner.getY(), Math.min(dialog.getY(), lowest)));
    }
  }

  /** What a file holds, with the small map on its right. */
  static Node beside(Node contents, PlacesPreview map) {
    HBox.setHgrow(contents, Priority.ALWAYS);
    return new HBox(12, contents, map);
  }

  /** A message in a box of one height, however long it gets. */
  @Internal
  public static Node scrolling(Label message, double height) {
    ScrollPane pane = new ScrollPane(message);
    pane.setFitToWidth(true);
    pane.setFocusTraversable(false);
    pane.setMinHeight(height);
    pane.setPrefHeight(height);
    return pane;
  }

  /** Says how an import would go. A question is not shown as a fault. */
  @Internal
  public static void showOutcome(Label outcome, String message, boolean works, boolean asks) {
    outcome.setText(message);
    outcome.pseudoClassStateChanged(Styles.STATE_DANGER, !works && !asks);
    outcome.pseudoClassStateChanged(Styles.STATE_ACCENT, asks);
  }

  private Dialog<ButtonType> dialog(String title, Node content, ButtonType accept) {
    Dialog<ButtonType> dialog = new Dialog<>();
    adopt(dialog);
    dialog.setTitle(title);
    content.setStyle("-fx-padding: 14px 14px 0 14px");
    dialog.getDialogPane().setContent(content);
    dialog.getDialogPane().getButtonTypes().addAll(accept, ButtonType.CANCEL);
    return dialog;
  }

  private Alert alert(Alert.AlertType type, String heading, String message, ButtonType... buttons) {
    Alert alert = new Alert(type, message, buttons);
    adopt(alert);
    alert.setTitle("FieldPlan");
    alert.setHeaderText(heading);
    alert.getDialogPane().setMinHeight(DialogPane.USE_PREF_SIZE);
    alert.getDialogPane().setPrefWidth(500);
    return alert;
  }
}
