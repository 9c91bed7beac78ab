/**
 * Quantities that are already known all over a field, such as conductivity or yield: how they are
 * kept, cleaned and looked up.
 */
@Internal
@NullMarked
package org.fieldplan.core.layer;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
