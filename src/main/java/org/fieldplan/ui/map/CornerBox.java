package org.fieldplan.ui.map;

import java.util.Objects;
import java.util.Optional;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fieldplan.app.drawing.TypedCorners;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Sketch;
import org.fieldplan.ui.state.Workspace;

/** The box for typing corners, which shows while an outline tool is chosen. */
final class CornerBox extends TextField {
  private final MapView map;

  CornerBox(Workspace workspace, MapView map) {
    this.map = map;
    Sketch sketch = workspace.session().sketch();
    setId("corner");
    setAccessibleText("Type a corner");
    setMinWidth(90);
    setTooltip(
        new Tooltip(
            "Type a corner and press Enter, or paste a list with a corner on each line.\nEnter in the empty box closes the outline. The key T leads here."));
    visibleProperty().bind(map.tool().map(Tool::drawsOutline));
    managedProperty().bind(visibleProperty());
    Runnable prompt =
        () ->
            setPromptText(
                "Or type "
                    + TypedCorners.prompt(
                        workspace.project(), sketch.corners(), workspace.units()));
    workspace.watchProject(project -> prompt.run());
    Changes.on(prompt, sketch.cornersProperty());
    Changes.on(this::clear, map.tool());
    Changes.on(() -> sketch.fault().set(""), focusedProperty());
    setOnAction(
        event -> {
          if (getText().isBlank() && !sketch.corners().isEmpty()) {
            map.outlining().finish();
          } else if (map.outlining().type(getText())) {
            clear();
          }
        });
    // The sketch ends at the last typed corner, and not where the mouse was left.
    focusedProperty().addListener((property, old, now) -> map.cursor().set(Optional.empty()));
    addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            map.requestFocus();
            event.consume();
          }
        });
    map.addEventHandler(KeyEvent.KEY_TYPED, this::typedOnMap);
  }

  /** A number that is typed on the map starts a corner here. */
  private void typedOnMap(KeyEvent event) {
    if (isVisible()
        && !event.isShortcutDown()
        && !event.isAltDown()
        && event.getCharacter().matches("[-\\dtT]")) {
      requestFocus();
      appendText(event.getCharacter().replaceAll("[tT]", ""));
      event.consume();
    }
  }

  /** A list goes straight onto the map, since the box would run its lines together. */
  @Override
  public void paste() {
    String text = Objects.toString(Clipboard.getSystemClipboard().getString(), "").strip();
    if (text.lines().count() > 1) {
      map.outlining().type(text);
    } else {
      replaceSelection(text.replace('\t', ' '));
    }
  }
}
