package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;

/**
 * A grid that is square to a coordinate system, with row 0 in the north.
 *
 * @param crs empty for local metres
 * @param corner the north-west corner, in that system
 * @param size a cell's width and height, in that system
 * @param inside the cells whose centres are in the field
 */
record Raster(
    Optional<Crs> crs, Point corner, Point size, int columns, int rows, List<Cell> inside) {
  /** A cell, and its centre in the site's metres. */
  record Cell(int column, int row, Point place) {}

  /** In the user's system if GeoTIFF can name it by code, and otherwise in WGS 84. */
  static Raster over(Region region, Optional<Frame> frame, double cellMetres, Progress progress) {
    Optional<Crs> crs =
        frame.map(
            found ->
                found.user().code().matches("EPSG:(\\d{4}|[12]\\d{4}|3[0-2]\\d{3})")
                    ? found.user()
                    : Crs.WGS84);
    UnaryOperator<Point> out =
        place ->
            frame
                .map(
                    found ->
                        crs.orElseThrow().fromLongitudeLatitude(found.toLongitudeLatitude(place)))
                .orElse(place);
    Box box = Box.around(region.box().outline().outline().stream().map(out).toList());
    Point middle = region.box().centre();
    double width =
        Figures.rounded(out.apply(middle).distance(out.apply(middle.plus(cellMetres, 0))), 3);
    double height =
        crs.filter(Crs::isDegrees).isPresent()
            ? Figures.rounded(out.apply(middle).distance(out.apply(middle.plus(0, cellMetres))), 3)
            : width;
    Point corner =
        new Point(Math.floor(box.west() / width) * width, Math.ceil(box.north() / height) * height);
    int columns = (int) Math.ceil((box.east() - corner.x()) / width);
    int rows = (int) Math.ceil((corner.y() - box.south()) / height);
    InputException.require(
        (double) columns * rows < 1e7,
        "The field straddles the date line, which a map in degrees cannot. Bring it in with a UTM system.");
    List<Cell> inside = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      progress.report((double) row / rows);
      for (int column = 0; column < columns; column++) {
        Point centre = corner.plus((column + 0.5) * width, -(row + 0.5) * height);
        Point place =
            frame
                .map(
                    found ->
                        found.fromLongitudeLatitude(crs.orElseThrow().toLongitudeLatitude(centre)))
                .orElse(centre);
        if (region.contains(place)) {
          inside.add(new Cell(column, row, place));
        }
      }
    }
    InputException.require(
        !inside.isEmpty(), "No cell's centre lies in the field. Make the cells smaller.");
    return new Raster(crs, corner, new Point(width, height), columns, rows, inside);
  }
}
