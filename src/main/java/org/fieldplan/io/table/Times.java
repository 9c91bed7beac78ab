package org.fieldplan.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/**
 * Reads a column of dates and times. Whether the day or the month comes first is settled for the
 * whole column.
 */
@Internal
public final class Times {
  private static final List<String> MONTHS =
      List.of(
          "jan|ene|gen",
          "feb|f[eé]v",
          "m[aä]r|mrz|mrt",
          "a[pbv]r",
          "ma[yig]|mei",
          "jun|juin|giu",
          "jul|juil|lug",
          "aug|ago|ao[uû]",
          "se[pt]",
          "o[ckut]t",
          "nov",
          "d[eéi][cz]");
  private static final String CLOCK =
      "(?:(?:[T_]|,?\\s+)(\\d{1,2})[:.](\\d\\d)(?:[:.](\\d\\d)(?:[.,]\\d+)?)?\\s*([ap]\\.?m\\.?)?\\s*(?:Z|UTC|GMT)?(?:[+-]\\d\\d:?(?:\\d\\d)?)?)?";
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?iu)(?:\\p{L}{2,9},\\s*)?(\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?([-/. ])\\s*(\\d{1,2}|\\p{L}{3,10})(?:st|nd|rd|th)?[-/., ]{1,2}(\\d{1,4})\\.?"
              + CLOCK);
  private static final Pattern PACKED =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[T_ ]?(\\d\\d)(\\d\\d)(\\d\\d)?Z?)?");

  private Times() {}

  /** The order of a date such as 03/04/2024. */
  public enum Order {
    DMY,
    MDY
  }

  public static boolean isDate(String cell) {
    return WRITTEN.matcher(unpacked(cell)).matches();
  }

  private static String unpacked(String cell) {
    Matcher parts = PACKED.matcher(cell);
    return !parts.matches()
        ? cell
        : parts.group(1)
            + "-"
            + parts.group(2)
            + "-"
            + parts.group(3)
            + (parts.group(4) == null
                ? ""
                : " "
                    + parts.group(4)
                    + ":"
                    + parts.group(5)
                    + ":"
                    + Objects.requireNonNullElse(parts.group(6), "00"));
  }

  /**
   * Seconds since 1970 on the log's own clock, by the cells. Time zones are passed over, since
   * seasons and hours are local.
   */
  public static Map<String, Double> of(Collection<String> cells, Optional<Order> given) {
    List<Map<String, Double>> readings = new ArrayList<>();
    Set<String> refused = new LinkedHashSet<>();
    for (Order order : given.map(List::of).orElse(List.of(Order.values()))) {
      Map<String, Double> read = new HashMap<>();
      Optional<String> first =
          cells.stream()
              .filter(
                  cell ->
                      seconds(cell, order)
                          .map(seconds -> read.put(cell, seconds) == null)
                          .isEmpty())
              .findFirst();
      first.ifPresentOrElse(refused::add, () -> readings.add(read));
    }
    InputException.require(
        !readings.isEmpty(),
        refused.stream()
                .map(cell -> "\"" + Figures.shortened(cell) + "\"")
                .collect(Collectors.joining(" and "))
            + (refused.size() > 1
                ? " do not have the day and the month in one order."
                : " is no date. Write it as 2025-04-30 or 30.04.2025."));
    CommandHint.require(
        readings.stream().distinct().count() == 1,
        "Dates such as \""
            + cells.iterator().next()
            + "\" could have the day or the month first. Say which",
        "--dates dmy|mdy");
    return readings.get(0);
  }

  private static Optional<Double> seconds(String cell, Order order) {
    Matcher parts = WRITTEN.matcher(unpacked(cell));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String first = parts.group(1);
    boolean yearFirst = first.matches("\\d{4}");
    // Dots, and a month's name, leave no doubt.
    boolean monthFirst =
        !first.matches("\\d+")
            || (order == Order.MDY
                && parts.group(3).matches("\\d+")
                && !parts.group(2).equals("."));
    try {
      int year = Integer.parseInt(parts.group(yearFirst ? 1 : 4));
      LocalDate day =
          LocalDate.of(
              year < 100 ? year + (year < 70 ? 2_000 : 1_900) : year,
              month(parts.group(monthFirst && !yearFirst ? 1 : 3)),
              Integer.parseInt(parts.group(yearFirst ? 4 : monthFirst ? 3 : 1)));
      return clock(parts).map(seconds -> 86_400.0 * day.toEpochDay() + seconds);
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static int month(String text) {
    return text.matches("\\d+")
        ? Integer.parseInt(text)
        : 1
            + IntStream.range(0, 12)
                .filter(i -> text.matches("(?iu)(" + MONTHS.get(i) + ").*"))
                .findFirst()
                .orElse(-1);
  }

  private static Optional<Integer> clock(Matcher parts) {
    int[] clock =
        IntStream.rangeClosed(5, 7)
            .map(i -> Integer.parseInt(Objects.requireNonNullElse(parts.group(i), "0")))
            .toArray();
    String half = parts.group(8);
    int hour = half == null ? clock[0] : clock[0] % 12 + (half.matches("(?i)p.*") ? 12 : 0);
    return Optional.of(3_600 * hour + 60 * clock[1] + clock[2])
        .filter(seconds -> seconds <= 86_400 && clock[1] < 60 && clock[2] < 61);
  }
}
