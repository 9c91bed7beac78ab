package org.fieldplan.app.online;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;

/** The calendar years that pictures are taken from, both included. */
public record Years(int from, int to) {
  private static final int FIRST = 2015;
  private static final int MOST = 10;
  private static final Pattern WRITTEN = Pattern.compile("(\\d{4})(?:\\s*\\p{Pd}\\s*(\\d{4}))?");

  public Years {
    InputException.require(from <= to, "The first year must not be after the last.");
    InputException.require(to >= FIRST, "Sentinel-2 has taken pictures only since " + FIRST + ".");
    Limits.check(to - from + 1, MOST, "years");
  }

  /** The last three. The present one counts from July on. */
  public static Years latest(LocalDate today) {
    int last = today.minusMonths(6).getYear();
    return new Years(last - 2, last);
  }

  public static Years parse(String text) {
    Matcher found = WRITTEN.matcher(text.strip());
    InputException.require(found.matches(), "Write the years as 2023-2025.");
    return new Years(
        Integer.parseInt(found.group(1)),
        Integer.parseInt(found.group(found.group(2) == null ? 1 : 2)));
  }

  LocalDate first() {
    return LocalDate.of(from, 1, 1);
  }

  LocalDate last() {
    return LocalDate.of(to, 12, 31);
  }

  @Override
  public String toString() {
    return from == to ? Integer.toString(from) : from + "-" + to;
  }
}
