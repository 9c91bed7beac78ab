package org.fieldplan.app.online;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;

/** Reads a latitude and a longitude in the ways that people write them. */
final class PastedDegrees {
  private static final int LONGEST = 100;
  private static final String NUMBER = "(\\d++(?:[.,]\\d++)?+)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW]?) ?([+-]?) ?"
              + NUMBER
              + " ?[°:]? ?(?:"
              + NUMBER
              + " ?[':]? ?(?:"
              + NUMBER
              + " ?\"?)?)? ?([NSEW]?)");

  /** Where one angle can end and the other begin. */
  private static final Pattern GAP = Pattern.compile(" ?[,;/] ?| |(?<=[NSEW°'\"])|(?=[NSEW])");

  private PastedDegrees() {}

  /** Its parts are degrees, minutes and seconds. Its side is a hemisphere's letter, or empty. */
  private record Angle(double degrees, int parts, String side) {
    boolean isLongitude() {
      return side.matches("[EW]");
    }
  }

  /**
   * As longitude and latitude. Empty for a name or a postcode; figures that are no place are
   * refused.
   */
  static Optional<Point> read(String written) {
    String labelled =
        written
            .toUpperCase(Locale.ROOT)
            .replaceAll("[\\p{Pd}−]", "-")
            .replaceAll("[º˚]", "°")
            .replaceAll("[′’‘´`]", "'")
            .replaceAll("[″”“]|''", "\"");
    String text =
        labelled
            .replaceAll("\\b(LAT(ITUDE)?|LON(G|GITUDE)?|LNG)\\b ?[:=]?|[()\\[\\]]", " ")
            .replaceAll(" +", " ")
            .strip();
    if (text.length() > LONGEST
        || !text.matches("[-+\\d.,;/ °'\":NSEW]+")
        || text.matches("[-\\d ]*\\d")) {
      return Optional.empty();
    }
    boolean longitudeFirst = labelled.matches("\\W*(LON|LNG).*");
    List<List<Angle>> readings =
        GAP.matcher(text)
            .results()
            .map(
                gap ->
                    Stream.of(text.substring(0, gap.start()), text.substring(gap.end()))
                        .flatMap(half -> angle(half.strip()).stream())
                        .toList())
            .filter(PastedDegrees::isPair)
            .distinct()
            .toList();
    List<List<Angle>> alike =
        readings.size() == 1
            ? readings
            : readings.stream().filter(pair -> pair.get(0).parts == pair.get(1).parts).toList();
    if (alike.size() != 1) {
      InputException.require(
          !text.matches(".*(°|\\d[.,]\\d).*"),
          "These coordinates cannot be read. Give the latitude and then the longitude, such as 43.9240, -93.9750 or 43°55.44'N 93°58.5'W.");
      return Optional.empty();
    }
    Angle first = alike.get(0).get(0);
    Angle second = alike.get(0).get(1);
    return Optional.of(
        (first.side.isEmpty() ? longitudeFirst : first.isLongitude())
            ? place(second.degrees, first.degrees)
            : place(first.degrees, second.degrees));
  }

  static Point place(double latitude, double longitude) {
    InputException.require(
        Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180,
        "That is no place on Earth. The latitude comes first, from -90 to 90 degrees, and then the longitude, from -180 to 180.");
    return new Point(longitude, latitude);
  }

  private static boolean isPair(List<Angle> angles) {
    return angles.size() == 2
        && (angles.get(0).side + angles.get(1).side).matches("|[NS][EW]|[EW][NS]");
  }

  private static Optional<Angle> angle(String text) {
    Matcher found = ANGLE.matcher(text);
    if (!found.matches()) {
      return Optional.empty();
    }
    double[] parts =
        IntStream.rangeClosed(3, 5)
            .mapToObj(found::group)
            .filter(Objects::nonNull)
            .mapToDouble(part -> Double.parseDouble(part.replace(',', '.')))
            .toArray();
    String side = found.group(1) + found.group(6);
    boolean minus = found.group(2).equals("-");
    boolean sound =
        side.length() < 2
            && !(minus && side.matches("[NE]"))
            && IntStream.range(1, parts.length)
                .allMatch(i -> parts[i] < 60 && parts[i - 1] % 1 == 0);
    double degrees =
        IntStream.range(0, parts.length).mapToDouble(i -> parts[i] / Math.pow(60, i)).sum();
    return Optional.of(
            new Angle(minus || side.matches("[SW]") ? -degrees : degrees, parts.length, side))
        .filter(any -> sound);
  }
}
