/** Writes a plan in the formats that GPS units, labs, GIS programs and printers take. */
@NullMarked
package org.fieldplan.io.write;

import org.jspecify.annotations.NullMarked;
