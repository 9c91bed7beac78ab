package org.fieldplan.core.engine.gp;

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

  private final GaussianProcess process;
  private final int output;
  private final double reach;
  private final List<Point> places;
  private final int width;
  private final List<int[]> members;
  private final Batch[] batches;
  private final Box[] boxes;

  public Tiles(GaussianProcess process, List<Point> places, int output) {
    this(process, places, output, 0, groups(places));
  }

  /** Tiles of the given groups of indices, which together name each place once. */
  public Tiles(
      GaussianProcess process, List<Point> places, int output, double lift, List<int[]> groups) {
    this.process = process;
    this.output = output;
    this.places = places;
    reach = process.prior().reach(output);
    members = groups;
    width = groups.stream().mapToInt(group -> group.length).max().orElse(0);
    batches = new Batch[groups.size()];
    boxes = new Box[groups.size()];
    for (int t = 0; t < batches.length; t++) {
      int[] member = members.get(t);
      Point[] padded = new Point[width];
      Arrays.setAll(padded, j -> places.get(member[j < member.length ? j : 0]));
      batches[t] = process.at(Arrays.asList(padded), output, lift);
      DoubleSummaryStatistics u = Arrays.stream(batches[t].us()).summaryStatistics();
      DoubleSummaryStatistics v = Arrays.stream(batches[t].vs()).summaryStatistics();
      boxes[t] = new Box(u.getMin(), v.getMin(), u.getMax(), v.getMax());
    }
  }

  /** The usual groups for some places. */
  public static List<int[]> groups(List<Point> places) {
    int count = (places.size() + MOST_WIDTH - 1) / MOST_WIDTH;
    // An even number shares out equally on two cores.
    return Partition.of(places, count > 1 ? count + count % 2 : count);
  }

  /** The output that is asked about at these places. */
  public int output() {
    return output;
  }

  public List<Point> places() {
    return places;
  }

  public int count() {
    return batches.length;
  }

  public int width() {
    return width;
  }

  public Batch batch(int tile) {
    return batches[tile];
  }

  /** Whether a place is correlated with anything in a tile. */
  public boolean reaches(int tile, double u, double v) {
    return boxes[tile].squaredDistance(u, v) < reach * reach;
  }

  /** The covariances of a measurement with a tile; an empty row if they are all zero. */
  public double[] covariances(int tile, Batch measurements, int one) {
    return isNear(tile, measurements, one)
        ? measurements.covariances(one, batches[tile])
        : Vectors.ZERO;
  }

  /** The same, overwriting a spare row of the tiles' width, which a loop can use again. */
  public double[] covariances(int tile, Batch measurements, int one, double[] spare) {
    return isNear(tile, measurements, one)
        ? measurements.covariances(one, batches[tile], spare)
        : Vectors.ZERO;
  }

  private boolean isNear(int tile, Batch measurements, int one) {
    for (int core = measurements.firstCore(one); core < measurements.firstCore(one + 1); core++) {
      if (reaches(tile, measurements.us()[core], measurements.vs()[core])) {
        return true;
      }
    }
    return false;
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
            reaches(t, process.metric().u(places.get(i)), process.metric().v(places.get(i)))
                ? 1
                : 0;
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
