/**
 * Reads outlines and places from users' files. Each format gives {@link
 * org.fieldplan.io.read.Feature}s in the file's own coordinates; {@link
 * org.fieldplan.io.read.Importer} puts them into a site.
 */
@NullMarked
package org.fieldplan.io.read;

import org.jspecify.annotations.NullMarked;
