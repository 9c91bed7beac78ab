/** A farm's fields over the years: their rounds, the ids that went out, and what came back. */
@Internal
@NullMarked
package org.fieldplan.core.farm;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
