/**
 * Coordinate systems, and the way between a user's coordinates and a site's metres. A {@link
 * org.fieldplan.io.crs.Crs} is a projection and a datum, from the catalogue or from a file's text.
 */
@NullMarked
package org.fieldplan.io.crs;

import org.jspecify.annotations.NullMarked;
