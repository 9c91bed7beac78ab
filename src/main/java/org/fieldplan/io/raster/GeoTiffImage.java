package org.fieldplan.io.raster;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.io.crs.Crs;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A GeoTIFF that is open for reading. */
public final class GeoTiffImage {
  private static final Pattern ITEM =
      Pattern.compile(
          "<Item name=\"(DESCRIPTION|SCALE|OFFSET)\" sample=\"(\\d{1,4})\"[^>]*>([^<]*)<");

  private final TiffTags tags;
  private final TiffBlocks blocks;
  private final GeoKeys keys;

  /** GDAL's descriptions, scales and offsets, by kind and band. */
  private final Map<String, String> items = new HashMap<>();

  /**
   * Means over squares of pixels, row by row, with NaN where there is no data.
   *
   * @param side of a square, in pixels
   */
  public record Cells(double[] values, int columns, int side) {}

  public GeoTiffImage(FileChannel channel) throws IOException {
    tags = new TiffTags(channel);
    blocks = new TiffBlocks(tags);
    keys = new GeoKeys(tags);
    ITEM.matcher(tags.text(42_112))
        .results()
        .forEach(item -> items.put(item.group(1) + item.group(2), item.group(3).strip()));
  }

  public int width() {
    return blocks.width();
  }

  public int height() {
    return blocks.height();
  }

  /** Each band's description, which may be empty. A last band of transparency is not among them. */
  public List<String> bands() throws IOException {
    return IntStream.range(0, blocks.bands() - (isMasked() ? 1 : 0))
        .mapToObj(band -> items.getOrDefault("DESCRIPTION" + band, ""))
        .toList();
  }

  private boolean isMasked() throws IOException {
    double[] extra = tags.numbers(338);
    return blocks.bands() > 1 && extra.length > 0 && extra[extra.length - 1] > 0;
  }

  /** Whether its values stand for the colours of a palette. */
  public boolean hasClasses() throws IOException {
    return tags.integer(262, 1) == 3;
  }

  public Optional<Crs> system() {
    return keys.system();
  }

  /**
   * From a column and a row, counted from the top left corner, to x and y; empty if the file does
   * not say.
   */
  public Optional<AffineTransformation> placement() throws IOException {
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
    BitSet hidden = new BitSet();
    InputException.require(
        (double) wide * high <= 2e9,
        "The field covers more than the limit of 2,000 million of its pixels.");
    if (isMasked()) {
      blocks.read(
          blocks.bands() - 1,
          window,
          (row, column, values) ->
              IntStream.range(0, values.length)
                  .filter(i -> values[i] == 0)
                  .forEach(i -> hidden.set((row - window[1]) * wide + column + i - window[0])),
          progress.silent());
    }
    double noData = blocks.stored(number(tags.text(42_113), Double.NaN));
    boolean classes = hasClasses();
    blocks.read(
        band,
        window,
        (row, column, values) -> {
          int line = row - window[1];
          for (int i = 0, at = column - window[0]; i < values.length; i++, at++) {
            int cell = line / side * columns + at / side;
            // Classes have no mean, so a square takes its first.
            if (values[i] != noData
                && Math.abs(values[i]) < 1e30
                && !hidden.get(line * wide + at)
                && !(classes && counts[cell] > 0)) {
              sums[cell] += values[i];
              counts[cell]++;
            }
          }
        },
        progress);
    double scale = number(items.getOrDefault("SCALE" + band, ""), 1);
    double offset = number(items.getOrDefault("OFFSET" + band, ""), 0);
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell] * scale + offset);
    return new Cells(sums, columns, side);
  }

  private static double number(String text, double usual) {
    try {
      return Double.parseDouble(text.strip());
    } catch (NumberFormatException none) {
      return usual;
    }
  }
}
