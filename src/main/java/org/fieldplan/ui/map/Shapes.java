package org.fieldplan.ui.map;

import java.awt.geom.Path2D;
import java.util.List;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/** Ground shapes as Java 2D paths, for the pictures that are drawn off the JavaFX thread. */
final class Shapes {
  private Shapes() {}

  /** The closed rings, in the pixels of a picture that covers the box. */
  static Path2D of(List<List<Point>> rings, Box box, double width, double height) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        double x = (ring.get(i).x() - box.west()) / box.width() * width;
        double y = (box.north() - ring.get(i).y()) / box.height() * height;
        if (i == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
      path.closePath();
    }
    return path;
  }
}
