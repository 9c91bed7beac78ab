/**
 * Chooses places: the papers' selectors, the refinement behind {@code auto}, and the baselines.
 * {@link org.fieldplan.core.select.Selector} is the way in for one output; {@link
 * org.fieldplan.core.select.MixedSelector} and {@link org.fieldplan.core.select.EntropySelector}
 * also choose among several, and {@link org.fieldplan.core.select.GuardedSelector} plans for what
 * may go wrong. Effort is limited by counting work, never seconds, so one input gives one plan on
 * any machine.
 */
@NullMarked
package org.fieldplan.core.select;

import org.jspecify.annotations.NullMarked;
