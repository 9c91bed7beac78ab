package org.fieldplan.io.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;

/**
 * Turns well-known text into a coordinate system. The text's own figures and datum shift decide,
 * whatever code it claims. Without a shift, the datum is found by its names. The result has a code
 * only if that code's system puts places where the text does.
 */
final class WktSystem {
  private static final double SAME_METRES = 0.1;

  /** The geographic systems, under each name that they or their datums have. */
  private static final Map<String, List<Catalogue.Entry>> GEOGRAPHIC =
      Catalogue.containing("+proj=longlat")
          .flatMap(
              entry ->
                  entry.names().stream()
                      .map(Wkt::plain)
                      .distinct()
                      .map(name -> Map.entry(name, entry)))
          .collect(
              Collectors.groupingBy(
                  Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));

  /** The systems on each geographic one that has been asked for. */
  private static final Map<String, List<Catalogue.Entry>> BY_BASE = new ConcurrentHashMap<>();

  private final Wkt root;
  private final Parameters given;
  private final Projection projection;

  private WktSystem(Wkt root, Parameters given, Projection projection) {
    this.root = root;
    this.given = given;
    this.projection = projection;
  }

  static Crs identify(String text) {
    Wkt whole = Wkt.parse(text);
    Wkt source = whole.find("SOURCECRS").orElse(whole);
    Wkt root =
        source.find(WktParameters.PROJECTED).orElseGet(() -> source.get(WktParameters.GEOGRAPHIC));
    // Old spellings of Web Mercator claim a sphere and a datum of their own.
    if (root.plainName()
        .matches("wgs(19)?84webmercator|popularvisualisationcrsmercator|googlem.*")) {
      return Crs.of("EPSG:3857");
    }
    Optional<Parameters> given = WktParameters.of(root).map(Parameters::checked);
    return given
        .flatMap(Projection::of)
        .map(projection -> new WktSystem(root, given.orElseThrow(), projection))
        .map(system -> system.identify(WktParameters.shift(whole)))
        .or(() -> root.code().map(Crs::of))
        .orElseThrow(() -> unknown(root, "Its projection has not been checked."));
  }

  private Crs identify(Optional<String> shift) {
    List<Catalogue.Entry> bases = bases();
    Optional<Catalogue.Entry> listed = listed(bases);
    Optional<String> base =
        listed
            .map(Catalogue.Entry::base)
            .or(() -> bases.stream().map(Catalogue.Entry::code).findFirst());
    Parameters onDatum =
        base.filter(code -> Catalogue.find(code).isPresent())
            .map(code -> given.with("datum", code))
            .orElse(given);
    if (shift.isPresent()) {
      Crs own = Crs.of(onDatum.with("towgs84", shift.get()).toString());
      return listed.filter(entry -> shiftsAlike(entry, own)).map(Crs::listed).orElse(own);
    }
    if (listed.isEmpty() && base.isEmpty() && !Ellipsoid.of(given).isLike(Ellipsoid.WGS84)) {
      throw unknown(root, "Its datum is unknown, and it gives no shift to WGS 84.");
    }
    return listed.map(Crs::listed).orElseGet(() -> Crs.of(onDatum.toString()));
  }

  /** The geographic systems that the text may mean, the likeliest first. */
  private List<Catalogue.Entry> bases() {
    Wkt geographic = root.get(WktParameters.GEOGRAPHIC);
    Stream<String> names =
        Stream.of(
            geographic.plainName(),
            geographic.get("DATUM|ENSEMBLE").plainName(),
            Wkt.plain(root.name().replaceFirst("[ _]/[ _].*", "")));
    return Stream.concat(
            geographic.code().flatMap(Catalogue::find).stream(),
            names.flatMap(name -> GEOGRAPHIC.getOrDefault(name, List.of()).stream()))
        .filter(this::hasOurShape)
        .distinct()
        .toList();
  }

  /** The listed system that projects as the text does, on one of its possible datums. */
  private Optional<Catalogue.Entry> listed(List<Catalogue.Entry> bases) {
    Stream<Catalogue.Entry> onOurDatum =
        projection.isDegrees()
            ? bases.stream()
            : bases.stream()
                .flatMap(
                    base ->
                        BY_BASE
                            .computeIfAbsent(
                                base.code(),
                                code -> Catalogue.containing("\t" + code + "\t").toList())
                            .stream());
    return root.code()
        .flatMap(Catalogue::find)
        .filter(this::projectsAlike)
        .or(
            () ->
                onOurDatum
                    .filter(this::projectsAlike)
                    .min(
                        Comparator.comparing(
                            entry -> !entry.code().startsWith("EPSG") || !isNamed(entry))));
  }

  private boolean isNamed(Catalogue.Entry entry) {
    return entry.names().stream().map(Wkt::plain).anyMatch(root.plainName()::equals);
  }

  private boolean hasOurShape(Catalogue.Entry entry) {
    Parameters theirs = entry.parameters();
    return Ellipsoid.of(theirs).isLike(Ellipsoid.of(given))
        && Math.abs(theirs.number("pm", 0) - given.number("pm", 0)) < 1e-5;
  }

  private boolean projectsAlike(Catalogue.Entry entry) {
    if (!entry
        .figures()
        .replace("=utm", "=tmerc")
        .startsWith("+proj=" + given.text("proj") + " ")) {
      return false;
    }
    // Building a projection is slow, and most differ in their zone or meridian.
    Parameters theirs = entry.parameters();
    double meridian =
        theirs.has("zone")
            ? 6 * theirs.number("zone", 0) - 183
            : theirs.number("lonc", theirs.number("lon_0", 0));
    return Math.abs(Math.IEEEremainder(meridian - given.number("lon_0", 0), 360)) < 1e-4
        && hasOurShape(entry)
        && Projection.of(theirs).filter(other -> agrees(other, entry.area().centre())).isPresent();
  }

  private boolean agrees(Projection other, Point centre) {
    double metres = projection.isDegrees() ? 111_000 : projection.unit();
    try {
      return Stream.of(centre, centre.plus(1, centre.y() > 0 ? -1 : 1))
          .allMatch(
              place ->
                  other.forward(place).distance(projection.forward(place)) * metres < SAME_METRES);
    } catch (RuntimeException e) {
      return false;
    }
  }

  /** Whether a listed system has the text's shift, in all of its regions. */
  private static boolean shiftsAlike(Catalogue.Entry entry, Crs own) {
    Crs listed = Crs.listed(entry);
    return Stream.concat(
            Stream.of(entry.area().centre()),
            entry.datum().shifts().stream()
                .map(shift -> shift.area().centre())
                .filter(place -> entry.area().degreesTo(place) == 0))
        .allMatch(
            place ->
                Frame.metresBetween(
                        own.toLongitudeLatitude(listed.fromLongitudeLatitude(place)), place)
                    < SAME_METRES);
  }

  private static InputException unknown(Wkt root, String cause) {
    return new InputException(
        "Its coordinate system, \""
            + Figures.shortened(root.name())
            + "\", is not one that FieldPlan can identify. "
            + cause);
  }
}
