package org.fieldplan.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a workbook's number format makes of a number. A format has up to three sections for numbers,
 * and each may start with the condition under which it holds (ECMA-376, part 1, 18.8.31).
 */
record NumberLook(int builtIn, List<String> sections) {
  static final NumberLook PLAIN = of(0, "");

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");
  private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");
  private static final Pattern DIGITS = Pattern.compile("(?i)[0#?@]|general");
  private static final Pattern CONDITION =
      Pattern.compile("\\[([<>=]{1,2})\\s*(-?\\d*\\.?\\d+(?:[eE][-+]?\\d{1,2})?)]");

  /** By the format's code or, for those that are built in, by its number. */
  static NumberLook of(int number, String code) {
    List<String> sections = new ArrayList<>();
    String masked =
        Pattern.compile("\"[^\"]*\"|\\\\.")
            .matcher(code)
            .replaceAll(found -> " ".repeat(found.group().length()));
    int start = 0;
    for (int end = masked.indexOf(';'); end >= 0; end = masked.indexOf(';', start)) {
      sections.add(code.substring(start, end));
      start = end + 1;
    }
    sections.add(code.substring(start));
    return new NumberLook(code.isEmpty() ? number : 0, sections.stream().limit(3).toList());
  }

  boolean isDate() {
    return (builtIn >= 14 && builtIn <= 22)
        || (builtIn >= 27 && builtIn <= 36)
        || (builtIn >= 45 && builtIn <= 47)
        || DATE.matcher(marks(sections.get(0)).replaceAll("(?i)general", "")).find();
  }

  /** The number in full, but as a percentage, a limit or a word where the cell shows one. */
  String shown(double value) {
    String section = section(value);
    String marks = marks(section);
    String words =
        section
            .replaceAll("\\[[^]]*]|[_*].|[\"\\\\]", "")
            .strip()
            .replace('≤', '<')
            .replace('≥', '>');
    boolean limit = words.startsWith("<") || words.startsWith(">");
    // A dash or nothing in place of a zero is only a way to print it.
    if (!DIGITS.matcher(marks).find() && (limit || words.chars().anyMatch(Character::isLetter))) {
      return words;
    }
    double scaled = builtIn == 9 || builtIn == 10 || marks.contains("%") ? 100 * value : value;
    return limit
        ? words.charAt(0) + Table.Row.written(Math.abs(scaled))
        : Table.Row.written(scaled);
  }

  private static String marks(String section) {
    return LITERAL.matcher(section).replaceAll("");
  }

  /** With no conditions, the sections are for numbers above zero, below it, and at it. */
  private String section(double value) {
    boolean conditional = sections.stream().anyMatch(each -> CONDITION.matcher(each).find());
    if (!conditional) {
      return sections.get(
          value < 0 && sections.size() > 1 ? 1 : value == 0 && sections.size() > 2 ? 2 : 0);
    }
    for (int i = 0; i < sections.size(); i++) {
      Matcher condition = CONDITION.matcher(sections.get(i));
      if (condition.find()
          ? holds(condition, value)
          : i == sections.size() - 1 || (i == 0 ? value > 0 : value < 0)) {
        return sections.get(i);
      }
    }
    return "";
  }

  private static boolean holds(Matcher condition, double value) {
    double bound = Double.parseDouble(condition.group(2));
    return condition.group(1).contains(value < bound ? "<" : value > bound ? ">" : "=");
  }
}
