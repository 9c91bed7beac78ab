package org.fieldplan.io.read;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Makes a picture of an aerial or satellite image, whose bands are not all colours. */
final class Bands {
  private static final int MOST_SAMPLED = 100_000;

  private Bands() {}

  /**
   * The first three bands as red, green and blue or, with fewer, the first as grey. Bands of more
   * than 8 bits are stretched alike, which keeps the hues, up to their 98th percentile.
   *
   * @param masked whether the last band says which pixels are empty
   */
  static BufferedImage picture(Raster bands, boolean masked) {
    int width = bands.getWidth();
    int last = bands.getNumBands() - 1;
    int colours = last < 2 ? 1 : 3;
    DoubleUnaryOperator levels = levels(bands, colours);
    BufferedImage picture =
        new BufferedImage(width, bands.getHeight(), BufferedImage.TYPE_INT_ARGB);
    double[] pixel = new double[last + 1];
    for (int i = 0; i < width * bands.getHeight(); i++) {
      bands.getPixel(i % width, i / width, pixel);
      int argb = (masked && pixel[last] == 0) || Double.isNaN(pixel[0]) ? 0 : 0xFF;
      for (int colour = 0; colour < 3; colour++) {
        double level = levels.applyAsDouble(pixel[colour % colours]);
        argb = argb << 8 | (int) Math.max(0, Math.min(255, level));
      }
      picture.setRGB(i % width, i / width, argb);
    }
    return picture;
  }

  private static DoubleUnaryOperator levels(Raster bands, int colours) {
    int count = bands.getWidth() * bands.getHeight();
    double[] sorted =
        IntStream.iterate(0, i -> i < count, i -> i + 1 + count / MOST_SAMPLED)
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.range(0, colours)
                        .mapToDouble(
                            band ->
                                bands.getSampleDouble(
                                    i % bands.getWidth(), i / bands.getWidth(), band)))
            .filter(value -> value != 0 && value > -9_999 && value < 1e30)
            .sorted()
            .toArray();
    if (bands.getTransferType() == DataBuffer.TYPE_BYTE || sorted.length == 0) {
      return value -> value;
    }
    double low = colours == 1 ? sorted[sorted.length / 50] : 0;
    double range = sorted[sorted.length - 1 - sorted.length / 50] - low;
    return value -> range > 0 ? 255 * (value - low) / range : 128;
  }
}
