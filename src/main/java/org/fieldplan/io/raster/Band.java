package org.fieldplan.io.raster;

import java.util.Map;
import org.fieldplan.core.Figures;

/**
 * What a band's samples stand for.
 *
 * @param description empty if it has none, and so is the unit
 * @param noData the sample that marks a gap; NaN if there is none
 * @param names of classes, by their sample
 */
public record Band(
    String description,
    String unit,
    double noData,
    double scale,
    double offset,
    Map<Long, String> names) {
  public boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  /** The name of a class or, if it has none, its number. */
  public String nameOf(double value) {
    return names.getOrDefault((long) value, Figures.plain(value));
  }
}
