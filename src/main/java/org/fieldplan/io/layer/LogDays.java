package org.fieldplan.io.layer;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The days in a log's column of times, which need only be right enough to tell harvests apart. */
final class LogDays {
  /** Days that are further apart than this, with none between, are of different seasons. */
  private static final int SEASON_GAP = 60;

  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4})[-./](\\d{1,2})[-./](\\d{2,4}|\\d)");
  private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:(\\d{1,2})[- ]([a-z]{3})[a-z]*|([a-z]{3})[a-z]* (\\d{1,2})),?[- ](\\d{4}|\\d\\d)");
  private static final Pattern RANGE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:\\.\\.(\\d{4}-\\d\\d-\\d\\d))?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  private final Map<String, LocalDate> days;

  /**
   * Of day and month, that order is taken which reads more of the texts, or else puts them closer
   * together.
   */
  LogDays(Collection<String> texts) {
    days =
        Stream.of(read(texts, false), read(texts, true))
            .min(
                Comparator.<Map<String, LocalDate>>comparingInt(found -> -found.size())
                    .thenComparingLong(LogDays::months))
            .orElseThrow();
  }

  private static long months(Map<String, LocalDate> days) {
    return days.values().stream().map(day -> day.withDayOfMonth(1)).distinct().count();
  }

  /** A cell without its time of day. Seconds or milliseconds since 1970 become a date. */
  static String dayPart(String cell) {
    int colon = cell.indexOf(':');
    if (colon >= 0) {
      return cell.substring(
          0, Math.max(0, Math.max(cell.lastIndexOf(' ', colon), cell.lastIndexOf('T', colon))));
    }
    int digits = 0;
    while (digits < cell.length() && cell.charAt(digits) >= '0' && cell.charAt(digits) <= '9') {
      digits++;
    }
    if (digits == 9 || digits == 10 || digits == 13) {
      return LocalDate.ofEpochDay(Long.parseLong(cell, 0, Math.min(10, digits), 10) / 86_400)
          .toString();
    }
    return digits == 14 ? cell.substring(0, 8) : cell;
  }

  private static Map<String, LocalDate> read(Collection<String> texts, boolean dayFirst) {
    Map<String, LocalDate> found = new HashMap<>();
    texts.forEach(text -> day(text, dayFirst).ifPresent(day -> found.put(text, day)));
    return found;
  }

  private static Optional<LocalDate> day(String text, boolean dayFirst) {
    Matcher named = NAMED.matcher(text);
    if (named.matches()) {
      boolean first = named.group(1) != null;
      return day(
          named.group(5),
          String.valueOf(1 + MONTHS.indexOf(named.group(first ? 2 : 3).toLowerCase(Locale.ROOT))),
          named.group(first ? 1 : 4));
    }
    return Stream.of(NUMBERS, PACKED)
        .map(each -> each.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(
            parts ->
                parts.group(1).length() == 4
                    ? day(parts.group(1), parts.group(2), parts.group(3))
                    : day(
                        parts.group(3),
                        parts.group(dayFirst ? 2 : 1),
                        parts.group(dayFirst ? 1 : 2)));
  }

  private static Optional<LocalDate> day(String year, String month, String day) {
    int number = Integer.parseInt(year);
    try {
      return Optional.of(
          LocalDate.of(
              number + (number < 80 ? 2000 : number < 100 ? 1900 : 0),
              Integer.parseInt(month),
              Integer.parseInt(day)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  boolean has(String text) {
    return days.containsKey(text);
  }

  /** Each season as its one day, or as its first and last: 2023-10-02..2023-10-05. */
  List<String> seasons() {
    List<LocalDate> sorted = days.values().stream().distinct().sorted().toList();
    List<String> seasons = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= sorted.size(); end++) {
      if (end == sorted.size()
          || sorted.get(end).isAfter(sorted.get(end - 1).plusDays(SEASON_GAP))) {
        seasons.add(sorted.get(start) + (start == end - 1 ? "" : ".." + sorted.get(end - 1)));
        start = end;
      }
    }
    return seasons;
  }

  /** Whether one of the texts lies in a year, or in a season as {@link #seasons} writes it. */
  boolean isIn(String text, String period) {
    String day = has(text) ? String.valueOf(days.get(text)) : "";
    Matcher range = RANGE.matcher(period);
    return range.matches()
        ? day.compareTo(range.group(1)) >= 0
            && day.compareTo(Objects.requireNonNullElse(range.group(2), range.group(1))) <= 0
        : day.startsWith(period + "-");
  }
}
