package org.fieldplan.app.online;

import java.time.LocalDate;
import java.util.List;
import org.fieldplan.core.layer.Origin;

/**
 * One free layer of one field, as it was fetched.
 *
 * @param values for each of the {@link FieldPixels} inside; NaN where it was not seen
 * @param days of its pictures; empty for the terrain
 */
record FreeBand(FreeLayer kind, double[] values, List<LocalDate> days) {
  /** The licence of Copernicus GLO-30 prescribes these words. */
  private static final String TERRAIN =
      "Produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved";

  /** All of a field's satellite layers have one credit, for the years that were asked for. */
  Origin origin(Years years) {
    return new Origin(
        days.isEmpty() ? TERRAIN : "Contains modified Copernicus Sentinel data " + years, days);
  }
}
