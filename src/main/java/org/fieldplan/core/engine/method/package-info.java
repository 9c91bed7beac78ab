/**
 * One {@link org.fieldplan.core.engine.method.Strategy} for each named method. {@code Method} lists
 * them.
 */
@Internal
@NullMarked
package org.fieldplan.core.engine.method;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
