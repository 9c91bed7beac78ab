package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Tracks;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.table.Degrees;
import org.jspecify.annotations.Nullable;

/**
 * Brings features into a site's metres. The first file with a coordinate system fixes where on
 * Earth the site is. Whatever could put a place in the wrong spot is refused here.
 */
@Internal
public final class Locator {
  private static final String ASK = " Give its coordinate system";
  private static final String FLAG = "--crs EPSG:N";

  private final Optional<Box> extent;
  private final Consumer<String> warnings;
  private final List<Feature> features;
  private final @Nullable Georeference georeference;
  private final Optional<Frame> frame;

  /** What the file's numbers were multiplied by, to be in their system's unit. */
  private final double unit;

  /** Each of the features' systems, with the datum shift that suits the site. */
  private final Map<Crs, Crs> systems = new LinkedHashMap<>();

  /** The features are the source's own, as outlines or as places. */
  public Locator(Site site, Source source, List<Feature> given, Consumer<String> warnings) {
    boolean local = source.local();
    InputException.require(
        !local || site.georeference() == null,
        "The field is tied to the Earth, so local metres cannot be placed in it.");
    this.warnings = warnings;
    extent = site.extent();
    source.claim().check(source.file(), given, warnings);
    Optional<Frame> known =
        Frame.of(site).filter(found -> extent.isPresent() || isNear(found, given.get(0)));
    List<Point> unplaced =
        given.stream().filter(feature -> feature.crs() == null).flatMap(Feature::places).toList();
    Crs assumed = unplaced.isEmpty() || local ? null : assume(unplaced, known, source);
    features =
        source
            .claim()
            .inOwnUnits(
                given.stream()
                    .map(feature -> feature.crs() == null ? feature.withCrs(assumed) : feature)
                    .toList(),
                warnings);
    Crs first = features.get(0).crs();
    Point zero = new Point(0, 0);
    double size =
        given.stream().flatMap(Feature::places).limit(9).mapToDouble(zero::distance).sum();
    unit =
        size == 0
            ? 1
            : features.stream().flatMap(Feature::places).limit(9).mapToDouble(zero::distance).sum()
                / size;
    CommandHint.require(
        features.stream().allMatch(feature -> (feature.crs() == null) == (first == null)),
        "Only some of its layers name a coordinate system." + ASK,
        FLAG);
    if (first == null || known.isPresent()) {
      georeference = site.georeference();
    } else {
      CommandHint.require(
          extent.isEmpty(),
          "This file is tied to the Earth, but the field is in local metres. Bring the field in again with its coordinate system",
          "--crs EPSG:N");
      Point centre = first.toLongitudeLatitude(features.get(0).places().findFirst().orElseThrow());
      georeference =
          new Georeference(
              first.code(), Math.rint(centre.x() * 1e4) / 1e4, Math.rint(centre.y() * 1e4) / 1e4);
    }
    frame = Optional.ofNullable(georeference).map(Frame::new);
    Point origin =
        frame.map(found -> found.toLongitudeLatitude(new Point(0, 0))).orElse(new Point(0, 0));
    features.stream()
        .map(Feature::crs)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(crs -> systems.put(crs, crs.near(origin)));
    systems.values().forEach(crs -> crs.datumCaveat(origin).ifPresent(warnings));
  }

  /** A site with nothing in it keeps its frame, and so its backdrop, for what lies nearby. */
  private static boolean isNear(Frame frame, Feature feature) {
    Crs crs = feature.crs();
    return crs == null
        || Frame.metresBetween(
                crs.toLongitudeLatitude(feature.places().findFirst().orElseThrow()),
                frame.toLongitudeLatitude(new Point(0, 0)))
            < Frame.REACH / 10;
  }

  /** The system of places that name none: the site's, or null for local metres. */
  private @Nullable Crs assume(List<Point> places, Optional<Frame> known, Source source) {
    CommandHint.require(source.doubt().isEmpty(), source.doubt() + ASK, FLAG);
    Box box = Box.around(places);
    boolean likeDegrees = source.claim().metresPerUnit() == 0 && Degrees.seem(places);
    // A lone sample in a small plot spans nothing either.
    boolean inLocalField =
        known.isEmpty()
            && places.stream().distinct().count() == 1
            && extent
                .filter(field -> field.squaredDistance(box.west(), box.south()) == 0)
                .isPresent();
    CommandHint.require(
        !likeDegrees || inLocalField,
        "Its coordinates look like degrees, but it does not say so. If they are longitude and latitude, give EPSG:4326 as its coordinate system",
        "--crs EPSG:4326");
    if (known.isEmpty()) {
      return null;
    }
    Crs crs = known.get().user();
    CommandHint.require(
        !crs.isDegrees(),
        "It names no coordinate system, and the field is in longitude and latitude." + ASK,
        FLAG);
    warnings.accept("It names no coordinate system, so it was read in the field's: " + crs + ".");
    return crs;
  }

  public @Nullable Georeference georeference() {
    return georeference;
  }

  /** A place in the file's own numbers, in metres, however far from the field. */
  public Point toMetres(Point given) {
    Point place = new Point(unit * given.x(), unit * given.y());
    return frame.isEmpty()
        ? place
        : frame.get().fromLongitudeLatitude(system().toLongitudeLatitude(place));
  }

  /** The other way. */
  public Point toFile(Point metres) {
    Point place =
        frame.isEmpty()
            ? metres
            : system().fromLongitudeLatitude(frame.get().toLongitudeLatitude(metres));
    return new Point(place.x() / unit, place.y() / unit);
  }

  private Crs system() {
    return systems.values().iterator().next();
  }

  List<Point> places() {
    return features.stream()
        .flatMap(feature -> metres(feature, feature.points()).stream())
        .toList();
  }

  /** Those that cross themselves as a driven track does are mended, with a notice. */
  List<Area> areas() {
    List<Area> areas = new ArrayList<>();
    for (Feature feature : features) {
      for (Area given : feature.areas()) {
        Area area = new Area(given.rings().stream().map(ring -> metres(feature, ring)).toList());
        Optional<Tracks.Mended> mended = Tracks.mended(area);
        mended.ifPresent(
            found ->
                warnings.accept(
                    "The outline"
                        + (feature.name().isBlank()
                            ? ""
                            : " of \"" + Figures.shortened(feature.name()) + "\"")
                        + " crossed itself, as a driven track does at stops, at turns and past its start. It was mended"
                        + (found.loops() < 1
                            ? ""
                            : ", and loops of "
                                + Figures.fixed(found.loops(), 0)
                                + " m² in all were left out")
                        + ". Check it on the map."));
        areas.add(mended.map(Tracks.Mended::area).orElse(area));
      }
    }
    return areas;
  }

  private List<Point> metres(Feature feature, List<Point> places) {
    List<Point> metres = new ArrayList<>();
    for (Point place : places) {
      metres.add(near(feature.crs(), place).orElseThrow(() -> far(feature.crs(), place)));
    }
    return metres;
  }

  /** The place in metres, unless it is too far from the field to belong to it. */
  private Optional<Point> near(@Nullable Crs crs, Point place) {
    Point metres = place;
    if (crs != null && frame.isPresent()) {
      Point degrees = systems.getOrDefault(crs, crs).toLongitudeLatitude(place);
      if (Frame.metresBetween(degrees, frame.get().toLongitudeLatitude(new Point(0, 0)))
          > Frame.REACH) {
        return Optional.empty();
      }
      metres = frame.get().fromLongitudeLatitude(degrees);
    }
    return Optional.of(metres)
        .filter(
            found ->
                extent.stream()
                    .allMatch(
                        box ->
                            Math.sqrt(box.squaredDistance(found.x(), found.y()))
                                <= Math.max(5_000, 5 * Math.hypot(box.width(), box.height()))));
  }

  private InputException far(@Nullable Crs crs, Point place) {
    String where = "The place " + Figures.plain(place.x()) + ", " + Figures.plain(place.y());
    if (fitsSwapped(crs, place)) {
      return new InputException(
          where
              + " is far from the field, but would be near it with its axes swapped. Swap x and y (longitude and latitude). If one column holds both, give their order in its title: \"lon lat\".");
    }
    return extent.isEmpty()
        ? CommandHint.refusal(
            where
                + " is more than 200 km from the file's first. Check it, or pick fields that lie together",
            "--field NAME",
            null)
        : new Question.WhichField()
            .asked(
                where
                    + " is far from the field. Check the coordinate system, and that x and y have not changed places.");
  }

  private boolean fitsSwapped(@Nullable Crs crs, Point place) {
    try {
      return near(crs, place.swapped()).isPresent();
    } catch (InputException e) {
      return false;
    }
  }
}
