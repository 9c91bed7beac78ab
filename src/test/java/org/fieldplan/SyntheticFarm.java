package org.fieldplan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;

/** An invented farm of square parcels in rows of ten, as a land register would give it. */
public final class SyntheticFarm {
  private static final List<String> NAMES = List.of("West", "Pond", "Mühle", "=Barn, old");

  private SyntheticFarm() {}

  public static String name(int field) {
    return field < NAMES.size() ? NAMES.get(field) : "Parcel " + field;
  }

  /**
   * In UTM zone 32. The first parcel has the given side, and each of the next nine is 20 m wider.
   */
  public static String geoJson(int fields, int side) {
    return IntStream.range(0, fields)
        .mapToObj(
            i -> {
              int west = 500_000 + i % 10 * (side + 250);
              int south = 5_800_000 + i / 10 * (side + 250);
              int width = side + i % 10 * 20;
              return String.format(
                  Locale.ROOT,
                  "{\"type\":\"Feature\",\"properties\":{\"OBJECTID\":%d,\"farm_name\":\"Home\",\"crop\":\"%s\",\"perceel\":\"%s\"},"
                      + "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[%d,%d],[%d,%5$d],[%6$d,%d],[%4$d,%7$d],[%4$d,%5$d]]]}}",
                  i + 1,
                  i % 2 == 0 ? "wheat" : "maize",
                  name(i),
                  west,
                  south,
                  west + width,
                  south + width);
            })
        .collect(
            Collectors.joining(
                ",",
                "{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:32632\"}},\"features\":[",
                "]}"));
  }

  /** A pH that differs from place to place, given in that system. */
  public static double soil(Point place) {
    return Figures.rounded(
        6.2
            + 0.6 * Math.sin((place.x() - 500_000) / 110)
            + 0.3 * Math.cos((place.y() - 5_800_000) / 70),
        4);
  }
}
