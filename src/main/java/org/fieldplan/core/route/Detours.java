package org.fieldplan.core.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Shortest walks between stops around the no-go areas and the holes in the boundary, by a
 * visibility graph on their corners. A stop with no way round is joined by a straight line.
 */
final class Detours {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int MOST_CORNERS = 400;
  private static final double BLOCKED = Double.POSITIVE_INFINITY;

  private final List<Point> stops;
  private final Envelope extent;
  private final PreparedGeometry obstacles;
  private final List<Point> corners;

  /** Between corners: the length of the shortest walk, and the next corner on it. */
  private final double[][] walks;

  private final int[][] next;

  /** From each stop to each corner: in a straight line, and by the shortest walk. */
  private final double[][] seen;

  private final double[][] reached;

  Detours(Geometry noGo, List<Point> stops, Progress progress) {
    this.stops = stops;
    extent = noGo.getEnvelopeInternal();
    // Shrinking lets a walk run along an edge.
    obstacles = PreparedGeometryFactory.prepare(noGo.buffer(-0.01));
    corners = corners(noGo);
    int size = corners.size();
    walks = sightLines(corners, progress);
    next = new int[size][];
    Arrays.setAll(next, i -> IntStream.range(0, size).toArray());
    for (int via = 0; via < size; via++) {
      progress.check();
      for (int i = 0; i < size; i++) {
        relax(i, via);
      }
    }
    seen = sightLines(stops, progress);
    reached = new double[stops.size()][size];
    for (int s = 0; s < reached.length; s++) {
      progress.check();
      for (int c = 0; c < size; c++) {
        reached[s][c] = shortest(seen[s], walks[c]);
      }
    }
  }

  double metres(int from, int to) {
    double straight = sightLine(stops.get(from), stops.get(to));
    double around = straight < BLOCKED ? straight : shortest(reached[from], seen[to]);
    return around < BLOCKED ? around : stops.get(from).distance(stops.get(to));
  }

  /** The corners passed between two stops. */
  List<Point> turns(int from, int to) {
    if (sightLine(stops.get(from), stops.get(to)) < BLOCKED
        || shortest(reached[from], seen[to]) == BLOCKED) {
      return List.of();
    }
    int last = via(reached[from], seen[to]);
    int corner = via(seen[from], walks[last]);
    List<Point> turns = new ArrayList<>(List.of(corners.get(corner)));
    while (corner != last) {
      corner = next[corner][last];
      turns.add(corners.get(corner));
    }
    return turns;
  }

  /** A step of the Floyd–Warshall algorithm. */
  private void relax(int from, int via) {
    for (int to = 0; walks[from][via] < BLOCKED && to < walks.length; to++) {
      if (walks[from][via] + walks[via][to] < walks[from][to] - 1e-9) {
        walks[from][to] = walks[from][via] + walks[via][to];
        next[from][to] = next[from][via];
      }
    }
  }

  private static double shortest(double[] first, double[] second) {
    if (first.length == 0) {
      return BLOCKED;
    }
    int via = via(first, second);
    return first[via] + second[via];
  }

  private static int via(double[] first, double[] second) {
    int best = 0;
    double least = BLOCKED;
    for (int c = 0; c < first.length; c++) {
      if (first[c] + second[c] < least) {
        least = first[c] + second[c];
        best = c;
      }
    }
    return best;
  }

  private double[][] sightLines(List<Point> places, Progress progress) {
    return places.stream()
        .map(
            place -> {
              progress.check();
              return corners.stream().mapToDouble(corner -> sightLine(place, corner)).toArray();
            })
        .toArray(double[][]::new);
  }

  private double sightLine(Point a, Point b) {
    Coordinate[] ends = {new Coordinate(a.x(), a.y()), new Coordinate(b.x(), b.y())};
    return !a.equals(b)
            && extent.intersects(ends[0], ends[1])
            && obstacles.intersects(FACTORY.createLineString(ends))
        ? BLOCKED
        : a.distance(b);
  }

  /** The corners themselves or, if there are too many, those of a simpler outline just outside. */
  private static List<Point> corners(Geometry noGo) {
    Geometry outline = noGo;
    for (double slack = 0.05; outline.getNumPoints() > MOST_CORNERS; slack *= 2) {
      outline = DouglasPeuckerSimplifier.simplify(noGo.buffer(1.5 * slack, 2), slack);
    }
    return Arrays.stream(outline.getCoordinates())
        .map(corner -> new Point(corner.x, corner.y))
        .distinct()
        .toList();
  }
}
