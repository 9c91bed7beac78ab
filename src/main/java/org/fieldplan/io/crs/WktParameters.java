package org.fieldplan.io.crs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;

/**
 * Takes the figures out of well-known text, in OGC's spellings of 2001 and 2019 or in Esri's. A
 * method or a parameter that is not understood gives nothing: it is never passed over.
 */
final class WktParameters {
  static final String GEOGRAPHIC = "GEOGCS|GEOGCRS|BASEGEOGCRS|GEODCRS|BASEGEODCRS";
  static final String PROJECTED = "PROJCS|PROJCRS";
  private static final String UNIT = "UNIT|LENGTHUNIT|ANGLEUNIT|SCALEUNIT";

  /** Each method's names, and then what it is in PROJ's notation. */
  private static final List<String> METHODS =
      List.of(
          "transversemercator(complex|3d)?|gausskruger +proj=tmerc",
          "transversemercatorsouthorient(at)?ed +proj=tmerc +axis=wsu",
          "lambert(conformalconic|conicconformal)(1sp|2sp(michigan)?)? +proj=lcc",
          "(double|oblique)stereographic +proj=sterea",
          "stereographic((north|south)pole)?|polarstereographic(variant[ab])? +proj=stere",
          "albers((conic)?equalarea)? +proj=aea",
          "lambertazimuthalequalarea +proj=laea",
          "mercator(1sp|2sp|variant[ab])? +proj=merc",
          "mercatorauxiliarysphere|popularvisualisationpseudomercator +proj=webmerc",
          "cassini(soldner)? +proj=cass",
          "(hotineobliquemercator(azimuth)?|rectifiedskeworthomorphic)(center|variantb)|obliquemercator +proj=omerc",
          "(hotineobliquemercator(azimuth)?|rectifiedskeworthomorphic)(naturalorigin|varianta)? +proj=omerc +no_uoff",
          "swissoblique(cylindrical|mercator) +proj=somerc",
          "labordeobliquemercator +proj=labrd",
          "krovak(northorientated)? +proj=krovak",
          "newzealandmapgrid +proj=nzmg",
          "(american)?polyconic +proj=poly",
          "igacplanocartesiano|colombiaurban +proj=col_urban",
          "(modified)?azimuthalequidistant +proj=aeqd",
          "(lambert)?cylindricalequalarea|behrmann +proj=cea");

  private static final List<String> PARAMETERS =
      List.of(
          "falseeasting|eastingat(falseorigin|projectioncentre) x_0",
          "falsenorthing|northingat(falseorigin|projectioncentre) y_0",
          "centralmeridian|longitudeof(center|(natural|false)?origin|projectioncentre) lon_0",
          "latitudeof(center|(natural|false)?origin|projectioncentre) lat_0",
          "standardparallel1|latitudeof(1st)?standardparallel lat_1",
          "standardparallel2|latitudeof2ndstandardparallel lat_2",
          "scalefactor.*|ellipsoidscalingfactor k",
          "azimuth.*|colatitudeofconeaxis alpha",
          "rectifiedgridangle|xyplanerotation|anglefromrectifiedtoskewgrid gamma",
          "height|projectionplaneoriginheight h_0",
          "(latitudeof)?pseudostandardparallel1? cone",
          "xscale x_scale",
          "yscale y_scale",
          "auxiliaryspheretype sphere");

  private WktParameters() {}

  static Optional<Parameters> of(Wkt root) {
    Wkt geographic = root.get(GEOGRAPHIC);
    double degrees =
        root.is(GEOGRAPHIC) || root.is("PROJCS")
            ? Math.toDegrees(unit(geographic, Math.PI / 180))
            : 1;
    double angle = Math.rint(degrees * 1e9) / 1e9;
    if (root.is(GEOGRAPHIC)) {
      Parameters plain = shaped(Parameters.parse("+proj=longlat"), geographic);
      return Optional.of(angle == 1 ? plain : plain.with("to_degree", angle));
    }
    double metres = unit(root, 1);
    Optional<Parameters> found =
        lookUp(METHODS, root.get("PROJECTION|METHOD").plainName())
            .map(method -> shaped(Parameters.parse(method), geographic).with("to_meter", metres));
    for (Wkt parameter : root.find("CONVERSION").orElse(root).children("PARAMETER")) {
      Optional<String> key = lookUp(PARAMETERS, parameter.plainName());
      found =
          found.flatMap(
              given -> key.map(name -> given.with(name, figure(parameter, name, metres, angle))));
    }
    return found.flatMap(given -> adjusted(withAxes(given, root), root));
  }

  /** The datum shift that the text gives, as the figures of a TOWGS84. */
  static Optional<String> shift(Wkt whole) {
    return whole
        .find("TOWGS84")
        .map(found -> IntStream.range(0, found.values().size()).mapToDouble(found::number))
        .or(() -> whole.find("ABRIDGEDTRANSFORMATION").flatMap(WktParameters::abridged))
        .map(figures -> figures.mapToObj(Figures::plain).collect(Collectors.joining(",")));
  }

  /** In the 2019 spelling the scale is a factor, and the turns may be those of the frame. */
  private static Optional<DoubleStream> abridged(Wkt shift) {
    String method = shift.get("METHOD").plainName();
    List<Wkt> figures = shift.children("PARAMETER");
    double sign = method.startsWith("coordinateframe") ? -1 : 1;
    return Optional.of(
            IntStream.range(0, figures.size())
                .mapToDouble(
                    i ->
                        i == 6
                            ? (figures.get(i).number(1) - 1) * 1e6
                            : figures.get(i).number(1) * (i < 3 ? 1 : sign)))
        .filter(all -> method.matches("(geocentrictranslations|positionvector|coordinateframe).*"));
  }

  private static Optional<String> lookUp(List<String> table, String name) {
    return table.stream()
        .map(line -> line.split(" ", 2))
        .filter(parts -> name.matches(parts[0]))
        .map(parts -> parts[1])
        .findFirst();
  }

  /** A node's own unit or else that of its first axis, in metres or radians. */
  private static double unit(Wkt node, double otherwise) {
    return node.children(UNIT).stream()
        .findFirst()
        .or(
            () ->
                node.children("AXIS").stream()
                    .flatMap(axis -> axis.children(UNIT).stream())
                    .findFirst())
        .map(unit -> unit.number(1))
        .orElse(otherwise);
  }

  private static double figure(Wkt parameter, String key, double metres, double degrees) {
    double factor =
        switch (key) {
          case "x_0", "y_0", "h_0" -> unit(parameter, metres);
          case "k", "x_scale", "y_scale", "sphere" -> 1;
          default -> Math.toDegrees(unit(parameter, Math.toRadians(degrees)));
        };
    return Figures.rounded(parameter.number(1) * factor, 14);
  }

  /** With the ellipsoid and the prime meridian. */
  private static Parameters shaped(Parameters given, Wkt geographic) {
    Wkt spheroid = geographic.get("SPHEROID|ELLIPSOID");
    double a = spheroid.number(1) * unit(spheroid, 1);
    double b = spheroid.number(2) == 0 ? a : a - a / spheroid.number(2);
    double meridian =
        geographic
            .find("PRIMEM")
            .map(
                prime ->
                    // Some write Paris in degrees and some in grads, whatever the unit.
                    prime.plainName().equals("paris")
                        ? 2.33722917
                        : prime.number(1) * Math.toDegrees(unit(prime, Math.PI / 180)))
            .orElse(0.0);
    Parameters shaped = given.with("a", a).with("b", b);
    return meridian == 0 ? shaped : shaped.with("pm", meridian);
  }

  /** Files hold the easting first even where the register lists the northing first. */
  private static Parameters withAxes(Parameters given, Wkt root) {
    String axes =
        root.children("AXIS").stream()
            .limit(2)
            .filter(axis -> axis.values().size() > 1)
            .map(axis -> Wkt.plain(axis.values().get(1)))
            .collect(Collectors.joining(" "));
    String turned =
        Map.of("west south", "wsu", "south west", "swu", "west north", "wnu", "north west", "nwu")
            .get(axes);
    if (turned != null) {
      return given.with("axis", turned);
    }
    boolean southFirst =
        given.text("proj").equals("krovak")
            && axes.isEmpty()
            && (given.has("x_scale")
                ? given.number("x_scale", 1) > 0
                : !root.plainName().contains("eastnorth"));
    return southFirst ? given.with("axis", "swu") : given;
  }

  /** Where a method's parameters mean something else than their names say. */
  private static Optional<Parameters> adjusted(Parameters given, Wkt root) {
    Parameters kept = given.only("(?!cone|[xy]_scale|sphere).*");
    double parallel = given.number("lat_1", given.number("lat_0", 0));
    Parameters cylinder = kept.only("(?!lat_1).*");
    Parameters trueAt = given.has("lat_1") ? cylinder.with("lat_ts", parallel) : kept;
    return Optional.of(
            switch (given.text("proj")) {
              case "lcc" -> kept.with("lat_1", parallel);
              case "merc" -> isWebMercator(root) ? trueAt.with("proj", "webmerc") : trueAt;
              case "webmerc", "cea" -> trueAt;
              case "stere" -> polar(kept, root, parallel);
              case "labrd" -> kept.only("(?!alpha).*").with("azi", given.text("alpha"));
              case "omerc" ->
                  given.number("alpha", 0) == 90 && given.number("gamma", 90) == 90
                      ? kept.only("(?!alpha|gamma|no_uoff).*").with("proj", "somerc")
                      : kept;
              default -> kept;
            })
        .filter(found -> given.number("sphere", 0) == 0 && isUsualKrovak(given));
  }

  private static boolean isWebMercator(Wkt root) {
    return root.plainName().matches(".*(web|pseudo|google(maps)?(global)?)mercator.*")
        || root.find("EXTENSION")
            .filter(more -> more.values().toString().contains("@null"))
            .isPresent();
  }

  private static Parameters polar(Parameters given, Wkt root, double parallel) {
    boolean polar = root.get("PROJECTION|METHOD").plainName().matches(".*pol(e|ar).*");
    return polar && Math.abs(parallel) != 90
        ? given
            .only("(?!lat_1).*")
            .with("lat_ts", parallel)
            .with("lat_0", Math.copySign(90, parallel))
        : given;
  }

  /** Proj4J's Krovak has its cone built in. */
  private static boolean isUsualKrovak(Parameters given) {
    return !given.text("proj").equals("krovak")
        || (Math.abs(given.number("cone", 78.5) - 78.5) < 1e-6
            && Math.abs(given.number("alpha", 30.28814) - 30.28814) < 1e-5
            && given.number("y_scale", 1) == 1
            && given.number("gamma", 0) == (given.number("x_scale", 1) < 0 ? 90 : 0));
  }
}
