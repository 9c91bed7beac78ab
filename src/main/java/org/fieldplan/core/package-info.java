/**
 * The engine: no JavaFX, no files and no global state. This package holds what all of its parts
 * share: progress and cancellation, the limits, and the error for input that cannot be used.
 */
@NullMarked
package org.fieldplan.core;

import org.jspecify.annotations.NullMarked;
