/** Coordinate systems, on Proj4J, and the way between a user's coordinates and a site's metres. */
@NullMarked
package org.fieldplan.io.crs;

import org.jspecify.annotations.NullMarked;
