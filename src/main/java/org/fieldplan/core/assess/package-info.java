/** Judges plans, however they were made: their errors, the proven bound, and error surfaces. */
@NullMarked
package org.fieldplan.core.assess;

import org.jspecify.annotations.NullMarked;
