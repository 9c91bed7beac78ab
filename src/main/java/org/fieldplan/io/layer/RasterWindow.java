package org.fieldplan.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.raster.GeoTiffImage;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.read.WorldImage;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;

/** The pixels of a raster that lie over a field, and where they are. */
final class RasterWindow {
  private final GeoTiffImage image;
  private final AffineTransformation toFile;
  private final Source source;
  private final FieldExtent extent;

  /** The first column and row, and those after the last. */
  private final int[] pixels;

  RasterWindow(Path file, GeoTiffImage image, Site site, LayerFile.Reading reading)
      throws IOException {
    this.image = image;
    Optional<AffineTransformation> own = image.placement();
    toFile = own.isPresent() ? own.get() : WorldImage.placement(file);
    source = reading.system().apply(source(file));
    // A system that cannot be converted under its own name cannot be under another.
    InputException.require(
        source.doubt().isEmpty(),
        source.doubt().contains("QGIS")
            ? source.doubt().replace("Save the file in", "Reproject the raster to")
            : source.doubt() + " Reproject the raster to WGS 84 or UTM with a GIS, such as QGIS.");
    extent = new FieldExtent(site, source, reading.notes());
    pixels = pixels(image, toFile, extent);
  }

  GeoTiffImage.Cells read(int band, int most, Progress progress) throws IOException {
    return image.read(band, pixels, most, progress);
  }

  /** The raster's own system or the one that the user gave; null if there is neither. */
  @Nullable Crs system() {
    return source.features().get(0).crs();
  }

  /** The corner that lies so many cells across and down, in the file's coordinates. */
  Point corner(GeoTiffImage.Cells cells, double across, double down) {
    return at(
        toFile,
        Math.min(pixels[0] + across * cells.side(), pixels[2]),
        Math.min(pixels[1] + down * cells.side(), pixels[3]));
  }

  /** The centre of a cell, in the site's metres. */
  Point centre(GeoTiffImage.Cells cells, int cell) {
    return extent.metres(
        at(
            toFile,
            Math.min(pixels[0] + (cell % cells.columns() + 0.5) * cells.side(), pixels[2] - 0.5),
            Math.min(
                pixels[1] + (Math.floorDiv(cell, cells.columns()) + 0.5) * cells.side(),
                pixels[3] - 0.5)));
  }

  /** The longer side of a pixel. */
  double pixelMetres() {
    Point corner = extent.metres(at(toFile, pixels[0], pixels[1]));
    return Math.max(
        corner.distance(extent.metres(at(toFile, pixels[0] + 1, pixels[1]))),
        corner.distance(extent.metres(at(toFile, pixels[0], pixels[1] + 1))));
  }

  /** Its middle and two corners, in the system that it or a .prj beside it name. */
  private Source source(Path file) throws IOException {
    Optional<Path> wkt = InputFile.sibling(file, "prj");
    String text = wkt.isPresent() ? Text.decode(InputFile.bytes(wkt.get())) : "";
    List<Point> places =
        DoubleStream.of(0, 0.5, 1)
            .mapToObj(share -> at(toFile, share * image.width(), share * image.height()))
            .toList();
    try {
      Crs crs = image.system().orElseGet(() -> text.isEmpty() ? null : Crs.ofWkt(text));
      return new Source(
          file, List.of(Feature.ofPoints("", crs, places)), "", false, List.of(), List.of());
    } catch (InputException e) {
      return new Source(
          file,
          List.of(Feature.ofPoints("", null, places)),
          String.valueOf(e.getMessage()),
          false,
          List.of(),
          List.of());
    }
  }

  /** The first column and row over the field, and those after the last. */
  private static int[] pixels(GeoTiffImage image, AffineTransformation toFile, FieldExtent window) {
    try {
      AffineTransformation toPixels = toFile.getInverse();
      Box box =
          Box.around(
              window.box().outline().outline().stream()
                  .map(corner -> at(toPixels, corner.x(), corner.y()))
                  .toList());
      int[] pixels = {
        (int) Math.max(0, Math.floor(box.west())),
        (int) Math.max(0, Math.floor(box.south())),
        (int) Math.min(image.width(), Math.ceil(box.east())),
        (int) Math.min(image.height(), Math.ceil(box.north()))
      };
      if (pixels[0] >= pixels[2] || pixels[1] >= pixels[3]) {
        throw window.missed(new Point(0, 0));
      }
      return pixels;
    } catch (NoninvertibleTransformationException e) {
      throw new InputException("Its pixels have no size.", e);
    }
  }

  private static Point at(AffineTransformation change, double x, double y) {
    Coordinate place = change.transform(new Coordinate(x, y), new Coordinate());
    return new Point(place.x, place.y);
  }
}
