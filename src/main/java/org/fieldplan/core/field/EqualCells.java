package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Cuts a region into compact cells of equal area, with the aim of Walvoort, Brus and de Gruijter
 * (2010). The cells are those of a power diagram: each centre moves to its cell's centroid, as in
 * k-means, while its weight rises or falls until the cell has its share (Balzer, Schlömer and
 * Deussen, 2009). So their edges are straight.
 */
@Internal
public final class EqualCells {
  private static final int MOVING_ROUNDS = 50;
  private static final int MOST_ROUNDS = 400;
  private static final double CLOSE_ENOUGH = 0.003;
  private static final int MOST_CORNERS = 300;

  private final Box box;

  /** Outlines anticlockwise and holes clockwise, so that their signed areas add up. */
  private final List<List<Point>> rings = new ArrayList<>();

  private final Point[] centres;
  private final double[] weights;

  private EqualCells(Region region, int count, Progress progress) {
    box = region.box().grown(1, 1);
    Geometry shape = region.shape();
    for (double slack = Math.sqrt(shape.getArea()) / 5_000;
        shape.getNumPoints() > MOST_CORNERS && slack < Math.sqrt(shape.getArea() / count) / 30;
        slack *= 2) {
      shape = TopologyPreservingSimplifier.simplify(shape, slack);
    }
    Polygons.areas(shape.norm().reverse()).forEach(area -> rings.addAll(area.rings()));
    List<Point> places =
        FieldGrid.of(region, Math.max(1_000, 30 * count), 0.21, false, List.of(), progress)
            .places();
    InputException.require(
        places.size() >= count, "The field is too narrow for " + count + " cells.");
    centres =
        Partition.of(places, count).stream()
            .map(group -> Partition.centroid(places, group))
            .toArray(Point[]::new);
    weights = new double[count];
  }

  public static List<Region> of(Region region, int count, Progress progress) {
    if (count == 1) {
      return List.of(region);
    }
    return new EqualCells(region, count, progress)
        .settle(progress).stream()
            .filter(cell -> cell.size() > 2)
            .map(
                cell ->
                    Polygons.common(
                        Polygons.FACTORY
                            .createMultiPointFromCoords(Polygons.closed(cell))
                            .convexHull(),
                        region.shape()))
            .filter(cell -> !cell.isEmpty())
            .map(Region::new)
            .toList();
  }

  /** The convex cells of the most even round. */
  private List<List<Point>> settle(Progress progress) {
    double share = rings.stream().mapToDouble(ring -> moments(ring)[0]).sum() / centres.length;
    double[] steps = new double[centres.length];
    double[] misses = new double[centres.length];
    List<List<Point>> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && least > CLOSE_ENOUGH; round++) {
      progress.check();
      List<List<Point>> cells = IntStream.range(0, centres.length).mapToObj(this::cell).toList();
      double worst = 0;
      for (int i = 0; i < centres.length; i++) {
        double[] own = inside(cells.get(i));
        double miss = share - own[0];
        // A cell whose area hardly answers, such as one that must reach across a road, takes longer
        // steps.
        steps[i] = round > 0 && miss / misses[i] > 0.97 ? Math.min(1e3, 1.2 * steps[i]) : 0.25;
        misses[i] = miss;
        weights[i] += steps[i] * miss;
        worst = Math.max(worst, Math.abs(miss) / share);
        centres[i] =
            round < MOVING_ROUNDS && own[0] > 1e-6 * share
                ? new Point(own[1] / own[0], own[2] / own[0])
                : centres[i];
      }
      if (round >= MOVING_ROUNDS && worst < least) {
        least = worst;
        best = cells;
      }
    }
    return best;
  }

  private List<Point> cell(int own) {
    List<Point> cell = box.outline().outline();
    Point centre = centres[own];
    for (int other = 0; other < centres.length; other++) {
      double dx = centres[other].x() - centre.x();
      double dy = centres[other].y() - centre.y();
      cell =
          other == own
              ? cell
              : clipped(
                  cell, centre, dx, dy, (dx * dx + dy * dy + weights[own] - weights[other]) / 2);
    }
    return cell;
  }

  /** The area of the region within a convex cell, and its moments in x and y. */
  private double[] inside(List<Point> cell) {
    double[] sum = new double[3];
    double turn = Math.signum(moments(cell)[0]);
    for (List<Point> ring : turn == 0 ? List.<List<Point>>of() : rings) {
      List<Point> part = ring;
      for (int i = 0; i < cell.size(); i++) {
        Point from = cell.get(i);
        Point to = cell.get((i + 1) % cell.size());
        // Rounding gives a very short edge any direction.
        part =
            from.distance(to) < 1e-6
                ? part
                : clipped(part, from, turn * (to.y() - from.y()), turn * (from.x() - to.x()), 0);
      }
      Vectors.add(sum, 1, moments(part));
    }
    return sum;
  }

  /**
   * The part of a ring where (p − origin)·(dx, dy) is at most a limit, by Sutherland and Hodgman.
   */
  private static List<Point> clipped(
      List<Point> ring, Point origin, double dx, double dy, double limit) {
    boolean cut = false;
    for (int i = 0; i < ring.size() && !cut; i++) {
      cut = beyond(ring.get(i), origin, dx, dy) > limit;
    }
    if (!cut) {
      return ring;
    }
    List<Point> kept = new ArrayList<>();
    Point from = ring.get(ring.size() - 1);
    for (Point to : ring) {
      double before = beyond(from, origin, dx, dy) - limit;
      double after = beyond(to, origin, dx, dy) - limit;
      if ((before > 0) != (after > 0)) {
        double along = before / (before - after);
        kept.add(from.plus(along * (to.x() - from.x()), along * (to.y() - from.y())));
      }
      if (after <= 0) {
        kept.add(to);
      }
      from = to;
    }
    return kept;
  }

  private static double beyond(Point place, Point origin, double dx, double dy) {
    return (place.x() - origin.x()) * dx + (place.y() - origin.y()) * dy;
  }

  /** About the ring's own first corner, since local metres may run to millions. */
  private static double[] moments(List<Point> ring) {
    double[] sum = new double[3];
    for (int i = 2; i < ring.size(); i++) {
      Point a = ring.get(0);
      Point b = ring.get(i - 1);
      Point c = ring.get(i);
      double area = ((b.x() - a.x()) * (c.y() - a.y()) - (c.x() - a.x()) * (b.y() - a.y())) / 2;
      sum[0] += area;
      sum[1] += area * (a.x() + b.x() + c.x()) / 3;
      sum[2] += area * (a.y() + b.y() + c.y()) / 3;
    }
    return sum;
  }
}
