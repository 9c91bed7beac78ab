/** The walk through a plan's samples: a short round trip that keeps out of no-go areas. */
@NullMarked
package org.fieldplan.core.route;

import org.jspecify.annotations.NullMarked;
