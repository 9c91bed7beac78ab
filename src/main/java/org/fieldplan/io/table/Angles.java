package org.fieldplan.io.table;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a latitude or longitude: decimal degrees, or degrees, minutes and seconds. */
final class Angles {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final String MARK = "[^\\w.,+-]";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW])?\\s*([-+])?"
              + NUMBER
              + "(?:(?:"
              + MARK
              + "|[dD]){1,4}"
              + NUMBER
              + "(?:(?:"
              + MARK
              + "|m){1,4}"
              + NUMBER
              + ")?)?"
              + MARK
              + "{0,4}([NSEW])?",
          Pattern.CASE_INSENSITIVE);

  private Angles() {}

  /**
   * In degrees. The letters are those allowed for the positive and the negative side, such as "NS".
   */
  static OptionalDouble parse(String cell, String letters) {
    Matcher parts = ANGLE.matcher(cell.replace('−', '-'));
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    String letter =
        (Objects.toString(parts.group(1), "") + Objects.toString(parts.group(6), ""))
            .toUpperCase(Locale.ROOT);
    boolean minus = "-".equals(parts.group(2));
    if (letter.length() > 1
        || !letters.contains(letter)
        || (minus && letter.equals(letters.substring(0, 1)))) {
      return OptionalDouble.empty();
    }
    double degrees = 0;
    for (int i = 0; i < 3 && parts.group(3 + i) != null; i++) {
      double part = Double.parseDouble(parts.group(3 + i).replace(',', '.'));
      boolean last = i == 2 || parts.group(4 + i) == null;
      if ((i > 0 && part > 60) || (!last && part != Math.rint(part))) {
        return OptionalDouble.empty();
      }
      degrees += part / Math.pow(60, i);
    }
    return OptionalDouble.of(minus || letter.equals(letters.substring(1)) ? -degrees : degrees);
  }

  /** Whether a cell can only be an angle: it has a degree sign, or minutes and a compass letter. */
  static boolean isMarked(String cell) {
    return cell.matches(".*\\d\\s*[°º˚].*|\\d+\\D+\\d+\\D+[\\d.,]+\\W*[NSEW]");
  }
}
