package org.fieldplan.ui.map;

import atlantafx.base.theme.Styles;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.fieldplan.app.ground.PracticeField;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.ui.state.Workspace;

/** The switch of the aerial picture, the slider that fades the heatmap over it, and the credits. */
final class PictureControls {
  private PictureControls() {}

  /**
   * The switch shows for a real place on Earth, and the slider while there is a heatmap and a
   * picture.
   */
  static Node card(Workspace workspace, BackdropLayer backdrop) {
    CheckBox aerial = new CheckBox("Aerial picture");
    aerial.setId("show-aerial");
    aerial.setTooltip(new Tooltip("Show the ground from above. This uses the internet."));
    aerial.selectedProperty().bindBidirectional(backdrop.aerial());
    BooleanProperty hasGround = new SimpleBooleanProperty();
    workspace.watchProject(
        project -> {
          aerial.setVisible(
              project.site().georeference() != null && !PracticeField.isGround(project));
          hasGround.set(project.site().extent().isPresent());
        });
    Slider slider = new Slider(0, 1, 0);
    slider.setId("heat-opacity");
    slider.setBlockIncrement(0.1);
    slider.setPrefWidth(90);
    slider.getStyleClass().add(Styles.SMALL);
    slider.setAccessibleText("Strength of the heatmap over the picture");
    slider.valueProperty().bindBidirectional(backdrop.heatOpacity());
    HBox fade = new HBox(6, new Label("Heatmap"), slider);
    fade.setAlignment(Pos.CENTER_LEFT);
    fade.visibleProperty().bind(backdrop.pictured().and(hasGround));
    HBox card = new HBox(12, fade, aerial);
    card.getChildren().forEach(each -> each.managedProperty().bind(each.visibleProperty()));
    card.visibleProperty().bind(aerial.visibleProperty().or(fade.visibleProperty()));
    card.getStyleClass().addAll("map-card", "switches");
    card.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
    return card;
  }

  /** Clicks pass through it, so that a corner can be drawn under it. */
  static Node credit(BackdropLayer backdrop) {
    Label credit = new Label();
    credit.setId("credit");
    credit.getStyleClass().add("credit");
    credit.setWrapText(true);
    credit.setMouseTransparent(true);
    credit.textProperty().bind(backdrop.credit());
    credit.visibleProperty().bind(backdrop.credit().isNotEmpty());
    return credit;
  }

  /** The free layers' credits are long, so they go below the map, where they cover no sample. */
  static Node layerCredits(Workspace workspace) {
    Label credits = new Label();
    credits.setId("layer-credits");
    credits.getStyleClass().add("credit");
    credits.setWrapText(true);
    credits.setMinWidth(0);
    credits.setMaxWidth(Double.MAX_VALUE);
    credits.visibleProperty().bind(credits.textProperty().isNotEmpty());
    credits.managedProperty().bind(credits.visibleProperty());
    workspace.watchProject(
        project -> credits.setText(String.join(". ", Origin.credits(project.site().layers()))));
    return credits;
  }
}
