package org.fieldplan.io.write;

import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds room on a map for names, so that none covers a marker or another name. */
final class FreeRoom {
  /** Right and left first, then above and below, then the corners. */
  private static final int[][] SIDES = {
    {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}
  };

  /** How many places are tried along each side of a shape. */
  private static final int STEPS = 16;

  private final Rectangle2D paper;
  private final Quadtree taken = new Quadtree();

  FreeRoom(Rectangle2D paper) {
    this.paper = paper;
  }

  void take(Rectangle2D box) {
    taken.insert(envelope(box), box);
  }

  /** Takes room of some size at a gap from a place. Of the free sides, the emptiest is chosen. */
  Optional<Rectangle2D> beside(double x, double y, double gap, Rectangle2D size) {
    Optional<Rectangle2D> found =
        Arrays.stream(SIDES)
            .map(
                side -> {
                  double reach = side[0] * side[1] == 0 ? gap : 0.8 * gap;
                  return centred(
                      x + side[0] * (reach + size.getWidth() / 2),
                      y + side[1] * (reach + size.getHeight() / 2),
                      size);
                })
            .filter(this::isFree)
            .min(Comparator.comparingLong(box -> met(grown(box, 4))));
    found.ifPresent(this::take);
    return found;
  }

  /** Takes room near the middle of what shows of a shape: wholly inside it, if that is asked. */
  Optional<Rectangle2D> within(Shape shape, Rectangle2D size, boolean wholly) {
    Rectangle2D bounds = shape.getBounds2D().createIntersection(paper);
    Optional<Rectangle2D> found =
        IntStream.range(0, bounds.isEmpty() ? 0 : STEPS * STEPS)
            .mapToObj(
                i ->
                    new Point2D.Double(
                        bounds.getX() + bounds.getWidth() * (i % STEPS + 0.5) / STEPS,
                        bounds.getY()
                            + bounds.getHeight() * (Math.floorDiv(i, STEPS) + 0.5) / STEPS))
            .sorted(
                Comparator.comparingDouble(
                    at -> at.distance(bounds.getCenterX(), bounds.getCenterY())))
            .map(at -> centred(at.x, at.y, size))
            .filter(this::isFree)
            .filter(
                box ->
                    wholly
                        ? shape.contains(box)
                        : shape.contains(box.getCenterX(), box.getCenterY()))
            .findFirst();
    found.ifPresent(this::take);
    return found;
  }

  static Rectangle2D centred(double x, double y, Rectangle2D size) {
    return new Rectangle2D.Double(
        x - size.getWidth() / 2, y - size.getHeight() / 2, size.getWidth(), size.getHeight());
  }

  static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }

  private boolean isFree(Rectangle2D box) {
    return paper.contains(box) && met(box) == 0;
  }

  private long met(Rectangle2D box) {
    List<?> near = taken.query(envelope(box));
    return near.stream().filter(other -> box.intersects((Rectangle2D) other)).count();
  }

  private static Envelope envelope(Rectangle2D box) {
    return new Envelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
  }
}
