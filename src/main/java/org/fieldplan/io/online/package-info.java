/** Clients of the services that FieldPlan asks when the user lets it go online. */
@Internal
@NullMarked
package org.fieldplan.io.online;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
