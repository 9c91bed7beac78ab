package org.fieldplan.io.online;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;

/**
 * One Sentinel-2 picture, as a STAC catalogue lists it.
 *
 * @param cloud the percentage of the whole scene that is clouded
 * @param bounds in degrees; across the date line, its west is the larger
 */
public record Scene(String id, LocalDate day, double cloud, Box bounds, Map<String, Asset> assets) {
  /**
   * A band's file. A stored number times the scale, plus the offset, is its value. The scale is NaN
   * if the catalogue gives none.
   */
  public record Asset(URI address, double scale, double offset, double noData) {}

  /** Empty if the entry has no date. Assets that are not on the web are left out. */
  static Optional<Scene> of(JsonNode item) {
    JsonNode properties = item.path("properties");
    String time = properties.path("datetime").asText(properties.path("start_datetime").asText(""));
    Map<String, Asset> assets = new HashMap<>();
    item.path("assets")
        .properties()
        .forEach(
            each -> asset(each.getValue()).ifPresent(asset -> assets.put(each.getKey(), asset)));
    JsonNode box = item.path("bbox");
    int half = box.size() / 2;
    try {
      return Optional.of(
          new Scene(
              item.path("id").asText(),
              LocalDate.parse(time.replaceFirst("(?s)[Tt ].*", "")),
              properties.path("eo:cloud_cover").asDouble(50),
              half < 2
                  ? new Box(-180, -90, 180, 90)
                  : new Box(
                      box.path(0).asDouble(),
                      box.path(1).asDouble(),
                      box.path(half).asDouble(),
                      box.path(half + 1).asDouble()),
              assets));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** Version 1.1 of STAC has moved these figures from the list of bands to the asset. */
  private static Optional<Asset> asset(JsonNode asset) {
    JsonNode band = asset.path("raster:bands").path(0);
    try {
      return Optional.of(
          new Asset(
              Web.address(asset.path("href").asText()),
              band.path("scale").asDouble(asset.path("raster:scale").asDouble(Double.NaN)),
              band.path("offset").asDouble(asset.path("raster:offset").asDouble(0)),
              band.path("nodata").asDouble(asset.path("nodata").asDouble(0))));
    } catch (InputException elsewhere) {
      return Optional.empty();
    }
  }

  /** Whether a longitude and latitude lie within its bounds. */
  public boolean mayShow(Point degrees) {
    boolean east = degrees.x() >= bounds.west();
    boolean west = degrees.x() <= bounds.east();
    return degrees.y() >= bounds.south()
        && degrees.y() <= bounds.north()
        && (bounds.west() <= bounds.east() ? east && west : east || west);
  }
}
