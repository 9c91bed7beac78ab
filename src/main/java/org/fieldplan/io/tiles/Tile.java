package org.fieldplan.io.tiles;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/** A square of the Web Mercator map, numbered from the north-west. */
public record Tile(int zoom, int column, int row) {
  private static final int DEEPEST = 19;
  private static final int MOST_IN_VIEW = 120;
  private static final double EQUATOR_METRES = 40_075_017;

  /** The tiles for a view between two corners in degrees, at about the given size of a pixel. */
  public static List<Tile> covering(Point northWest, Point southEast, double metresPerPixel) {
    return covering(northWest, southEast, metresPerPixel, 0, DEEPEST);
  }

  /** The same, from a source that has only some levels of zoom. */
  @Internal
  public static List<Tile> covering(
      Point northWest, Point southEast, double metresPerPixel, int shallowest, int deepest) {
    double wanted =
        Math.log(EQUATOR_METRES * Math.cos(Math.toRadians(northWest.y())) / 256 / metresPerPixel)
            / Math.log(2);
    int zoom = (int) Math.max(shallowest, Math.min(deepest, Math.round(wanted)));
    Tile first = at(northWest, zoom);
    Tile last = at(southEast, zoom);
    int columns = Math.floorMod(last.column - first.column, 1 << zoom) + 1;
    return IntStream.rangeClosed(first.row, last.row)
        .boxed()
        .flatMap(
            row ->
                IntStream.range(0, columns)
                    .mapToObj(i -> new Tile(zoom, (first.column + i) % (1 << zoom), row)))
        .limit(MOST_IN_VIEW)
        .toList();
  }

  /** The one that holds a longitude and latitude. */
  @Internal
  public static Tile at(Point degrees, int zoom) {
    int count = 1 << zoom;
    double north =
        Math.log(
            Math.tan(Math.PI / 4 + Math.toRadians(Math.max(-85, Math.min(85, degrees.y()))) / 2));
    return new Tile(
        zoom,
        Math.min(count - 1, (int) ((degrees.x() + 180) / 360 * count)),
        (int) ((1 - north / Math.PI) / 2 * count));
  }

  /** The longitude and latitude of a corner: 0, 0 is the north-west one and 1, 1 the south-east. */
  public Point corner(double east, double south) {
    double count = 1 << zoom;
    return new Point(
        (column + east) / count * 360 - 180,
        Math.toDegrees(Math.atan(Math.sinh(Math.PI * (1 - 2 * (row + south) / count)))));
  }
}
