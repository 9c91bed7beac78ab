package org.fieldplan.io.logger;

import java.util.List;
import org.fieldplan.io.table.Table;

/**
 * The cells that hold a channel's readings.
 *
 * @param ownRows whether the site has rows of its own, and so perhaps its own times
 */
record Trace(Channel channel, Layout layout, int column, List<Table.Row> rows, boolean ownRows) {}
