/** The window: it puts the map, the panels and the menus together around one workspace. */
@NullMarked
package org.fieldplan.ui;

import org.jspecify.annotations.NullMarked;
