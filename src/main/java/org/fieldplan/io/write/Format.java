package org.fieldplan.io.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.Cache;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Units;

/** The formats that a plan can be exported in. */
public enum Format {
  CSV("csv", "Table of samples (CSV)", false),
  GPX("gpx", "GPS unit (GPX)", true),
  KML("kml", "Google Earth (KML)", true),
  GEOJSON("geojson", "GeoJSON", true),
  SHAPEFILE("zip", "Shapefile (zipped)", false),
  PDF("pdf", "Field sheet (PDF)", false),
  PNG("png", "Map picture (PNG)", false),
  @Internal
  GEOPACKAGE("gpkg", "GeoPackage", false);

  private final String extension;
  private final String title;
  private final boolean needsEarth;

  Format(String extension, String title, boolean needsEarth) {
    this.extension = extension;
    this.title = title;
    this.needsEarth = needsEarth;
  }

  /** The format that a file's extension names. */
  public static Format of(Path file) {
    String extension = InputFile.extension(InputFile.name(file));
    return Arrays.stream(values())
        .filter(
            format ->
                format.extension.equals(extension)
                    || (format == GEOJSON && extension.equals("json")))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    InputFile.name(file)
                        + ": The extension must be csv, gpx, kml, geojson, gpkg, zip (a Shapefile), pdf or png."));
  }

  public String extension() {
    return extension;
  }

  public String title() {
    return title;
  }

  /** Whether a plan for this site can be written so. */
  public boolean suits(Site site) {
    return !needsEarth || site.georeference() != null;
  }

  /** Refuses a site that this format cannot hold. */
  public void check(Site site) {
    CommandHint.require(
        suits(site),
        name()
            + " needs latitude and longitude, but this field is in local metres. Bring it in with its coordinate system",
        "--crs EPSG:N");
  }

  /**
   * What the sheets and pictures need beside the plans.
   *
   * @param warnings is told of text that cannot be printed
   */
  @Internal
  public record Style(Units units, Paper paper, Cache cache, Consumer<String> warnings) {}

  /** No format shows the proof. */
  public byte[] bytes(Plan plan, Optional<Proof> proof, Units units, Progress progress) {
    return bytes(
        RoundExport.of(plan), new Style(units, Paper.A4, new Cache(), warning -> {}), progress);
  }

  /** The lab's order sheet, as CSV. */
  @Internal
  public static byte[] order(RoundExport dispatch) {
    try {
      return CsvWriter.order(dispatch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One file for all the fields that go out. */
  @Internal
  public byte[] bytes(RoundExport dispatch, Style style, Progress progress) {
    dispatch.plans().forEach(plan -> check(plan.project().site()));
    try {
      return switch (this) {
        case CSV -> CsvWriter.bytes(dispatch);
        case GPX -> GpxWriter.bytes(dispatch);
        case KML -> KmlWriter.bytes(dispatch);
        case GEOPACKAGE -> GeoPackageWriter.bytes(dispatch);
        case GEOJSON -> GeoJsonWriter.bytes(dispatch);
        case SHAPEFILE -> ShapefileWriter.zip(dispatch);
        case PDF -> FieldSheet.bytes(dispatch, style, progress);
        case PNG -> MapPicture.png(dispatch.plans(), style, progress);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
