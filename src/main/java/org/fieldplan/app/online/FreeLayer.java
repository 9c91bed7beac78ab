package org.fieldplan.app.online;

import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.core.layer.Layer;

/** The layers that can be had for any field. */
public enum FreeLayer {
  ELEVATION("elevation", "Elevation", "m"),
  SLOPE("slope", "Slope", "degrees"),
  BARE_RED("bareRed", "Bare soil, red", "reflectance"),
  BARE_SWIR("bareSwir", "Bare soil, infrared", "reflectance"),
  CROP_NDVI("cropNdvi", "Crop vigour", "standard deviations");

  private final String key;
  private final String title;
  private final String unit;

  FreeLayer(String key, String title, String unit) {
    this.key = key;
    this.title = title;
    this.unit = unit;
  }

  /** The name of its layer in a project, and of its band in a GeoTIFF. */
  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  String unit() {
    return unit;
  }

  /** Empty for a layer of the user's own. */
  public static Optional<FreeLayer> of(Layer layer) {
    return Stream.of(values())
        .filter(
            each ->
                !layer.origin().credit().isEmpty() && layer.name().matches(each.key + "( \\d+)?"))
        .findFirst();
  }

  /** What to call any layer on screen. */
  public static String titleOf(Layer layer) {
    return of(layer).map(FreeLayer::title).orElse(layer.name());
  }

  /** The same with a free layer's unit, for a legend. */
  public static String labelOf(Layer layer) {
    return of(layer).map(kind -> kind.title + " (" + kind.unit + ")").orElse(layer.name());
  }
}
