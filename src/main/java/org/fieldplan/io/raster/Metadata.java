package org.fieldplan.io.raster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.format.Xml;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.w3c.dom.Element;

/**
 * What GDAL records about a raster, in the file's own tags and in the .aux.xml beside it. Where
 * both speak, the one that counts is the one that does in GDAL 3.6.
 */
final class Metadata {
  private final Map<String, String> items = new HashMap<>();
  private final String noData;
  private final Optional<Element> beside;

  Metadata(TiffTags tags, Optional<Element> beside) throws IOException {
    this.beside = beside;
    noData = tags.text(42_113);
    for (Element item : items(tags.text(42_112))) {
      String sample = item.getAttribute("sample");
      // A band's scale is known by its role. An item that is only named so is a remark.
      String key =
          sample.isEmpty()
              ? item.getAttribute("name")
              : item.getAttribute("role").toLowerCase(Locale.ROOT) + sample;
      items.put(key, unescaped(item.getTextContent().strip()));
    }
  }

  /** Other programs write this tag carelessly, which matters only if it changes the values. */
  private static List<Element> items(String tag) {
    try {
      return tag.isBlank()
          ? List.of()
          : Xml.all(Xml.parse(tag.getBytes(StandardCharsets.UTF_8)), "Item");
    } catch (InputException damaged) {
      InputException.require(
          !tag.matches("(?is).*(role=.(scale|offset)|NODATA_VALUES).*"),
          "The tag that holds its scale, offset or values for no data is damaged.");
      return List.of();
    }
  }

  /** GDAL escapes these values twice. */
  private static String unescaped(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }

  /** An item about the whole raster; empty if there is none. */
  String item(String name) {
    return beside.stream()
        .flatMap(root -> Xml.children(root, "Metadata").stream())
        .flatMap(list -> Xml.children(list, "MDI").stream())
        .filter(item -> item.getAttribute("key").equals(name))
        .map(item -> item.getTextContent().strip())
        .findFirst()
        .orElse(items.getOrDefault(name, ""));
  }

  private Optional<Element> element(int band) {
    return beside.stream()
        .flatMap(root -> Xml.children(root, "PAMRasterBand").stream())
        .filter(each -> each.getAttribute("band").strip().equals(String.valueOf(band + 1)))
        .findFirst();
  }

  private String beside(int band, String name) {
    return element(band).map(found -> Xml.text(found, name)).orElse("");
  }

  private String own(int band, String role) {
    return items.getOrDefault(role + band, "");
  }

  private static String either(String first, String second) {
    return first.isEmpty() ? second : first;
  }

  /**
   * What a band's samples stand for. The names are those of a table beside the file, if it has one.
   */
  Band band(int band, Map<Long, String> names) {
    boolean scaled = !(own(band, "scale") + own(band, "offset")).isEmpty();
    return new Band(
        either(own(band, "description"), beside(band, "Description")),
        either(own(band, "unittype"), beside(band, "UnitType")),
        noData(band),
        number(scaled ? own(band, "scale") : beside(band, "Scale"), 1, "scale"),
        number(scaled ? own(band, "offset") : beside(band, "Offset"), 0, "offset"),
        element(band).map(ClassNames::of).filter(found -> !found.isEmpty()).orElse(names));
  }

  private double noData(int band) {
    // The text has only 15 digits, so GDAL adds the bytes of a value that needs more.
    return element(band).stream()
        .flatMap(found -> Xml.children(found, "NoDataValue").stream())
        .map(value -> value.getAttribute("le_hex_equiv"))
        .filter(hex -> hex.matches("\\p{XDigit}{16}"))
        .map(hex -> Double.longBitsToDouble(Long.reverseBytes(Long.parseUnsignedLong(hex, 16))))
        .findFirst()
        .orElseGet(
            () ->
                number(
                    either(beside(band, "NoDataValue"), noData), Double.NaN, "value for no data"));
  }

  /** The value of each band in a pixel that has no data; empty if no such colour is set. */
  double[] noDataColour() {
    return Pattern.compile("\\s+")
        .splitAsStream(item("NODATA_VALUES"))
        .filter(word -> !word.isEmpty())
        .mapToDouble(word -> number(word, Double.NaN, "value for no data"))
        .toArray();
  }

  /** Whether a band is of transparency; empty if only the TIFF's own tag can tell. */
  Optional<Boolean> isAlpha(int band) {
    return Optional.of(either(beside(band, "ColorInterp"), own(band, "colorinterp")))
        .filter(kind -> !kind.matches("(?i)|undefined"))
        .map("alpha"::equalsIgnoreCase);
  }

  boolean hasPalette(int band) {
    return element(band).filter(found -> !Xml.children(found, "ColorTable").isEmpty()).isPresent();
  }

  /** The system that the side-car names, in GDAL's element or in Esri's. */
  Optional<Crs> system() {
    return beside
        .map(
            root ->
                either(
                    Xml.text(root, "SRS"),
                    Xml.all(root, "SpatialReference").stream()
                        .map(esri -> Xml.text(esri, "WKT"))
                        .findFirst()
                        .orElse("")))
        .filter(text -> !text.isEmpty())
        .map(text -> text.contains("[") ? Crs.ofWkt(text) : Crs.of(text));
  }

  /** Where the side-car puts the pixels. */
  Optional<AffineTransformation> placement() {
    return beside
        .map(root -> Xml.text(root, "GeoTransform"))
        .filter(text -> !text.isEmpty())
        .map(
            text -> {
              double[] terms =
                  Arrays.stream(text.split(",", -1))
                      .mapToDouble(term -> number(term, Double.NaN, "GeoTransform"))
                      .toArray();
              InputException.require(
                  terms.length == 6 && Arrays.stream(terms).allMatch(Double::isFinite),
                  "The GeoTransform in its .aux.xml must have six numbers.");
              return new AffineTransformation(
                  terms[1], terms[2], terms[0], terms[4], terms[5], terms[3]);
            });
  }

  boolean hasControlPoints() {
    return beside
        .filter(root -> !Xml.all(root, "GCP").isEmpty() || !Xml.all(root, "SourceGCPs").isEmpty())
        .isPresent();
  }

  private static double number(String text, double usual, String what) {
    // Samples that are not finite are gaps in any case.
    if (text.isBlank() || text.strip().matches("(?i)[-+]?(nan.*|inf(inity)?|1\\.#.*|none)")) {
      return usual;
    }
    try {
      return Double.parseDouble(text.strip().replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new InputException(
          "Its " + what + " holds \"" + Figures.shortened(text) + "\", which is not a number.", e);
    }
  }
}
