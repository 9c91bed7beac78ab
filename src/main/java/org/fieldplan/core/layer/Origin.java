package org.fieldplan.core.layer;

import java.time.LocalDate;
import java.util.List;

/**
 * Where a layer that FieldPlan fetched is from. It is only text, and is never used to fetch
 * anything.
 *
 * @param credit what its makers ask to have printed with it
 * @param days of the pictures that went into it
 */
public record Origin(String credit, List<LocalDate> days) {
  /** The names of the layers that are fetched. A GeoTIFF with no other bands is taken whole. */
  public static final List<String> BANDS =
      List.of("elevation", "slope", "bareRed", "bareSwir", "cropNdvi");

  /** Of a layer from the user's own file. */
  public static final Origin NONE = new Origin("", List.of());

  /** Those of the layers that are used, each once. */
  public static List<String> credits(List<Layer> layers) {
    return layers.stream()
        .filter(Layer::isUsed)
        .map(layer -> layer.origin().credit)
        .filter(credit -> !credit.isEmpty())
        .distinct()
        .toList();
  }
}
