/** Map tiles from an XYZ server. This is the only code that uses the network. */
@NullMarked
package org.fieldplan.io.tiles;

import org.jspecify.annotations.NullMarked;
