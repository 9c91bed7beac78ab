/**
 * The second bound for samples that may be anywhere in the field. docs/methods.md has the argument.
 */
@Internal
@NullMarked
package org.fieldplan.core.anywhere;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
