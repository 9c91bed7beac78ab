package org.fieldplan.io.write;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/**
 * A rectangle of a page, and the ground that it shows with north up.
 *
 * @param paper in points from the page's bottom left
 * @param scale points to a metre
 */
record MapWindow(Rectangle2D paper, Point centre, double scale) {
  /** Round the ground, for the names of places at its edge. */
  static final double PADDING = 22;

  /** One place still needs some ground round it. */
  private static final double LEAST_METRES = 10;

  static MapWindow showing(Box ground, Rectangle2D paper) {
    return new MapWindow(
        paper,
        ground.centre(),
        Math.min(
            (paper.getWidth() - 2 * PADDING) / Math.max(LEAST_METRES, ground.width()),
            (paper.getHeight() - 2 * PADDING) / Math.max(LEAST_METRES, ground.height())));
  }

  /** The height at which some ground fills a width. */
  static double heightFor(Box ground, double width) {
    return 2 * PADDING
        + (width - 2 * PADDING)
            * Math.max(LEAST_METRES, ground.height())
            / Math.max(LEAST_METRES, ground.width());
  }

  double x(Point place) {
    return paper.getCenterX() + (place.x() - centre.x()) * scale;
  }

  double y(Point place) {
    return paper.getCenterY() + (place.y() - centre.y()) * scale;
  }

  Point ground(double x, double y) {
    return centre.plus((x - paper.getCenterX()) / scale, (y - paper.getCenterY()) / scale);
  }

  boolean shows(Point place) {
    return paper.contains(x(place), y(place));
  }

  Path2D line(List<Point> places) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    places.stream().limit(1).forEach(place -> path.moveTo(x(place), y(place)));
    places.stream().skip(1).forEach(place -> path.lineTo(x(place), y(place)));
    return path;
  }

  Path2D shape(Area area) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> ring : area.rings()) {
      path.append(line(ring), false);
      path.closePath();
    }
    return path;
  }
}
