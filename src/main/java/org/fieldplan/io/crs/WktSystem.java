package org.fieldplan.io.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/**
 * Turns well-known text into a coordinate system. Esri's text has no EPSG code and no datum shift,
 * so the projection is built from its parameters and compared, by what it does to a test place,
 * with those of the EPSG list. Among equals the datum's name decides.
 */
final class WktSystem {
  private static final Map<String, String> PROJECTIONS =
      Map.ofEntries(
          Map.entry("transversemercator|gausskruger", "tmerc"),
          Map.entry("lambertconformalconic.*", "lcc"),
          Map.entry("(double|oblique)stereographic", "sterea"),
          Map.entry("albers.*", "aea"),
          Map.entry("lambertazimuthalequalarea", "laea"),
          Map.entry("mercator(1sp|2sp)?", "merc"),
          Map.entry("cassini.*", "cass"),
          Map.entry("hotineobliquemercatorazimuthcenter", "somerc"),
          Map.entry("krovak.*", "krovak"),
          Map.entry("newzealandmapgrid", "nzmg"),
          Map.entry("polyconic", "poly"));
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "falseeasting",
          "x_0",
          "falsenorthing",
          "y_0",
          "centralmeridian",
          "lon_0",
          "longitudeofcenter",
          "lon_0",
          "latitudeoforigin",
          "lat_0",
          "latitudeofcenter",
          "lat_0",
          "standardparallel1",
          "lat_1",
          "standardparallel2",
          "lat_2",
          "scalefactor",
          "k",
          "azimuth",
          "alpha");

  private final Wkt root;
  private final Wkt geographic;
  private final String projection;
  private final Map<String, Double> numbers = new TreeMap<>();

  private WktSystem(Wkt root) {
    this.root = root;
    geographic = root.get("GEOGCS");
    projection =
        root.find("PROJECTION")
            .map(
                found ->
                    PROJECTIONS.entrySet().stream()
                        .filter(known -> plain(found.name()).matches(known.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElseThrow(this::unknown))
            .orElse("longlat");
    double metres =
        root.children("UNIT").stream().mapToDouble(unit -> unit.number(1)).findFirst().orElse(1);
    double degrees = Math.toDegrees(geographic.get("UNIT").number(1));
    for (Wkt parameter : root.children("PARAMETER")) {
      String key = PARAMETERS.get(plain(parameter.name()));
      if (key != null) {
        numbers.put(
            key,
            parameter.number(1)
                * (key.matches("[xy]_0")
                    ? metres
                    : key.equals("k") ? 1 : Math.rint(degrees * 1e9) / 1e9));
      }
    }
    if (!projection.equals("longlat")) {
      numbers.put("to_meter", metres);
    }
    if (projection.equals("lcc")) {
      numbers.putIfAbsent("lat_1", numbers.getOrDefault("lat_0", 0.0));
    }
    if (projection.equals("merc") && numbers.containsKey("lat_1")) {
      numbers.put("lat_ts", numbers.remove("lat_1"));
    }
    if (projection.equals("somerc") && !Objects.equals(numbers.remove("alpha"), 90.0)) {
      throw unknown();
    }
    Wkt spheroid = geographic.get("SPHEROID");
    numbers.put("a", spheroid.number(1));
    numbers.put(
        "b", spheroid.number(1) * (spheroid.number(2) == 0 ? 1 : 1 - 1 / spheroid.number(2)));
    geographic
        .find("PRIMEM")
        .filter(meridian -> meridian.number(1) != 0)
        .ifPresent(meridian -> numbers.put("pm", meridian.number(1)));
  }

  static Crs identify(String text) {
    Wkt whole = Wkt.parse(text);
    Wkt root = whole.find("PROJCS").orElse(whole.find("GEOGCS").orElse(whole));
    Optional<Epsg.Entry> named =
        Stream.concat(root.children("AUTHORITY").stream(), root.children("ID").stream())
            .filter(authority -> authority.name().equalsIgnoreCase("EPSG"))
            .flatMap(authority -> Epsg.find((int) authority.number(1)).stream())
            .findFirst();
    if (named.isPresent()) {
      return named.get().crs();
    }
    return plain(root.name()).matches(".*(webmercator|pseudomercator).*")
        ? Crs.of("EPSG:3857")
        : new WktSystem(root).identify();
  }

  private Crs identify() {
    String shift =
        geographic
            .find("TOWGS84")
            .map(
                found ->
                    " +towgs84="
                        + IntStream.range(0, found.values().size())
                            .mapToObj(i -> Figures.plain(found.number(i)))
                            .collect(Collectors.joining(",")))
            .orElse("");
    Crs own =
        Crs.of(
            "+proj="
                + projection
                + numbers.entrySet().stream()
                    .map(each -> " +" + each.getKey() + "=" + Figures.plain(each.getValue()))
                    .collect(Collectors.joining())
                + shift);
    String family =
        projection.equals("tmerc") ? "\\+proj=(tmerc|utm) .*" : "\\+proj=" + projection + " .*";
    List<Epsg.Entry> equal =
        Epsg.all().stream()
            .filter(entry -> entry.parameters().matches(family) && projectsAlike(entry, own))
            .toList();
    Optional<Epsg.Entry> sameDatum =
        equal.stream()
            .filter(this::namesOurDatum)
            .max(
                Comparator.<Epsg.Entry>comparingInt(entry -> datum(entry).length())
                    .thenComparingInt(this::likeness));
    if (sameDatum.isPresent()) {
      return sameDatum.get().crs();
    }
    if (own.hasDatumShift()) {
      return own;
    }

    throw unknown();
  }

  private boolean projectsAlike(Epsg.Entry entry, Crs own) {
    try {
      Projection theirs =
          new CRSFactory().createFromParameters(entry.name(), entry.parameters()).getProjection();
      Projection ours = own.system().getProjection();
      ProjCoordinate place =
          new ProjCoordinate(
              numbers.getOrDefault("lon_0", 0.0) + 1,
              numbers.getOrDefault("lat_0", 0.0) * 0.97 + 1);
      ProjCoordinate a = ours.project(place, new ProjCoordinate());
      ProjCoordinate b = theirs.project(place, new ProjCoordinate());
      return Math.hypot(a.x - b.x, a.y - b.y) < 0.05
          && Math.abs(theirs.getEquatorRadius() - ours.getEquatorRadius()) < 0.1
          && entry.parameters().contains("+pm=") == numbers.containsKey("pm");
    } catch (RuntimeException e) {
      // Proj4J cannot build every system in its own list.
      return false;
    }
  }

  private boolean namesOurDatum(Epsg.Entry entry) {
    return datum(entry).equals(plain(geographic.name()))
        || plain(root.name()).startsWith(datum(entry));
  }

  /** Several codes can stand for one grid; the one whose name is most like ours is reported. */
  private int likeness(Epsg.Entry entry) {
    String theirs = plain(entry.name());
    String ours = plain(root.name());
    return IntStream.range(2, theirs.length())
        .map(end -> ours.contains(theirs.substring(end - 2, end + 1)) ? 1 : -1)
        .sum();
  }

  private static String datum(Epsg.Entry entry) {
    return plain(entry.name().replaceFirst(" / .*", ""));
  }

  /** A name with the differences between Esri's and EPSG's spelling taken out. */
  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9+]", "")
        .replaceFirst("^gcs", "")
        .replace("northamerican", "nad")
        .replace("european", "ed")
        .replace("deutscheshauptdreiecksnetz", "dhdn")
        .replaceAll("19(\\d\\d)", "$1");
  }

  private InputException unknown() {
    return new InputException(
        "Its coordinate system, \"" + root.name() + "\", is not one that FieldPlan can identify.");
  }
}
