package org.fieldplan.core;

import java.util.Locale;

/** The largest job that the engine takes on. Anything within these fits in a 2 GB heap. */
public final class Limits {
  /** The most prediction points, and the most candidates. */
  public static final int POINTS = 100_000;

  /** The most samples, existing ones included. */
  public static final int SAMPLES = 2_000;

  /** The largest coordinate or length, in metres: well beyond any place on Earth. */
  public static final double METRES = 1e9;

  /** The most outputs in one project. */
  public static final int OUTPUTS = 8;

  private Limits() {}

  /** Refuses a count of things that is past its limit, naming both. */
  public static void check(double count, int limit, String things) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%,.0f %s are more than the limit of %,d.", count, things, limit));
    }
  }
}
