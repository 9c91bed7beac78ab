/** The panels around the map. Each shows what the workspace holds, and turns input into edits. */
@NullMarked
package org.fieldplan.ui.panels;

import org.jspecify.annotations.NullMarked;
