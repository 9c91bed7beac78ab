package org.fieldplan.io.layer;

import java.util.regex.Pattern;
import org.fieldplan.io.table.Heading;

/**
 * What the titles of a log's columns say: above all, which describe the logging and not the ground.
 */
final class Bookkeeping {
  /**
   * Titles are matched whole, in lower case and with their words joined, since "wetness index" is
   * no index.
   */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(gps|gnss|utc|local|iso|unix|log|elapsed|sample|sampling)*(date|time|datum|zeit|uhrzeit|fecha|hora|heure|stamp|epoch|elapsed|utc)+(ms|s|sec|secs|seconds|min|hhmmss|local|ofday|ofweek)?|t|secs?|seconds?|minutes?|hours?|day|doy");

  private static final Pattern OTHER =
      Pattern.compile(
          "|(row|rec|record|obs|obj|object|line|seq|pass|swath|load|reading|o|u)?(id|no|nr|num|number|index|idx)|row|rownames|col|column|record|obs|pass|unnamed\\d*"
              + "|(gps|gnss|ground|vehicle|travel|machine)?(speed|velocity|heading|course|bearing|track|direction|geschwindigkeit|vitesse|velocidade?)(mph|kph|kmh|ms|deg)?|[sc]og"
              + "|duration|interval|odometer|(swath|swth|header|work|working)(width|wdth)?|[hvp]dop|(num|n)?(sats|satellites)|(gps|gnss)?(fix|quality|accuracy|status)"
              + "|x|y|lat|latitude|lon|long|longitude|easting|northing");

  private static final Pattern HARVEST =
      Pattern.compile(
          "(?i).*(yield|yld|yied|flow|ertrag|rendement|rendimiento|produtividade|opbrengst).*");
  private static final Pattern RELATIVE =
      Pattern.compile(
          "(?i).*(diff|change|delta|anomal|resid|norm|dev|std|log|ln|score|rel|gap|trend|direction).*");
  private static final Pattern SURVEY =
      Pattern.compile("eca\\w*|ec(sh|dp|shallow|deep)\\w*|em3[18]\\w*|swath(width)?");

  private Bookkeeping() {}

  /**
   * Whether a title names a yield or a flow of grain, which is above zero wherever a crop was cut.
   */
  static boolean isHarvest(String title) {
    return HARVEST.matcher(title).matches() && !RELATIVE.matcher(title).matches();
  }

  /** Whether a title is one that a machine's log has, and a lab's sheet does not. */
  static boolean isLogged(String title) {
    return isHarvest(title) || SURVEY.matcher(plain(title)).matches();
  }

  static boolean isClock(String title) {
    return CLOCK.matcher(plain(title)).matches();
  }

  /** Whether a title names an id, a time, or the position or motion of a machine. */
  static boolean isOne(String title) {
    return Heading.idRank(title) != 0 || isClock(title) || OTHER.matcher(plain(title)).matches();
  }

  private static String plain(String title) {
    return String.join("", Heading.words(Heading.of(title).name()));
  }
}
