/** Opening, saving, importing and exporting, with their dialogs. Files are only touched in jobs. */
@NullMarked
package org.fieldplan.ui.files;

import org.jspecify.annotations.NullMarked;
