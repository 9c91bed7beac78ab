/**
 * The Learn menu: live scenes for teaching, in a window of their own. They never change the user's
 * project.
 */
@NullMarked
package org.fieldplan.ui.lessons;

import org.jspecify.annotations.NullMarked;
