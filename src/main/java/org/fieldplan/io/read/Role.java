package org.fieldplan.io.read;

/** What the contents of a file are to be. */
public enum Role {
  BOUNDARY,
  NO_GO,
  ZONES,
  POINTS,
  CANDIDATES,
  EXISTING,
  PLAN,
  BACKDROP;

  /** Whether this takes outlines, rather than places. */
  public boolean isOutline() {
    return this == BOUNDARY || this == NO_GO || this == ZONES;
  }
}
