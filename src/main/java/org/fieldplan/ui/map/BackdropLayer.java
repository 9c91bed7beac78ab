package org.fieldplan.ui.map;

import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Backdrop;
import org.fieldplan.core.plan.Site;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/**
 * What lies under the field: an aerial picture or map tiles, once they are switched on, and the
 * project's image.
 */
final class BackdropLayer implements MapLayer {
  private final Runnable repaint;
  private final Job loading;
  private final TileLayer tiles;
  private final ReadOnlyStringWrapper credit = new ReadOnlyStringWrapper("");
  private final BooleanProperty pictured = new SimpleBooleanProperty();
  private final DoubleProperty heatOpacity = new SimpleDoubleProperty(0.65);
  private Optional<Backdrop> backdrop = Optional.empty();
  private Optional<Picture> image = Optional.empty();

  BackdropLayer(Workspace workspace, Runnable repaint) {
    tiles = new TileLayer(workspace, repaint);
    Changes.on(repaint, heatOpacity);
    this.repaint = repaint;
    loading = workspace.job("backdrop", workspace.notice()::set);
  }

  /** Whom the picture is by, or why there is none. */
  ReadOnlyStringProperty credit() {
    return credit.getReadOnlyProperty();
  }

  BooleanProperty aerial() {
    return tiles.aerial();
  }

  /** Whether there is any picture under the heatmap. */
  ReadOnlyBooleanProperty pictured() {
    return pictured;
  }

  /** From 0 to 1. It counts only over a picture. */
  DoubleProperty heatOpacity() {
    return heatOpacity;
  }

  void update(MapScene scene, Viewport viewport) {
    updateImage(Optional.ofNullable(scene.project().backdrop()));
    tiles.update(scene, viewport);
    pictured.set(tiles.showsAnything() || (image.isPresent() && scene.shows(Switch.IMAGE)));
    credit.set(tiles.credit());
  }

  private void updateImage(Optional<Backdrop> wanted) {
    if (wanted.equals(backdrop)) {
      return;
    }
    backdrop = wanted;
    image = Optional.empty();
    loading.cancel();
    wanted.ifPresent(
        found ->
            loading.start(
                "Loading the backdrop",
                run ->
                    new Picture(
                        Picture.image(UserFiles.pixels(found)),
                        found.topLeft(),
                        found.topRight(),
                        found.bottomLeft()),
                loaded -> {
                  image = Optional.of(loaded);
                  repaint.run();
                }));
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    tiles.paint(graphics, viewport, scene);
    if (scene.shows(Switch.IMAGE)) {
      image.ifPresent(found -> found.paint(graphics, viewport));
    }
    Site site = scene.project().site();
    if (site.georeference() != null && site.extent().isEmpty() && image.isEmpty()) {
      mark(graphics, viewport);
    }
  }

  /** Rings the place that was found, until a field is drawn. */
  private static void mark(GraphicsContext graphics, Viewport viewport) {
    Point found = new Point(0, 0);
    for (int width : new int[] {5, 2}) {
      graphics.setStroke(width == 2 ? Pen.INK : Color.WHITE);
      graphics.setLineWidth(width);
      graphics.strokeOval(viewport.x(found) - 8, viewport.y(found) - 8, 16, 16);
    }
  }
}
