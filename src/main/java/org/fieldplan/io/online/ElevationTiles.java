package org.fieldplan.io.online;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;

/** Heights from Copernicus GLO-30, which has a file for each square degree of land. */
public record ElevationTiles(Connection connection, URI root) {
  /** A pixel is never wider than this, in degrees of latitude or, up to 80°, of longitude. */
  private static final double PIXEL = 3.0 / 3_600;

  /** In metres, and NaN where there is no tile. */
  public double[] at(Places places, Progress progress) {
    List<String> names =
        places.degrees().stream()
            .flatMap(
                place ->
                    Stream.of(
                        place,
                        place.plus(PIXEL, 0),
                        place.plus(0, -PIXEL / 3),
                        place.plus(PIXEL, -PIXEL / 3)))
            .map(place -> new Point(Math.floor(place.x()), Math.floor(place.y())))
            .distinct()
            .map(ElevationTiles::name)
            .toList();
    double[] sums = new double[places.degrees().size()];
    double[] weights = new double[sums.length];
    Connection.each(
            names,
            (name, own) ->
                RemotePixels.read(
                    connection, Web.below(root, name + "/" + name + ".tif"), 0, places, own),
            progress)
        .forEach(tile -> tile.ifPresent(pixels -> pixels.addBilinear(sums, weights)));
    Arrays.setAll(sums, i -> sums[i] / weights[i]);
    return sums;
  }

  /**
   * By its south-west corner. A tile has the row of pixels on its north edge and the column on its
   * west edge.
   */
  private static String name(Point corner) {
    int east = Math.floorMod((int) corner.x() + 180, 360) - 180;
    return String.format(
        Locale.ROOT,
        "Copernicus_DSM_COG_10_%s%02d_00_%s%03d_00_DEM",
        corner.y() < 0 ? "S" : "N",
        Math.abs((int) corner.y()),
        east < 0 ? "W" : "E",
        Math.abs(east));
  }
}
