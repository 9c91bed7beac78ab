package org.fieldplan.io.raster;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.crs.Crs;

/** The coordinate system that a GeoTIFF's keys describe (OGC GeoTIFF 1.1). */
final class GeoKeys {
  private static final int OWN = 32_767;

  /** By the value of ProjMethodGeoKey. */
  private static final Map<Integer, String> METHODS =
      Map.of(
          1, "tmerc", 7, "merc", 8, "lcc", 9, "lcc", 10, "laea", 11, "aea", 16, "sterea", 18,
          "cass", 22, "poly", 24, "sinu");

  private final Map<Integer, double[]> keys = new HashMap<>();
  private final String citations;

  GeoKeys(TiffTags tags) throws IOException {
    double[] directory = tags.numbers(34_735);
    double[] doubles = tags.numbers(34_736);
    citations = tags.text(34_737);
    for (int at = 4; at + 3 < directory.length; at += 4) {
      int start = (int) directory[at + 3];
      if (directory[at + 1] == 0) {
        keys.put((int) directory[at], new double[] {start});
      } else if (directory[at + 1] == 34_736
          && directory[at + 2] > 0
          && start + directory[at + 2] <= doubles.length) {
        keys.put(
            (int) directory[at],
            Arrays.copyOfRange(doubles, start, start + (int) directory[at + 2]));
      }
    }
  }

  /** The value of the first of some keys that is there. */
  private double first(double usual, int... among) {
    return Arrays.stream(among)
        .mapToObj(keys::get)
        .filter(Objects::nonNull)
        .mapToDouble(values -> values[0])
        .findFirst()
        .orElse(usual);
  }

  private int code(int key) {
    return (int) first(0, key);
  }

  /** Whether the tie point is the centre of a pixel, and not its corner. */
  boolean pixelIsPoint() {
    return code(1025) == 2;
  }

  /** Empty if the keys name none. Throws if they describe one that cannot be used. */
  Optional<Crs> system() {
    boolean degrees = code(1024) == 2;
    int code = code(degrees ? 2048 : 3072);
    if (code > 0 && code < OWN) {
      return Optional.of(Crs.of("EPSG:" + code));
    }
    Matcher esri = Pattern.compile("ESRI PE String = ([^|]+)").matcher(citations);
    if (esri.find()) {
      return Optional.of(Crs.ofWkt(esri.group(1)));
    }
    if (!degrees && code(3074) == 0 && code(3075) == 0) {
      return Optional.empty();
    }
    return Optional.of(Crs.of((degrees ? "+proj=longlat" : projection()) + datum()));
  }

  private String projection() {
    double unit =
        Map.of(0, 1.0, 9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937)
            .getOrDefault(code(3076), first(0, 3077));
    int named = code(3074);
    if (named / 200 == 80 && named % 100 >= 1 && named % 100 <= 60 && unit == 1) {
      return "+proj=utm +zone=" + named % 100 + (named > 16_100 ? " +south" : "");
    }
    String method = METHODS.get(code(3075));
    InputException.require(
        method != null && unit > 0 && Set.of(0, 9102, 9122).contains(code(2054)),
        "Its coordinate system has no EPSG code, and its own description is not one that is read.");
    double origin = first(0, 3081, 3085, 3089);
    String parallels =
        code(3075) == 8 || code(3075) == 11
            ? with("lat_1", first(0, 3078)) + with("lat_2", first(0, 3079))
            : code(3075) == 9
                ? with("lat_1", origin) + with("lat_2", origin)
                : code(3075) == 7 && keys.containsKey(3078) ? with("lat_ts", first(0, 3078)) : "";
    return "+proj="
        + method
        + parallels
        + with("lat_0", origin)
        + with("lon_0", first(0, 3080, 3084, 3088))
        + with("k", first(1, 3092, 3093))
        + with("x_0", unit * first(0, 3082, 3086, 3090))
        + with("y_0", unit * first(0, 3083, 3087, 3091))
        + with("to_meter", unit);
  }

  private String datum() {
    double[] shift = keys.get(2062);
    String toWgs84 =
        shift == null
            ? ""
            : Arrays.stream(shift)
                .mapToObj(Figures::plain)
                .collect(Collectors.joining(",", " +towgs84=", ""));
    // A datum's code is that of its geographic system, and 2,000 more.
    int system =
        code(2048) > 0 && code(2048) < OWN
            ? code(2048)
            : code(2050) / 1000 == 6 ? code(2050) - 2000 : 0;
    if (system > 0) {
      return " +datum=EPSG:" + system + toWgs84;
    }
    double radius = first(0, 2057);
    double flattening = first(0, 2059);
    InputException.require(
        radius > 0 && first(0, 2061) == 0, "Its coordinate system names no datum that is known.");
    return with("a", radius)
        + with("b", first(flattening > 0 ? radius * (1 - 1 / flattening) : radius, 2058))
        + toWgs84;
  }

  private static String with(String name, double value) {
    InputException.require(Double.isFinite(value), "The file is damaged.");
    return " +" + name + "=" + Figures.plain(value);
  }
}
