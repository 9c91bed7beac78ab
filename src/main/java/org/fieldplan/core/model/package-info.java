/**
 * How the soil varies and what samples reveal about it: outputs, covariances and the kriging
 * posterior. Inside the engine the sill is 1 and distances are in length scales.
 */
@NullMarked
package org.fieldplan.core.model;

import org.jspecify.annotations.NullMarked;
