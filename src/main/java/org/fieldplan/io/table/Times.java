package org.fieldplan.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/** Reads dates and times. Time zones are passed over, since seasons and hours are local. */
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
    MDY,
    YMD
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
   * Seconds since 1970 on the table's own clock, by the cells. Dotted dates never start with the
   * month.
   */
  public static Map<String, Double> of(Collection<String> cells, Order order) {
    Map<String, Double> read = new HashMap<>();
    for (String cell : cells) {
      read.put(
          cell,
          seconds(cell, order == Order.MDY && cell.matches("\\d+\\..*") ? Order.DMY : order)
              .orElseThrow(
                  () -> new InputException("\"" + Figures.shortened(cell) + "\" is no date.")));
    }
    return read;
  }

  /** Whether a date has the form of this order, whatever its numbers are. */
  public static boolean couldBe(String cell, Order order) {
    Matcher parts = WRITTEN.matcher(unpacked(cell));
    return parts.matches() && orders(parts).contains(order);
  }

  /** The usual one first. */
  private static List<Order> orders(Matcher parts) {
    String first = parts.group(1);
    if (!Character.isDigit(first.charAt(0))) {
      return List.of(Order.MDY);
    }
    if (first.length() > 2) {
      return List.of(Order.YMD);
    }
    boolean shortYear = first.length() == 2 && parts.group(4).length() <= 2;
    if (!Character.isDigit(parts.group(3).charAt(0))) {
      return shortYear ? List.of(Order.DMY, Order.YMD) : List.of(Order.DMY);
    }
    return shortYear ? List.of(Order.values()) : List.of(Order.DMY, Order.MDY);
  }

  /**
   * Seconds since 1970 on the table's own clock. A date whose form leaves no doubt, such as
   * 2025-04-30 or 30 Apr 2025, is read in its own order.
   */
  public static OptionalDouble seconds(String cell, Order asked) {
    Matcher parts = WRITTEN.matcher(unpacked(cell));
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    List<Order> orders = orders(parts);
    if (!orders.contains(asked) && orders.containsAll(List.of(Order.DMY, Order.MDY))) {
      return OptionalDouble.empty();
    }
    Order order = orders.contains(asked) ? asked : orders.get(0);
    try {
      int year = Integer.parseInt(parts.group(order == Order.YMD ? 1 : 4));
      LocalDate day =
          LocalDate.of(
              year < 100 ? year + (year < 70 ? 2_000 : 1_900) : year,
              month(parts.group(order == Order.MDY ? 1 : 3)),
              Integer.parseInt(parts.group(order == Order.YMD ? 4 : order == Order.MDY ? 3 : 1)));
      return clock(parts).stream()
          .mapToDouble(seconds -> 86_400.0 * day.toEpochDay() + seconds)
          .findAny();
    } catch (DateTimeException | NumberFormatException e) {
      return OptionalDouble.empty();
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
