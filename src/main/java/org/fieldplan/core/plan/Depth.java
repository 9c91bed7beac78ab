package org.fieldplan.core.plan;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/** A slice of the soil that goes into a bag of its own, in centimetres or inches. */
@Internal
public record Depth(double from, double to, boolean inches) {
  /** The most depths at one place. */
  public static final int MOST = 8;

  private static final String NUMBER = "(\\d{1,4}(?:\\.\\d{1,2})?)";
  private static final Pattern WRITTEN =
      Pattern.compile("(?i)" + NUMBER + "\\s*(?:\\p{Pd}|to)\\s*" + NUMBER + "\\s*(cm|in|\")?");

  public Depth {
    InputException.require(
        from >= 0 && to > from && to < 10_000, "A depth runs downwards, as 0-15 does.");
  }

  /** Such as "0-15" or "0-6 in". The flag gives the unit of one that names none. */
  public static Depth parse(String text, boolean inches) {
    Matcher found = WRITTEN.matcher(text.strip());
    InputException.require(
        found.matches(),
        "\"" + Figures.shortened(text.strip()) + "\" is no depth. Write it as 0-15.");
    return new Depth(
        Double.parseDouble(found.group(1)),
        Double.parseDouble(found.group(2)),
        found.group(3) == null ? inches : !found.group(3).equalsIgnoreCase("cm"));
  }

  /** The id of a bag: that of its place and, among several depths, a letter. */
  public static String bagId(String place, List<Depth> depths, int depth) {
    return depths.size() < 2 ? place : place + (char) ('a' + depth);
  }

  /** For a table, where centimetres go without saying. */
  public String cell() {
    return Figures.plain(from) + "-" + Figures.plain(to) + (inches ? " in" : "");
  }

  /** With its unit. */
  @Override
  public String toString() {
    return inches ? cell() : cell() + " cm";
  }
}
