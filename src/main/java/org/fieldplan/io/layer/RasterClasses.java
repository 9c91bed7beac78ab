package org.fieldplan.io.layer;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.fieldplan.io.table.Heading;

/** Tells a band whose numbers name classes from one whose numbers measure something. */
final class RasterClasses {
  private static final Pattern TITLE =
      Pattern.compile(
          ".*(class(es|ified|ification)?|klassen?|types?|codes?|categor(y|ies))|mukey|musym|series|(map|soil)units?|land(cover|use)|lulc|nlcd|cdl|zon(es?|en|ing)|clusters?");

  /** Whole numbers that take more values than this over one field measure something. */
  static final int MOST = 60;

  /** The same, where nothing but their look says that they are classes. */
  static final int FEW = 12;

  /** Classes lie in patches, so at least this share of neighbouring pixels are alike. */
  private static final double PATCHY = 0.7;

  private RasterClasses() {}

  /** Where that is a guess, a note says how to overrule it. */
  static boolean areIn(
      GeoTiffImage image, int index, String name, GeoTiffImage.Cells cells, Consumer<String> notes)
      throws IOException {
    Band band = image.bands().get(index);
    double[] values = distinct(cells.firsts());
    if (band.isScaled() || values.length == 0 || !areWhole(values)) {
      return false;
    }
    if (image.hasPalette(index)
        || Arrays.stream(values).filter(value -> band.names().containsKey((long) value)).count() * 2
            > values.length) {
      return true;
    }
    boolean guessed =
        band.unit().isEmpty()
            && values.length > 1
            && ((values.length <= MOST && isTitled(name))
                || (values.length <= FEW
                    && image.holdsIntegers()
                    && areCodes(values)
                    && isPatchy(cells)));
    if (guessed) {
      notes.accept(
          "Its "
              + values.length
              + " whole numbers were taken for classes. If they measure something, give the band a unit in a GIS.");
    }
    return guessed;
  }

  /** In rising order, without the gaps. */
  static double[] distinct(double[] values) {
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(value -> value + 0.0)
        .distinct()
        .sorted()
        .toArray();
  }

  static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  private static boolean isTitled(String name) {
    List<String> words = Heading.words(name);
    return words.stream()
        .filter(word -> !word.equals("zone") || !words.contains("utm"))
        .anyMatch(TITLE.asMatchPredicate());
  }

  /** Codes count from the start, or leave numbers out. Heights in whole metres do neither. */
  private static boolean areCodes(double[] values) {
    return values[0] >= 0
        && (values[0] <= 1 || values[values.length - 1] - values[0] >= 2 * values.length);
  }

  private static boolean isPatchy(GeoTiffImage.Cells cells) {
    double[] values = cells.firsts();
    return IntStream.range(0, values.length)
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.of(
                            (i + 1) % cells.columns() == 0 ? values.length : i + 1,
                            i + cells.columns())
                        .filter(
                            next ->
                                next < values.length && Double.isFinite(values[i] + values[next]))
                        .mapToDouble(next -> values[i] == values[next] ? 1 : 0))
            .average()
            .orElse(0)
        >= PATCHY;
  }
}
