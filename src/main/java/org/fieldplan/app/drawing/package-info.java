/** Outlines that the user draws or types. */
@Internal
@NullMarked
package org.fieldplan.app.drawing;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
