/** Cuts a sensor network down, by the covariance of its own past readings. */
@Internal
@NullMarked
package org.fieldplan.core.network;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
