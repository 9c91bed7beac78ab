/**
 * Sensor logs: one reader for each maker's files and one for plain tables, and the choice of the
 * columns that are sites.
 */
@Internal
@NullMarked
package org.fieldplan.io.logger;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
