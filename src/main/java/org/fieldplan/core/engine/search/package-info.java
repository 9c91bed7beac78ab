/**
 * The algorithms that methods are made of. Effort is limited by counting work, never seconds, so
 * one input gives one plan on any machine.
 */
@Internal
@NullMarked
package org.fieldplan.core.engine.search;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
