package org.fieldplan.io.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What was read from one file.
 *
 * @param doubt why the coordinates cannot be taken as metres without being told their system; or
 *     empty
 * @param local whether the user has said that the coordinates are local metres
 * @param outputs for each place of a table with an output column, what is measured there; otherwise
 *     empty
 * @param warnings what was left out
 */
public record Source(
    Path file,
    List<Feature> features,
    String doubt,
    boolean local,
    List<String> outputs,
    List<String> warnings) {
  /** The extensions that {@link #read} knows. */
  public static final List<String> EXTENSIONS =
      List.of(
          "geojson", "json", "kml", "kmz", "shp", "zip", "gpkg", "gpx", "csv", "tsv", "txt",
          "xlsx");

  /** Reads a file in the format that its extension names, and a table by its headers. */
  public static Source read(Path file, boolean preferDegrees, @Nullable Decimal decimal) {
    if (Table.isTable(file)) {
      Table table = InputFile.about(file, () -> Table.read(file));
      return of(
          file,
          table,
          InputFile.about(file, () -> Columns.find(table, preferDegrees).withDecimal(decimal)));
    }
    return InputFile.about(
        file,
        () -> {
          List<String> doubts = new ArrayList<>();
          List<Feature> features =
              features(file, doubts::add).stream()
                  .filter(feature -> feature.places().findAny().isPresent())
                  .toList();
          InputException.require(!features.isEmpty(), "The file holds no outlines and no points.");
          return new Source(
              file, features, doubts.stream().findFirst().orElse(""), false, List.of(), List.of());
        });
  }

  /** The places in a table, with a feature for each outline that a column names. */
  public static Source of(Path file, Table table, Columns columns) {
    return InputFile.about(
        file,
        () -> {
          Records records = new Records(table, columns);
          List<Point> places = records.places();
          List<String> names = records.outlines();
          List<Feature> features = new ArrayList<>();
          int start = 0;
          for (int i = 1; i <= places.size(); i++) {
            if (i == places.size() || !names.get(i).equals(names.get(start))) {
              features.add(
                  Feature.ofPoints(
                      names.get(start),
                      records.inDegrees() ? Crs.WGS84 : null,
                      places.subList(start, i)));
              start = i;
            }
          }
          return new Source(
              file,
              features,
              records.inOtherUnits() ? "Its coordinates are not in metres." : "",
              false,
              records.outputs(),
              records.unplaced() == 0
                  ? List.of()
                  : List.of(
                      InputFile.name(file)
                          + ": Left out "
                          + Names.count(records.unplaced(), "row")
                          + " of totals or with no coordinates."));
        });
  }

  private static List<Feature> features(Path file, Consumer<String> doubts) throws IOException {
    return switch (InputFile.extension(InputFile.name(file))) {
      case "geojson", "json" -> GeoJsonReader.read(InputFile.bytes(file));
      case "kml" -> KmlReader.read(InputFile.bytes(file));
      case "gpx" -> GpxReader.read(InputFile.bytes(file));
      case "gpkg" -> GeoPackageReader.read(file, doubts);
      case "shp", "shx", "dbf", "prj" -> ShapefileReader.loose(file, doubts);
      case "png", "jpg", "jpeg", "tif", "tiff", "bmp", "gif" -> WorldImage.corners(file, doubts);
      case "zip", "kmz" -> archived(InputFile.unzip(file), doubts);
      default ->
          throw new InputException(
              "FieldPlan does not read this kind of file. It reads "
                  + String.join(", ", EXTENSIONS)
                  + ".");
    };
  }

  private static List<Feature> archived(Map<String, byte[]> entries, Consumer<String> doubts) {
    List<Feature> features = new ArrayList<>(ShapefileReader.archived(entries, doubts));
    entries.forEach(
        (name, bytes) -> {
          if (InputFile.extension(name).equals("kml")) {
            features.addAll(KmlReader.read(bytes));
          }
        });
    InputException.require(
        !features.isEmpty(),
        "The archive holds no shapes: it needs a Shapefile's .shp, or a .kml.");
    return features;
  }

  public boolean hasPolygons() {
    return features.stream().anyMatch(feature -> !feature.areas().isEmpty());
  }

  public boolean hasPoints() {
    return features.stream().anyMatch(feature -> !feature.points().isEmpty());
  }

  /** With the given system for the features that have none or, if {@code overriding}, for all. */
  public Source inSystem(Crs crs, boolean overriding) {
    return new Source(
        file,
        features.stream()
            .map(feature -> feature.crs() == null || overriding ? feature.withCrs(crs) : feature)
            .toList(),
        "",
        false,
        outputs,
        warnings);
  }

  /** As local metres, whatever the numbers look like. */
  public Source inLocalMetres() {
    return new Source(
        file,
        features.stream().map(feature -> feature.withCrs(null)).toList(),
        "",
        true,
        outputs,
        warnings);
  }

  public Source only(List<Feature> chosen) {
    return new Source(file, chosen, doubt, local, outputs, warnings);
  }

  /** The features as outlines: the polygons or, failing those, the lines or the points in order. */
  public List<Feature> outlines() {
    if (hasPolygons()) {
      return features.stream()
          .filter(feature -> !feature.areas().isEmpty())
          .map(feature -> feature.withAreas(feature.areas()))
          .toList();
    }
    List<Feature> lines = features.stream().filter(feature -> !feature.lines().isEmpty()).toList();
    if (!lines.isEmpty()) {
      return lines.stream()
          .map(feature -> feature.withAreas(Rings.nested(feature.lines())))
          .toList();
    }
    boolean grouped = features.stream().allMatch(feature -> feature.points().size() >= 3);
    List<Feature> groups =
        grouped
            ? features
            : List.of(
                Feature.ofPoints(
                    "",
                    features.get(0).crs(),
                    features.stream().flatMap(Feature::places).toList()));
    return groups.stream()
        .map(feature -> feature.withAreas(Rings.nested(Rings.split(feature.points()))))
        .toList();
  }

  /** The features as places: the points or, failing those, the corners of the lines. */
  List<Feature> places() {
    InputException.require(hasPoints() || !hasPolygons(), "The file holds outlines but no points.");
    boolean points = hasPoints();
    return features.stream()
        .map(
            feature ->
                Feature.ofPoints(
                    feature.name(),
                    feature.crs(),
                    points ? feature.points() : feature.places().toList()))
        .filter(feature -> !feature.points().isEmpty())
        .toList();
  }
}
