package org.fieldplan.ui.map;

import javafx.scene.canvas.GraphicsContext;

/** One thing drawn on the map. A layer reads the scene and changes nothing. */
interface MapLayer {
  void paint(GraphicsContext graphics, Viewport viewport, MapScene scene);
}
