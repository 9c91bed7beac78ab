/** The jobs that need the network: free layers, and whatever finds and shows a field. */
@Internal
@NullMarked
package org.fieldplan.app.online;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
