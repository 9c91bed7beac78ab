/** Tables as people save them, in CSV or XLSX: their cells, their header and their numbers. */
@NullMarked
package org.fieldplan.io.table;

import org.jspecify.annotations.NullMarked;
