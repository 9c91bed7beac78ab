package org.fieldplan.io;

import java.io.InputStream;
import java.util.Objects;

/** The bundled typeface, which has Latin, Greek and Cyrillic letters and is the same everywhere. */
public enum Typeface {
  REGULAR("Regular"),
  BOLD("Bold");

  private final String weight;

  Typeface(String weight) {
    this.weight = weight;
  }

  /** The TrueType file. */
  public InputStream open() {
    return Objects.requireNonNull(
        Typeface.class.getResourceAsStream(
            "/com/formdev/flatlaf/fonts/roboto/Roboto-" + weight + ".ttf"));
  }
}
