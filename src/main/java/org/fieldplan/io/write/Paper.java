package org.fieldplan.io.write;

import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fieldplan.core.Internal;
import org.fieldplan.io.Units;

/** The sizes of page. */
@Internal
public enum Paper {
  A4,
  LETTER;

  /** What goes with some units. */
  public static Paper usual(Units units) {
    return units == Units.US ? LETTER : A4;
  }

  public String title() {
    return this == A4 ? "A4" : "Letter";
  }

  PDRectangle page() {
    return this == A4 ? PDRectangle.A4 : PDRectangle.LETTER;
  }
}
