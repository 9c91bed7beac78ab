package org.fieldplan.io.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Names;

/**
 * How a bag's cores and its zone look. Garmin's handhelds have three shapes in three colours, so
 * there are nine. Red is kept for no-go areas wherever there is a choice.
 */
enum BagStyle {
  BLUE(0x1E78FF, "Flag, Blue", "Blue"),
  ORANGE(0xFF8C00, "Flag, Red", "DarkYellow"),
  GREEN(0x2EB82E, "Flag, Green", "Green"),
  PINK(0xFF69C8, "Pin, Red", "Magenta"),
  CYAN(0x00DCE6, "Pin, Blue", "Cyan"),
  YELLOW(0xFFE100, "Pin, Green", "Yellow"),
  PURPLE(0x8E3CC8, "Block, Blue", "DarkMagenta"),
  BROWN(0x96592D, "Block, Red", "DarkRed"),
  TEAL(0x00897B, "Block, Green", "DarkCyan");

  private final int rgb;
  private final String symbol;
  private final String garmin;

  BagStyle(int rgb, String symbol, String garmin) {
    this.rgb = rgb;
    this.symbol = symbol;
    this.garmin = garmin;
  }

  /** Garmin's name for the waypoint's symbol. */
  String symbol() {
    return symbol;
  }

  Ink ink() {
    // Organic Maps takes a pin's colour from a style's id, if that has this form.
    return new Ink("placemark-" + Names.key(this), rgb, garmin);
  }

  /**
   * The style of each of a plan's bags, by {@link Stop#index}. Each takes the one whose nearest
   * bearer is farthest away. Single points that stand for no ground all look alike.
   */
  static Map<Integer, BagStyle> of(Plan plan) {
    Map<Integer, BagStyle> styles = new HashMap<>();
    Map<BagStyle, List<Point>> borne = new EnumMap<>(BagStyle.class);
    for (Stop stop : Stop.of(plan)) {
      Composite bag = stop.sample().bag();
      Point place = stop.sample().place();
      BagStyle best = BLUE;
      if (bag.spread() || !bag.areas().isEmpty()) {
        best =
            Collections.max(
                List.of(values()),
                Comparator.comparingDouble(
                    style -> gap(place, borne.getOrDefault(style, List.of()))));
        borne.computeIfAbsent(best, any -> new ArrayList<>()).addAll(bag.stopsAt(place));
      }
      styles.put(stop.index(), best);
    }
    return styles;
  }

  private static double gap(Point place, List<Point> others) {
    return others.stream().mapToDouble(place::distance).min().orElse(Double.MAX_VALUE);
  }
}
