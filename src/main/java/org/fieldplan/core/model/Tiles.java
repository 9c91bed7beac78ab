package org.fieldplan.core.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/**
 * Places grouped into compact tiles of one width. A tile fits in the processor's cache, is the unit
 * of parallel work, and is skipped whole by a sample that is too far away to matter. Short tiles
 * are padded with copies of their first place.
 */
public final class Tiles {
  private static final int MOST_WIDTH = 256;

  private final Kernel kernel;
  private final double reach;
  private final List<Point> places;
  private final int width;
  private final List<int[]> members;
  private final double[][] us;
  private final double[][] vs;
  private final Box[] boxes;

  public Tiles(Kernel kernel, List<Point> places) {
    this(kernel, places, Partition.of(places, tilesFor(places.size())));
  }

  /** Tiles of the given groups of indices, which together name each place once. */
  public Tiles(Kernel kernel, List<Point> places, List<int[]> groups) {
    this.kernel = kernel;
    reach = kernel.reach();
    this.places = places;
    members = groups;
    int count = groups.size();
    width = groups.stream().mapToInt(group -> group.length).max().orElse(0);
    us = new double[count][width];
    vs = new double[count][width];
    boxes = new Box[count];
    for (int t = 0; t < count; t++) {
      int[] member = members.get(t);
      for (int j = 0; j < width; j++) {
        Point place = places.get(member[j < member.length ? j : 0]);
        us[t][j] = kernel.metric().u(place);
        vs[t][j] = kernel.metric().v(place);
      }
      DoubleSummaryStatistics u = Arrays.stream(us[t]).summaryStatistics();
      DoubleSummaryStatistics v = Arrays.stream(vs[t]).summaryStatistics();
      boxes[t] = new Box(u.getMin(), v.getMin(), u.getMax(), v.getMax());
    }
  }

  private static int tilesFor(int places) {
    int count = (places + MOST_WIDTH - 1) / MOST_WIDTH;
    // An even number shares out equally on two cores.
    return count > 1 ? count + count % 2 : count;
  }

  /** The output that is asked about at these places. */
  public int output() {
    return kernel.output();
  }

  public List<Point> places() {
    return places;
  }

  public int count() {
    return us.length;
  }

  public int width() {
    return width;
  }

  public double[] u(int tile) {
    return us[tile];
  }

  public double[] v(int tile) {
    return vs[tile];
  }

  /** Whether a place is correlated with anything in a tile. */
  public boolean reaches(int tile, double u, double v) {
    return boxes[tile].squaredDistance(u, v) < reach * reach;
  }

  /** The correlations between a place and a tile; an empty row if they are all zero. */
  public double[] correlations(int tile, double u, double v) {
    return correlations(tile, u, v, kernel.output());
  }

  /** The same for a place of any output. */
  public double[] correlations(int tile, double u, double v, int output) {
    return reaches(tile, u, v)
        ? kernel.between(output, kernel.output()).correlations(u, v, us[tile], vs[tile])
        : Vectors.ZERO;
  }

  /**
   * The share of pairs of a tile and one of the given places that are correlated, from a sample.
   */
  public double density(List<Point> places) {
    int pairs = 0;
    int near = 0;
    for (int i = 0; i < places.size(); i += 1 + places.size() / 200) {
      for (int t = 0; t < count(); t++) {
        pairs++;
        near +=
            reaches(t, kernel.metric().u(places.get(i)), kernel.metric().v(places.get(i))) ? 1 : 0;
      }
    }
    return (near + 1.0) / (pairs + 1);
  }

  /** Values in the order of the places, laid out by tile, with zero for the padding. */
  public double[][] scatter(double[] values) {
    double[][] tiled = new double[count()][width];
    for (int t = 0; t < count(); t++) {
      int[] member = members.get(t);
      for (int j = 0; j < member.length; j++) {
        tiled[t][j] = values[member[j]];
      }
    }
    return tiled;
  }

  /** Values laid out by tile, in the order of the places. */
  public double[] gather(double[][] tiled) {
    double[] values = new double[places.size()];
    for (int t = 0; t < count(); t++) {
      int[] member = members.get(t);
      for (int j = 0; j < member.length; j++) {
        values[member[j]] = tiled[t][j];
      }
    }
    return values;
  }
}
