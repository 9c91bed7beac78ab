package org.fieldplan.app.online;

import java.util.Optional;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;

/**
 * What the user has typed or pasted to say where a field is.
 *
 * @param degrees the longitude and latitude, if they could be read with no search
 * @param words what to search for otherwise
 */
public record Whereabouts(Optional<Point> degrees, String words) {
  private static final int LONGEST = 2_000;

  static Whereabouts at(Point degrees) {
    return new Whereabouts(Optional.of(degrees), "");
  }

  static Whereabouts called(String words) {
    return new Whereabouts(Optional.empty(), words);
  }

  /** Needs no network. */
  public static Whereabouts read(String typed) {
    String text = typed.replaceAll("\\p{Cf}", "").replaceAll("[\\s\\p{Z}]+", " ").strip();
    InputException.require(!text.isEmpty(), "Type a place, an address or coordinates.");
    InputException.require(
        text.length() <= LONGEST, "That is too long for a place or a map's link.");
    return MapLink.read(text)
        .or(() -> PastedDegrees.read(text).map(Whereabouts::at))
        .orElseGet(() -> called(text));
  }

  /** A field with nothing on the ground yet, whose metres start at a longitude and latitude. */
  public static Project newField(Point degrees) {
    return TypedPlaces.onEarth(Defaults.WINDOW.newField(), degrees);
  }
}
