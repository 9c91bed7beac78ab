/**
 * The goals and methods that a request names. The selectors here are fronts on the engine, kept for
 * the programs that were written against them.
 */
@NullMarked
package org.fieldplan.core.select;

import org.jspecify.annotations.NullMarked;
