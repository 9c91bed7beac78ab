package org.fieldplan.core.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;

/**
 * Prediction points for "whole field": the centres of square cells. A cell that the edge cuts
 * counts by the part of it that is inside. Errors are largest on the edge itself, so points along
 * it can be added; they weigh nothing in the average and count only for the worst case.
 */
public final class FieldGrid {
  private static final int PROBES = 4;

  private final Region region;
  private final double cell;
  private final Point origin;
  private final List<Point> places = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();

  private record Cell(long column, long row) {}

  private FieldGrid(Region region, int count, double offset) {
    this.region = region;
    // A long thin field gets wider cells, or those on its edge alone would far exceed the count.
    cell = Math.max(Math.sqrt(region.squareMetres() / count), region.edgeLength() / (2.0 * count));
    origin = region.box().centre().plus(offset * cell, offset * cell);
  }

  /** About {@code count} points, on a grid that is moved by the given share of a cell. */
  public static PredictionPoints of(
      Region region,
      int count,
      double offset,
      boolean withEdge,
      List<PriorityZone> zones,
      Progress progress) {
    FieldGrid grid = new FieldGrid(region, count, offset);
    grid.fill(progress);
    if (grid.places.isEmpty()) {
      grid.alongEdge(grid.cell).forEach(place -> grid.add(place, 1));
    }
    if (withEdge) {
      grid.alongEdge(grid.cell).forEach(place -> grid.add(place, 0));
    }
    return PredictionPoints.of(
        grid.places, grid.shares.stream().mapToDouble(share -> share).toArray(), zones, grid.cell);
  }

  private void fill(Progress progress) {
    Set<Cell> cut = new HashSet<>();
    alongEdge(cell / PROBES).forEach(place -> cut.add(cellOf(place)));
    // Every row is inside only between cells that the edge cuts, which spares the empty ground.
    List<Cell> sorted =
        cut.stream()
            .sorted(Comparator.comparingLong(Cell::row).thenComparingLong(Cell::column))
            .toList();
    for (int i = 0; i < sorted.size(); i++) {
      progress.check();
      Cell start = sorted.get(i);
      addInsidePart(start);
      boolean rowGoesOn = i + 1 < sorted.size() && sorted.get(i + 1).row == start.row;
      if (rowGoesOn && region.contains(at(start.column + 1.5, start.row + 0.5))) {
        for (long column = start.column + 1; column < sorted.get(i + 1).column; column++) {
          Point centre = at(column + 0.5, start.row + 0.5);
          if (region.contains(centre)) {
            add(centre, 1);
          }
        }
      }
    }
  }

  private void addInsidePart(Cell cut) {
    List<Point> inside = new ArrayList<>();
    for (int i = 0; i < PROBES; i++) {
      for (int j = 0; j < PROBES; j++) {
        Point probe = at(cut.column + (i + 0.5) / PROBES, cut.row + (j + 0.5) / PROBES);
        if (region.contains(probe)) {
          inside.add(probe);
        }
      }
    }
    if (!inside.isEmpty()) {
      Point centroid = Partition.centroid(inside, IntStream.range(0, inside.size()).toArray());
      add(
          region.contains(centroid) ? centroid : inside.get(centroid.indexOfNearest(inside)),
          inside.size() / (double) (PROBES * PROBES));
    }
  }

  /** Places on every ring at most a step apart, with each corner that is not close to the last. */
  private List<Point> alongEdge(double step) {
    List<Point> edge = new ArrayList<>();
    for (Area area : region.areas()) {
      for (List<Point> ring : area.rings()) {
        edge.add(ring.get(0));
        for (int i = 0; i < ring.size(); i++) {
          Point from = ring.get(i);
          Point to = ring.get((i + 1) % ring.size());
          double steps = Math.ceil(from.distance(to) / step);
          for (int s = 0; s < steps; s++) {
            Point place =
                from.plus((to.x() - from.x()) * s / steps, (to.y() - from.y()) * s / steps);
            if (place.distance(edge.get(edge.size() - 1)) >= step / 3) {
              edge.add(place);
            }
          }
        }
      }
    }
    return edge;
  }

  private Cell cellOf(Point place) {
    return new Cell(
        (long) Math.floor((place.x() - origin.x()) / cell),
        (long) Math.floor((place.y() - origin.y()) / cell));
  }

  private Point at(double column, double row) {
    return origin.plus(column * cell, row * cell);
  }

  private void add(Point place, double share) {
    places.add(place);
    shares.add(share);
  }
}
