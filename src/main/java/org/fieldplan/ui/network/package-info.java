/** The window in which a sensor network is cut down. */
@NullMarked
package org.fieldplan.ui.network;

import org.jspecify.annotations.NullMarked;
