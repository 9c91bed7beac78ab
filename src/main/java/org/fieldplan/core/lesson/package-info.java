/**
 * The small problems of the lessons that are not about a field: their models, ready for {@code
 * SetProblem}.
 */
@NullMarked
package org.fieldplan.core.lesson;

import org.jspecify.annotations.NullMarked;
