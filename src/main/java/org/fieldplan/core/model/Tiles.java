package org.fieldplan.core.model;

import java.util.List;
import org.fieldplan.core.Internal;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;

/**
 * Places grouped into compact tiles of one width. Short tiles are padded with copies of their first
 * place.
 *
 * @deprecated {@code Planner} and {@code Kriging} take places as they are
 */
@Deprecated
public final class Tiles {
  private final Kernel kernel;
  private final org.fieldplan.core.engine.gp.Tiles tiles;

  public Tiles(Kernel kernel, List<Point> places) {
    this(kernel, places, org.fieldplan.core.engine.gp.Tiles.groups(places));
  }

  /** Tiles of the given groups of indices, which together name each place once. */
  public Tiles(Kernel kernel, List<Point> places, List<int[]> groups) {
    this.kernel = kernel;
    tiles =
        new org.fieldplan.core.engine.gp.Tiles(
            GaussianProcess.of(kernel), places, kernel.output(), 0, groups);
  }

  @Internal
  public org.fieldplan.core.engine.gp.Tiles unwrapped() {
    return tiles;
  }

  /** The output that is asked about at these places. */
  public int output() {
    return tiles.output();
  }

  public List<Point> places() {
    return tiles.places();
  }

  public int count() {
    return tiles.count();
  }

  public int width() {
    return tiles.width();
  }

  public double[] u(int tile) {
    return tiles.batch(tile).us();
  }

  public double[] v(int tile) {
    return tiles.batch(tile).vs();
  }

  /** Whether a place is correlated with anything in a tile. */
  public boolean reaches(int tile, double u, double v) {
    return tiles.reaches(tile, u, v);
  }

  /** The correlations between a place and a tile; an empty row if they are all zero. */
  public double[] correlations(int tile, double u, double v) {
    return correlations(tile, u, v, output());
  }

  /** The same for a place of any output. */
  public double[] correlations(int tile, double u, double v, int output) {
    return reaches(tile, u, v)
        ? kernel.between(output, output()).correlations(u, v, u(tile), v(tile))
        : Vectors.ZERO;
  }

  /** The share of pairs of a tile and one of the given places that are correlated. */
  public double density(List<Point> places) {
    return tiles.density(places);
  }

  /** Values in the order of the places, laid out by tile, with zero for the padding. */
  public double[][] scatter(double[] values) {
    return tiles.scatter(values);
  }

  /** Values laid out by tile, in the order of the places. */
  public double[] gather(double[][] tiled) {
    return tiles.gather(tiled);
  }
}
