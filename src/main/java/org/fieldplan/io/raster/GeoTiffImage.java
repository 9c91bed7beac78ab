package org.fieldplan.io.raster;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Crs;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A GeoTIFF that is open for reading, with the files beside it that say what its samples mean. */
public final class GeoTiffImage implements Closeable {
  private final ByteSource source;
  private final SideCars beside;
  private final TiffTags tags;
  private final TiffBlocks blocks;
  private final GeoKeys keys;

  private final Metadata metadata;

  /**
   * Squares of pixels, row by row, with NaN where there is no data.
   *
   * @param values the mean of each
   * @param firsts the first value in each, for classes, which have no mean
   * @param side of a square, in pixels
   */
  public record Cells(double[] values, double[] firsts, int columns, int side) {}

  GeoTiffImage(ByteSource source, SideCars beside) throws IOException {
    this.source = source;
    this.beside = beside;
    tags = TiffTags.first(source);
    blocks = new TiffBlocks(tags);
    keys = new GeoKeys(tags);
    metadata = new Metadata(tags, beside.auxiliary());
  }

  public static GeoTiffImage open(Path file) throws IOException {
    ByteSource source = ByteSource.of(file);
    try {
      return new GeoTiffImage(source, SideCars.of(file));
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  /** One that has no files beside it. */
  public static GeoTiffImage open(ByteSource source) throws IOException {
    return new GeoTiffImage(source, new SideCars(Optional.empty(), Optional.empty(), Map.of()));
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  public int width() {
    return blocks.width();
  }

  public int height() {
    return blocks.height();
  }

  /** A last band of transparency is not among them. */
  public List<Band> bands() throws IOException {
    return IntStream.range(0, blocks.bands() - (hasAlpha() ? 1 : 0)).mapToObj(this::band).toList();
  }

  private Band band(int index) {
    return metadata.band(index, blocks.bands() == 1 ? beside.classNames() : Map.of());
  }

  private boolean hasAlpha() throws IOException {
    double[] extra = tags.numbers(338);
    return blocks.bands() > 1
        && metadata
            .isAlpha(blocks.bands() - 1)
            .orElse(extra.length > 0 && extra[extra.length - 1] > 0);
  }

  /** Whether a band's values stand for the colours of a palette. */
  public boolean hasPalette(int band) throws IOException {
    return (band == 0 && tags.integer(262, 1) == 3) || metadata.hasPalette(band);
  }

  public boolean holdsIntegers() {
    return blocks.holdsIntegers();
  }

  public Optional<Crs> system() {
    return metadata.system().or(keys::system);
  }

  /**
   * From a column and a row, counted from the top left corner, to x and y; empty if the file does
   * not say.
   */
  public Optional<AffineTransformation> placement() throws IOException {
    if (metadata.placement().isPresent()) {
      return metadata.placement();
    }
    double[] matrix = tags.numbers(34_264);
    double[] scale = tags.numbers(33_550);
    double[] tie = tags.numbers(33_922);
    AffineTransformation found;
    if (matrix.length == 16) {
      found =
          new AffineTransformation(
              matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]);
    } else if (scale.length >= 2 && tie.length >= 6) {
      found =
          new AffineTransformation(
              scale[0], 0, tie[3] - scale[0] * tie[0], 0, -scale[1], tie[4] + scale[1] * tie[1]);
    } else {
      InputException.require(
          tie.length <= 6 && !metadata.hasControlPoints(),
          "It is placed by control points. Warp it to WGS 84 or UTM with a GIS, such as QGIS.");
      return Optional.empty();
    }
    return Optional.of(
        keys.pixelIsPoint()
            ? found.composeBefore(AffineTransformation.translationInstance(-0.5, -0.5))
            : found);
  }

  /**
   * A window of a band, from its first column and row up to those after its last, in at most so
   * many cells.
   */
  public Cells read(int band, int[] window, int most, Progress progress) throws IOException {
    int wide = window[2] - window[0];
    int high = window[3] - window[1];
    int side =
        IntStream.iterate(1, each -> each + 1)
            .filter(each -> ((wide - 1L) / each + 1) * ((high - 1) / each + 1) <= most)
            .findFirst()
            .orElseThrow();
    int columns = (wide - 1) / side + 1;
    double[] sums = new double[columns * ((high - 1) / side + 1)];
    int[] counts = new int[sums.length];
    double[] firsts = Vectors.filled(sums.length, Double.NaN);
    InputException.require(
        (double) wide * high <= 2e9,
        "The field covers more than the limit of 2,000 million of its pixels.");
    BitSet shown = shown(band, window, progress.silent());
    Band meaning = band(band);
    double noData = blocks.stored(meaning.noData());
    blocks.read(
        band,
        window,
        (row, column, values) -> {
          int line = row - window[1];
          for (int i = 0, at = column - window[0]; i < values.length; i++, at++) {
            int cell = line / side * columns + at / side;

            if (values[i] != noData && Math.abs(values[i]) < 1e30 && shown.get(line * wide + at)) {
              firsts[cell] =
                  counts[cell] == 0 ? values[i] * meaning.scale() + meaning.offset() : firsts[cell];
              sums[cell] += values[i];
              counts[cell]++;
            }
          }
        },
        progress);
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell] * meaning.scale() + meaning.offset());
    return new Cells(sums, firsts, columns, side);
  }

  /** The pixels of a window that no mask, transparency or colour for no data hides. */
  private BitSet shown(int band, int[] window, Progress progress) throws IOException {
    BitSet shown = new BitSet();
    double[] colour = metadata.noDataColour();
    if (colour.length == blocks.bands()) {
      for (int each = 0; each < colour.length; each++) {
        shown.or(blocks.otherThan(colour[each], each, window, progress));
      }
    } else {
      shown.set(0, (window[2] - window[0]) * (window[3] - window[1]));
    }
    if (hasAlpha()) {
      shown.and(blocks.otherThan(0, blocks.bands() - 1, window, progress));
    }
    Optional<TiffTags> own = tags.mask();
    if (own.isPresent()) {
      shown.and(unmasked(own.get(), band, window, progress));
    } else if (beside.mask().isPresent()) {
      Path file = beside.mask().get();
      InputFile.about(file, () -> maskedBy(file, band, window, progress)).ifPresent(shown::and);
    }
    return shown;
  }

  /** GDAL heeds a .msk only for the bands that it has flags for. */
  private Optional<BitSet> maskedBy(Path file, int band, int[] window, Progress progress)
      throws IOException {
    try (ByteSource bytes = ByteSource.of(file)) {
      TiffTags mask = TiffTags.first(bytes);
      return new Metadata(mask, Optional.empty())
              .item("INTERNAL_MASK_FLAGS_" + (band + 1))
              .isEmpty()
          ? Optional.empty()
          : Optional.of(unmasked(mask, band, window, progress));
    }
  }

  private BitSet unmasked(TiffTags image, int band, int[] window, Progress progress)
      throws IOException {
    TiffBlocks mask = new TiffBlocks(image);
    InputException.require(
        mask.width() == width()
            && mask.height() == height()
            && (mask.bands() == 1 || band < mask.bands()),
        "This mask is of another size than its raster. Remove it, or make it again.");
    return mask.otherThan(0, mask.bands() == 1 ? 0 : band, window, progress);
  }
}
