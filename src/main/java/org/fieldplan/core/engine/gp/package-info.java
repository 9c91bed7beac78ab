/**
 * The Gaussian process: what is measured, how measurements covary, the unknown part of their mean,
 * and what is left unknown after some are taken. Variances are shares of the sill.
 */
@Internal
@NullMarked
package org.fieldplan.core.engine.gp;

import org.fieldplan.core.Internal;
import org.jspecify.annotations.NullMarked;
