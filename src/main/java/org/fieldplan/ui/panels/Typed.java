package org.fieldplan.ui.panels;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormatSymbols;
import java.util.List;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.table.Decimal;

/** Numbers in text boxes: shown with the user's decimal mark, and read with either. */
public final class Typed {
  private Typed() {}

  static String show(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(9))
        .stripTrailingZeros()
        .toPlainString()
        .replace('.', usesComma() ? ',' : '.');
  }

  /** Where both marks would do, as in 1,000, the user's own is the decimal one. */
  public static double parse(String text) {
    List<Decimal> marks =
        usesComma() ? List.of(Decimal.COMMA, Decimal.POINT) : List.of(Decimal.POINT, Decimal.COMMA);
    return marks.stream()
        .flatMapToDouble(mark -> mark.parse(text.strip()).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    text.isBlank()
                        ? "Type a number."
                        : "\"" + Figures.shortened(text) + "\" is not a number."));
  }

  private static boolean usesComma() {
    return DecimalFormatSymbols.getInstance().getDecimalSeparator() == ',';
  }
}
