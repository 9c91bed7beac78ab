package org.fieldplan.core.field;

import java.util.List;
import org.fieldplan.core.Internal;

/**
 * One of the user's own zones.
 *
 * @param number the user's number for it, or {@link #UNNUMBERED} if it is to get one along the walk
 * @param name empty if it has none
 */
@Internal
public record Zone(int number, String name, List<Area> areas) {
  public static final int UNNUMBERED = -1;

  public Zone {
    areas = List.copyOf(areas);
  }

  /** Ground with neither a number nor a name. */
  public static Zone of(List<Area> areas) {
    return new Zone(UNNUMBERED, "", areas);
  }

  public boolean isNumbered() {
    return number != UNNUMBERED;
  }

  /** Its own number or, failing that, the one for its index among the zones. */
  public int numberAt(int index) {
    return isNumbered() ? number : index + 1;
  }

  /** What follows the word "zone" in a sentence, given its index among the zones. */
  public String titleAt(int index) {
    return name.isEmpty()
        ? String.valueOf(numberAt(index))
        : isNumbered() ? number + " (" + name + ")" : name;
  }

  public Zone withAreas(List<Area> value) {
    return new Zone(number, name, value);
  }
}
