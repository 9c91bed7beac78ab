/**
 * What the window holds: the current project with its undo list, the plan that answers it, and the
 * jobs that work in the background. Everything here is used on the JavaFX thread only.
 */
@NullMarked
package org.fieldplan.ui.state;

import org.jspecify.annotations.NullMarked;
