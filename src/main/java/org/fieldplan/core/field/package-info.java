/** The ground, in metres: the field, its prediction points and their clique graph. */
@NullMarked
package org.fieldplan.core.field;

import org.jspecify.annotations.NullMarked;
