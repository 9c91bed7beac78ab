/**
 * What a method is asked: one {@link org.fieldplan.core.engine.design.DesignProblem}, whatever the
 * options. A design is a list of the measurements that are added.
 */
@Internal
@NullMarked
package org.fieldplan.core.engine.design;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
