package org.fieldplan.io.write;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;

/** Layers on one grid of squares, as a GeoTIFF. */
@Internal
public final class LayerTiff {
  private LayerTiff() {}

  /** Its values run row by row from the north-west, with NaN for a gap. */
  @Internal
  public record Grid(String name, String unit, double[] values) {}

  /** The corner is the north-west one. */
  public static byte[] bytes(
      Crs system, Point corner, double side, int columns, List<Grid> grids, String credit) {
    int size = grids.get(0).values.length;
    int[] inside =
        IntStream.range(0, size)
            .filter(i -> grids.stream().anyMatch(grid -> !Double.isNaN(grid.values[i])))
            .toArray();
    return GeoTiff.bytes(
        new Raster(
            Optional.of(system),
            corner,
            new Point(side, side),
            columns,
            size / columns,
            Arrays.stream(inside)
                .mapToObj(i -> new Raster.Cell(i % columns, i / columns, corner))
                .toList()),
        grids.stream()
            .map(
                grid ->
                    new GeoTiff.Band(
                        grid.name,
                        grid.unit,
                        Arrays.stream(inside).mapToDouble(i -> grid.values[i]).toArray()))
            .toList(),
        credit);
  }
}
