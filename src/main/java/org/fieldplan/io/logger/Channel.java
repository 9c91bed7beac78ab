package org.fieldplan.io.logger;

import java.util.List;

/**
 * One quantity at one site: a column of a log, or some rows of a long table.
 *
 * @param name tells it from the log's other channels
 * @param title that of its column, as the file has it
 * @param housekeeping whether it is about the logger, as a battery's voltage is
 */
public record Channel(
    String name, String title, String site, Quantity quantity, boolean housekeeping) {
  /** A column whose title is also its site's name. */
  static Channel titled(String title, Quantity quantity) {
    return new Channel(title, title, title, quantity, Titles.isHousekeeping(title));
  }

  /** The same channel has this in every sheet of a file. */
  List<Object> identity() {
    return List.of(housekeeping ? name : site, quantity.identity());
  }
}
