package org.fieldplan.core.field;

import org.fieldplan.core.InputException;

/**
 * Ties a site's metres to the Earth: they run east and north from a place given in WGS 84 degrees.
 *
 * @param system the user's coordinate system, as {@code EPSG:N} or as PROJ parameters
 */
public record Georeference(String system, double longitude, double latitude) {
  public Georeference {
    InputException.require(
        Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90,
        "The field's origin is not a place on Earth.");
  }
}
