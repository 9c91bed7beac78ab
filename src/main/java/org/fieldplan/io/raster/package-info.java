/**
 * Reads the part of a GeoTIFF that is wanted, and no more. The image libraries load a whole file,
 * and lack the predictors that GDAL writes for deep samples.
 */
@Internal
@NullMarked
package org.fieldplan.io.raster;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
