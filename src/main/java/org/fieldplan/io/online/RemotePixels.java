package org.fieldplan.io.online;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;

/**
 * The pixels of one band of a cloud-optimised GeoTIFF that lie around some places. Only their tiles
 * are fetched.
 */
public final class RemotePixels {
  private static final int MOST_PIXELS = 9_000_000;

  private final double[] values;
  private final int[] window;
  private final Band band;

  /** Each place's column and row, with a pixel's centre at a half. */
  private final List<Point> positions;

  private RemotePixels(GeoTiffImage image, int index, Places places, Progress progress)
      throws IOException, NoninvertibleTransformationException {
    AffineTransformation toPixels =
        image
            .placement()
            .orElseThrow(() -> new IOException("It does not say where it lies."))
            .getInverse();
    positions =
        places
            .in(image.system().orElseThrow(() -> new IOException("It names no coordinate system.")))
            .stream()
            .map(
                place -> toPixels.transform(new Coordinate(place.x(), place.y()), new Coordinate()))
            .map(pixel -> new Point(pixel.x, pixel.y))
            .toList();
    List<Point> near =
        positions.stream()
            .filter(
                pixel ->
                    pixel.x() > -1
                        && pixel.y() > -1
                        && pixel.x() < image.width() + 1
                        && pixel.y() < image.height() + 1)
            .toList();
    Box box = near.isEmpty() ? new Box(-2, -2, -2, -2) : Box.around(near);
    window =
        new int[] {
          (int) Math.max(0, box.west() - 0.5),
          (int) Math.max(0, box.south() - 0.5),
          (int) Math.min(image.width(), box.east() + 1.5),
          (int) Math.min(image.height(), box.north() + 1.5)
        };
    double count = (double) (window[2] - window[0]) * (window[3] - window[1]);
    Limits.check(count, MOST_PIXELS, "pixels of one picture");
    band = image.bands().get(Math.min(index, image.bands().size() - 1));
    values =
        count <= 0
            ? Vectors.ZERO
            : image
                .read(
                    Math.min(index, image.bands().size() - 1), window, Integer.MAX_VALUE, progress)
                .values();
  }

  /** Of a band, counted from 0. Empty if the server has no such file. */
  public static Optional<RemotePixels> read(
      Connection connection, URI address, int band, Places places, Progress progress) {
    return RemoteFile.open(connection, address, progress)
        .map(
            file -> {
              try (GeoTiffImage image = GeoTiffImage.open(file)) {
                return new RemotePixels(image, band, places, progress);
              } catch (IOException | NoninvertibleTransformationException | InputException e) {
                if (e instanceof InputException refusal
                    && String.valueOf(e.getMessage()).startsWith(address.getHost())) {
                  throw refusal;
                }
                file.forget();
                throw new InputException(
                    address.getHost()
                        + " sent a picture that could not be read, "
                        + Figures.shortened(address.getPath().replaceFirst(".*/(.*/)", "$1"))
                        + ". "
                        + e.getMessage(),
                    e);
              }
            });
  }

  private double at(int column, int row) {
    return column < window[0] || row < window[1] || column >= window[2] || row >= window[3]
        ? Double.NaN
        : values[(row - window[1]) * (window[2] - window[0]) + column - window[0]];
  }

  /**
   * The value of the pixel that each place lies in, or NaN. The catalogue's scale counts in place
   * of the file's own, so that none is applied twice.
   */
  public double[] nearest(Scene.Asset asset) {
    return positions.stream()
        .mapToDouble(
            pixel -> {
              double value = at((int) Math.floor(pixel.x()), (int) Math.floor(pixel.y()));
              double stored = (value - band.offset()) / band.scale();
              return Math.abs(stored - asset.noData()) < 1e-6
                  ? Double.NaN
                  : Double.isNaN(asset.scale()) ? value : stored * asset.scale() + asset.offset();
            })
        .toArray();
  }

  /**
   * Adds this file's part of each place's bilinear mean, so that the files on both sides of a seam
   * can share in it.
   */
  void addBilinear(double[] sums, double[] weights) {
    for (int i = 0; i < sums.length; i++) {
      Point pixel = positions.get(i).plus(-0.5, -0.5);
      for (int corner = 0; corner < 4; corner++) {
        int column = (int) Math.floor(pixel.x()) + corner % 2;
        int row = (int) Math.floor(pixel.y()) + corner / 2;
        double weight =
            Double.isNaN(at(column, row))
                ? 0
                : (1 - Math.abs(pixel.x() - column)) * (1 - Math.abs(pixel.y() - row));
        sums[i] += weight > 0 ? weight * at(column, row) : 0;
        weights[i] += weight;
      }
    }
  }
}
