package org.fieldplan.io.lab;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Times;

/** The day on which a lab sheet says that its samples were taken. */
final class SheetDates {
  /** Titles of columns, the best first. A lab's own dates are a few days late. */
  private static final List<String> TITLES =
      List.of(
          ".*(sampl|collect|taken|probenahme|entnahme|muestreo|pr[eé]l[eè]v).*",
          "\\W*(date|datum|fecha|data|day)\\W*",
          ".*(receiv|eingang).*",
          ".*(date|datum|fecha).*");

  private SheetDates() {}

  /** The earliest of some rows. Dates that could be read in two ways give none, and a note. */
  static Optional<LocalDate> of(
      ResultSheet sheet, Collection<Table.Row> rows, Consumer<String> notes) {
    for (String title : TITLES) {
      for (int column = 0; column < sheet.headers().size(); column++) {
        int own = column;
        String header = sheet.headers().get(column);
        List<String> cells =
            !header.toLowerCase(Locale.ROOT).matches(title)
                ? List.of()
                : rows.stream()
                    .map(row -> row.cell(own))
                    .filter(cell -> !cell.isEmpty())
                    .map(
                        cell -> header.matches("(?i).*(date|datum|fecha).*") ? spelled(cell) : cell)
                    .distinct()
                    .toList();
        if (!cells.isEmpty() && cells.stream().allMatch(Times::isDate)) {
          return earliest(cells, header, notes);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<LocalDate> earliest(
      List<String> cells, String header, Consumer<String> notes) {
    Set<LocalDate> days = new HashSet<>();
    for (Times.Order order : Times.Order.values()) {
      try {
        double seconds = Collections.min(Times.of(cells, order).values());
        LocalDate day = LocalDate.ofEpochDay((long) Math.floor(seconds / 86_400));
        // A short year seldom comes first, so that counts only where it gives a much more recent
        // day.
        if (order != Times.Order.YMD
            || (!day.isAfter(LocalDate.now(ZoneId.systemDefault()))
                && days.stream().allMatch(other -> other.plusYears(5).isBefore(day)))) {
          days.add(day);
        }
      } catch (InputException otherOrder) {
        // The dates are not written in this order.
      }
    }
    if (days.size() != 1) {
      notes.accept(
          "The column \""
              + Figures.shortened(header)
              + "\" does not make plain which is the day, the month and the year, so the round's date was not taken from it.");
    }
    return days.stream().findAny().filter(only -> days.size() == 1);
  }

  /**
   * A spreadsheet that has lost a cell's format gives its count of days, here from 1982 to 2064.
   */
  private static String spelled(String cell) {
    return cell.matches("[3-5]\\d{4}")
        ? LocalDate.of(1899, 12, 30).plusDays(Integer.parseInt(cell)).toString()
        : cell;
  }
}
