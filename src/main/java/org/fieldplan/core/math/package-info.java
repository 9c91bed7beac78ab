/**
 * Array arithmetic for the engine's inner loops, shaped so that the JIT vectorises it, and the two
 * factorisations that must be able to stop half way. Not meant for use outside the engine.
 */
@NullMarked
package org.fieldplan.core.math;

import org.jspecify.annotations.NullMarked;
