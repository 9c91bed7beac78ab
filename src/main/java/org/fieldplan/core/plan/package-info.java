/**
 * A {@link org.fieldplan.core.plan.Project} is everything that the user has said, as one immutable
 * value. The {@link org.fieldplan.core.plan.Planner} turns it into a plan, for the window and the
 * command line alike.
 */
@NullMarked
package org.fieldplan.core.plan;

import org.jspecify.annotations.NullMarked;
