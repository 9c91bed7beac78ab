/**
 * Files, and what all their readers and writers share: size limits, atomic writing, the project
 * file, the sample fields, and the names and units that users see.
 */
@NullMarked
package org.fieldplan.io;

import org.jspecify.annotations.NullMarked;
