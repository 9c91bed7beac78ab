/**
 * The map. Layers draw a scene and change nothing; tools turn clicks into edits. Whatever is slow
 * to draw is made into a picture in the background, and only moved and scaled while the view
 * changes.
 */
@NullMarked
package org.fieldplan.ui.map;

import org.jspecify.annotations.NullMarked;
