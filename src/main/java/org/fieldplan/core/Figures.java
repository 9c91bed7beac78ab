package org.fieldplan.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Numbers as text, alike under every locale. */
public final class Figures {
  private Figures() {}

  /** The shortest decimal that reads back as the same number, with no exponent. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** To three significant digits, or to a whole number if that has more. */
  public static String rough(double value) {
    if (value != 0 && Math.abs(value) < 1e-5) {
      return String.format(Locale.ROOT, "%.1e", value);
    }
    return Math.abs(value) >= 100
        ? fixed(value, 0)
        : BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }

  /** With the given number of decimals, and never as minus zero. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** A proven share as a percentage, rounded down so that it stays proven. */
  public static String percentAtLeast(double share) {
    return BigDecimal.valueOf(share)
            .movePointRight(2)
            .setScale(share >= 0.99 && share < 1 ? 1 : 0, RoundingMode.FLOOR)
            .toPlainString()
        + "%";
  }

  /** A user's text, cut to a length that suits a message. */
  public static String shortened(String text) {
    return text.length() <= 80 ? text : text.substring(0, 79) + "…";
  }

  /** With commas between the thousands. */
  public static String grouped(double value) {
    return new DecimalFormat("#,##0.####", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(value);
  }

  /** The value to the given number of significant digits. */
  public static double rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }
}
