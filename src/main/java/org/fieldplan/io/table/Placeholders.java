package org.fieldplan.io.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;

/**
 * Tells which numbers of a column cannot be results: codes for "no result", such as −99, and values
 * that the quantity cannot have. Each rule yields to the column as a whole, so one of changes or of
 * logarithms keeps its negative values.
 */
final class Placeholders {
  private static final Pattern CODE =
      Pattern.compile("-?(9{2,}|8{3,}|7{3,}|3276[78]|65535)(\\.9+)?|-(9|9\\.9+|88|77|1)");
  private static final Pattern AMOUNT_UNIT =
      Pattern.compile(
          "(?iu)%.*|pp[mb]|[mµμuk]?g ?[/ ].*|lbs?/.*|(c|m)?mol.*|meq.*|[dmµμu]S/.*|mmhos?/.*|t/ha");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "p|k|mg|ca|na|s|n|b|c|zn|cu|fe|mn|al|cd|co|cr|ni|pb|as|mo|om|som|soc|oc|toc|cec|ec|no|nh|clay|silt|sand|humus|zinc|copper|lead|cadmium|carbon|phosph\\w*|potass\\w*|magnes\\w*|calcium|nitr\\w*");
  private static final Pattern DERIVED =
      Pattern.compile(
          "ln|log|delta|d|diff\\w*|change|balance|saldo|surplus|resid\\w*|anomaly|z|std");
  private static final int LEAST_OTHERS = 4;

  private final double[] values;
  private final DoubleSummaryStatistics ordinary;
  private final double low;
  private final double high;
  private final boolean mostlyPossible;
  private final boolean signed;

  Placeholders(Heading heading, double[] values) {
    this.values = values.clone();
    List<String> words = Heading.words(heading.name().toLowerCase(Locale.ROOT));
    boolean plain = !words.isEmpty() && words.stream().noneMatch(DERIVED.asMatchPredicate());
    signed = !plain && !words.isEmpty();
    boolean acidity =
        plain
            && words.stream()
                .anyMatch(
                    word -> word.matches("(b|soil|buffer|water)?ph(w|h|cacl|kcl|wert|water|eau)?"));
    boolean amount =
        plain
            && (AMOUNT_UNIT.matcher(heading.unit()).matches()
                || AMOUNT.matcher(words.get(0)).matches());
    // No soil is outside pH 2 to 12.
    low = acidity ? 2 : amount ? 0 : -1e15;
    high = acidity ? 12 : wholeIn(heading);
    mostlyPossible = Arrays.stream(values).filter(this::isInRange).count() >= 0.7 * values.length;
    ordinary =
        Arrays.stream(values)
            .filter(value -> value != 0 && !isCode(value) && Math.abs(value) < 1e15)
            .summaryStatistics();
  }

  /** How much a sample of nothing else would hold. */
  private static double wholeIn(Heading heading) {
    String unit = heading.unit().toLowerCase(Locale.ROOT).replace(" ", "");
    boolean saturation = heading.name().matches("(?i).*(sat|bs|yield|rel|recovery).*");
    return switch (unit.isEmpty() && heading.name().contains("%") ? "%" : unit) {
      case "%" -> saturation ? 1e15 : 100;
      case "g/kg" -> 1e3;
      case "mg/kg", "ppm" -> 1e6;
      default -> 1e15;
    };
  }

  private boolean isInRange(double value) {
    return value >= low && value <= high;
  }

  private static boolean isCode(double value) {
    return mayBeCode(Math.abs(value))
        && (value < 0 || value >= 99)
        && Math.abs(value) < 1e15
        && CODE.matcher(Figures.plain(value)).matches();
  }

  /** Rules out most numbers, far quicker than writing them out would. */
  private static boolean mayBeCode(double size) {
    long whole = (long) size;
    return (size == whole || size - whole > 0.89)
        && (whole < 10
            || whole % 100 % 11 == 0
            || whole == 32_767
            || whole == 32_768
            || whole == 65_535);
  }

  boolean isImpossible(double value) {
    if (Math.abs(value) >= 1e15 || (mostlyPossible && !isInRange(value))) {
      return true;
    }
    if (ordinary.getCount() < LEAST_OTHERS || (signed && Math.abs(value) < 99)) {
      return false;
    }
    double range = ordinary.getMax() - ordinary.getMin();
    if (value == 0) {
      // Zero is a true nitrate, but not among values that all keep far from it.
      return ordinary.getMin() > 2 * range && ordinary.getCount() >= 0.7 * values.length;
    }
    if (!isCode(value)) {
      return false;
    }
    if (value > 0) {
      return value > (value > 9_000 ? 2 : 5) * Math.max(ordinary.getMax(), range);
    }
    return ordinary.getMin() - value > 3 * range
        || (ordinary.getMin() >= 0 && (value <= -77 || ordinary.getMin() - value > range / 2));
  }

  /** The one value that lies far beyond all the others, as after a slipped decimal mark. */
  static OptionalDouble outlier(double[] kept) {
    double[] sorted = Arrays.stream(kept).sorted().toArray();
    int last = sorted.length - 1;
    if (last < 2 * LEAST_OTHERS) {
      return OptionalDouble.empty();
    }
    if (sorted[last] - sorted[last - 1] > 4 * (sorted[last - 1] - sorted[0])) {
      return OptionalDouble.of(sorted[last]);
    }
    return sorted[1] - sorted[0] > 4 * (sorted[last] - sorted[1])
        ? OptionalDouble.of(sorted[0])
        : OptionalDouble.empty();
  }
}
