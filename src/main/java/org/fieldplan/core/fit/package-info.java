/** Learns from lab results: fits a model, checks it, and kriges the values. */
@NullMarked
package org.fieldplan.core.fit;

import org.jspecify.annotations.NullMarked;
