package org.fieldplan.io.crs;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;

/**
 * A system's figures in PROJ's notation, such as {@code +proj=tmerc +lon_0=9 +x_0=500000}. Angles
 * are in degrees and lengths in metres.
 */
record Parameters(Map<String, String> terms) {
  private static final Set<String> WORDS = Set.of("proj", "datum", "towgs84", "axis");

  Parameters {
    terms = new TreeMap<>(terms);
  }

  static Parameters parse(String text) {
    Map<String, String> terms = new TreeMap<>();
    for (String term : text.split(" ", -1)) {
      String[] parts = (term + "=").split("=", -1);
      terms.put(parts[0].replace("+", "").replace("k_0", "k"), parts[1]);
    }
    return new Parameters(terms);
  }

  /**
   * Refuses wild figures. Proj4J brings an angle into range one turn at a time, so one would keep
   * it busy for hours.
   */
  Parameters checked() {
    terms.forEach(
        (key, value) ->
            InputException.require(
                WORDS.contains(key) || isSound(key, value),
                "The coordinate system is damaged: its "
                    + key
                    + " cannot be "
                    + Figures.shortened(value)
                    + "."));
    return this;
  }

  private static boolean isSound(String key, String value) {
    if (!value.matches("-?\\d+(\\.\\d+)?")) {
      return value.isEmpty() && key.matches("south|no_uoff|no_defs|wktext");
    }
    double size = Double.parseDouble(value);
    return switch (key) {
      case "a", "b" -> size > 6e6 && size < 7e6;
      case "k", "to_degree" -> size > 0.5 && size < 2;
      case "to_meter" -> size > 1e-3 && size < 1e4;
      case "x_0", "y_0" -> Math.abs(size) <= Limits.METRES;
      case "h_0" -> Math.abs(size) < 1e4;
      default -> Math.abs(size) <= 360;
    };
  }

  boolean has(String key) {
    return terms.containsKey(key);
  }

  /** Empty if it is not given. */
  String text(String key) {
    return terms.getOrDefault(key, "");
  }

  double number(String key, double otherwise) {
    return text(key).isEmpty() ? otherwise : Double.parseDouble(text(key));
  }

  /** Zero if it is not given. */
  double radians(String key) {
    return Math.toRadians(number(key, 0));
  }

  Parameters with(String key, String value) {
    Map<String, String> more = new TreeMap<>(terms);
    more.put(key, value);
    return new Parameters(more);
  }

  Parameters with(String key, double value) {
    return with(key, Figures.plain(value));
  }

  /** Those whose keys match a pattern. */
  Parameters only(String keys) {
    return new Parameters(
        terms.entrySet().stream()
            .filter(term -> term.getKey().matches(keys))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  @Override
  public String toString() {
    return terms.entrySet().stream()
        .filter(term -> !term.getKey().equals("proj"))
        .map(
            term -> " +" + term.getKey() + (term.getValue().isEmpty() ? "" : "=" + term.getValue()))
        .collect(Collectors.joining("", "+proj=" + text("proj"), ""));
  }
}
