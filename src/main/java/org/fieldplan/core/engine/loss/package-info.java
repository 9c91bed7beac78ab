/**
 * The loss of a design in the forms that searches need: exactly, as the gain of each candidate, and
 * as a smooth stand-in with its gradient.
 */
@Internal
@NullMarked
package org.fieldplan.core.engine.loss;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
