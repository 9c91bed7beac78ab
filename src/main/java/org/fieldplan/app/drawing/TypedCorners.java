package org.fieldplan.app.drawing;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.app.online.Whereabouts;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;

/**
 * Corners that were typed or pasted.
 *
 * @param project the one that they were typed for. If its ground was bare, the first latitude and
 *     longitude have placed it.
 * @param corners in its metres, after those that were there before
 */
public record TypedCorners(Project project, List<Point> corners) {
  private static final String NUMBER = "([-+]?\\d{1,9}(?:\\.\\d+)?)";
  private static final String WITH_COMMA = "([-+]?\\d{1,9}(?:,\\d+)?)";
  private static final List<Pattern> PAIRS =
      List.of(
          Pattern.compile(NUMBER + "(?:\\h*[,;]\\h*|\\h+)" + NUMBER),
          Pattern.compile(WITH_COMMA + "(?:\\h*;\\h*|,?\\h+)" + WITH_COMMA));

  /**
   * Nobody gives local metres to a tenth of a millimetre, or a field's corner in degrees more
   * roughly.
   */
  private static final Pattern FINE = Pattern.compile("\\d[.,]\\d{4}");

  /** What to type for a project, in a few words. */
  public static String prompt(Project project, List<Point> drawn, Units units) {
    Georeference reference = project.site().georeference();
    if (reference == null) {
      return drawn.isEmpty() && DrawnOutlines.isBare(project)
          ? "latitude, longitude"
          : "x, y in " + units.symbol();
    }
    return reference.system().equals(Crs.WGS84.code())
        ? "latitude, longitude"
        : "x, y or latitude, longitude";
  }

  /**
   * With a corner for each line. If one line is refused, all are. Local coordinates are in the
   * given units.
   */
  public TypedCorners plus(String text, Units units) {
    List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    Limits.check(lines.size(), 1_000, "corners at a time");
    TypedCorners all = this;
    for (String line : lines) {
      all = all.plusOne(line, units);
    }
    return all;
  }

  private TypedCorners plusOne(String line, Units units) {
    Optional<Point> pair = pair(line);
    Optional<Frame> frame = Frame.of(project.site());
    boolean likeDegrees =
        pair.filter(found -> Math.max(Math.abs(found.x()), Math.abs(found.y())) <= 180).isPresent();
    if (pair.isPresent() && frame.isEmpty() && !(likeDegrees && meansDegrees(line, pair.get()))) {
      return with(
          new Point(pair.get().x() * units.metres(), pair.get().y() * units.metres()), line);
    }
    if (pair.isPresent() && !likeDegrees && !frame.orElseThrow().user().isDegrees()) {
      return at(frame.get().user().toLongitudeLatitude(pair.get()), line);
    }
    return at(
        Whereabouts.read(line)
            .degrees()
            .orElseThrow(
                () ->
                    new InputException(
                        quoted(line)
                            + " is not a corner. Type its "
                            + prompt(project, corners, units)
                            + ", such as "
                            + (frame.isEmpty() && !isFree() ? "120, 45.5" : "43.9240, -93.9750")
                            + ".")),
        line);
  }

  /**
   * For ground that is not on the Earth. A first corner with a whole number, such as 0, 0, starts a
   * field in local metres.
   */
  private boolean meansDegrees(String line, Point pair) {
    return FINE.matcher(line).find() || (isFree() && pair.x() % 1 != 0 && pair.y() % 1 != 0);
  }

  private boolean isFree() {
    return corners.isEmpty() && DrawnOutlines.isBare(project);
  }

  private TypedCorners at(Point degrees, String line) {
    Optional<Frame> near =
        Frame.of(project.site())
            .filter(
                frame ->
                    Frame.metresBetween(
                            degrees, frame.toLongitudeLatitude(anchor().orElse(new Point(0, 0))))
                        <= DrawnOutlines.NEAR_METRES);
    if (near.isPresent()) {
      return with(near.get().fromLongitudeLatitude(degrees), line);
    }
    if (isFree()) {
      return new TypedCorners(TypedPlaces.onEarth(project, degrees), List.of(new Point(0, 0)));
    }
    InputException.require(
        project.site().georeference() != null,
        "This field is in local metres, so it takes x and y. For latitude and longitude, first choose Edit, Place on the Earth.");
    throw far(line, " Check its signs, and that latitude comes before longitude, or x before y.");
  }

  private TypedCorners with(Point corner, String line) {
    if (anchor()
        .filter(known -> known.distance(corner) > 1.01 * DrawnOutlines.NEAR_METRES)
        .isPresent()) {
      throw far(line, " Check its digits, and that x comes before y.");
    }
    boolean repeated =
        !corners.isEmpty() && corners.get(corners.size() - 1).equals(corner.rounded());
    return repeated
        ? this
        : new TypedCorners(
            project, Stream.concat(corners.stream(), Stream.of(corner.rounded())).toList());
  }

  /** Whether the last corner is the first again, as in a list that was copied from a GIS. */
  public boolean isClosed() {
    return corners.size() > 3 && corners.get(0).equals(corners.get(corners.size() - 1));
  }

  private Optional<Point> anchor() {
    return corners.stream().findFirst().or(() -> project.site().extent().map(Box::centre));
  }

  private static InputException far(String line, String advice) {
    return new InputException(
        quoted(line) + " is more than 20 km from the rest of the field." + advice);
  }

  private static String quoted(String line) {
    return "\"" + Figures.shortened(line) + "\"";
  }

  private static Optional<Point> pair(String line) {
    return PAIRS.stream()
        .map(form -> form.matcher(line.replace('−', '-')))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            found ->
                new Point(
                    Double.parseDouble(found.group(1).replace(',', '.')),
                    Double.parseDouble(found.group(2).replace(',', '.'))));
  }
}
