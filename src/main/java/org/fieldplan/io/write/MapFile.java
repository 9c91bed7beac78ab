package org.fieldplan.io.write;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.problem.ProcessFactory;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Frame;

/** The kriged map as CSV or GeoTIFF, in the user's coordinates and unit. */
public final class MapFile {
  private static final int USUAL_CELLS = 60_000;
  private static final int MOST_CELLS = 1_000_000;

  private final Project project;
  private final Optional<Frame> frame;
  private final Kriging kriging;
  private final double cellMetres;
  private final Progress progress;

  /** The cells are the given number of metres wide or, with 0, of a size that suits the field. */
  public MapFile(Project project, double cellMetres, Progress progress) {
    this(project, cellMetres, new Cache(), progress);
  }

  @Internal
  public MapFile(Project project, double cellMetres, Cache cache, Progress progress) {
    this.project = project;
    this.cellMetres = cellMetres;
    this.progress = progress;
    frame = Frame.of(project.site());
    kriging = new ProcessFactory(project, cache, progress).kriging();
  }

  /** Whether a file's name asks for GeoTIFF rather than CSV. Any other extension is refused. */
  public static boolean isTiff(Path file) {
    String extension = InputFile.extension(InputFile.name(file));
    InputException.require(
        extension.matches("csv|tiff?"),
        InputFile.name(file) + ": A map's extension must be csv or tif.");
    return !extension.equals("csv");
  }

  /** A row for each prediction point in order or, for the whole field, each cell inside it. */
  public byte[] csv() {
    Site site = project.site();
    List<Point> places =
        site.wholeField()
            ? raster().inside().stream().map(Raster.Cell::place).toList()
            : site.points();
    List<Kriging.Estimate> estimates = kriging.at(places, progress);
    Threshold threshold = project.lab().threshold();
    StringBuilder text =
        new StringBuilder(
            "x,y,prediction,variance"
                + (threshold == null ? "" : ",chance")
                + (project.lab().log() ? ",logPrediction,logVariance" : "")
                + ",resultLow,resultHigh\n");
    for (int j = 0; j < places.size(); j++) {
      progress.check();
      Kriging.Estimate estimate = estimates.get(j);
      Point place = places.get(j);
      Point given = frame.map(found -> found.toUser(place)).orElse(place);
      Stream<String> where =
          DoubleStream.of(given.x(), given.y())
              .mapToObj(
                  value ->
                      frame
                          .map(found -> found.user().format(value))
                          .orElseGet(() -> Figures.fixed(value, 3)));
      DoubleStream.Builder numbers =
          DoubleStream.builder().add(estimate.value()).add(estimate.valueVariance());
      if (threshold != null) {
        numbers.add(Math.rint(estimate.chance(threshold) * 1e9) / 1e9);
      }
      if (estimate.log()) {
        numbers.add(estimate.mean()).add(estimate.variance());
      }
      numbers.add(estimate.resultEnd(-1)).add(estimate.resultEnd(1));
      text.append(
          Stream.concat(where, numbers.build().mapToObj(MapFile::number))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The tables of several fields as one, with a column that names each row's field. */
  @Internal
  public static byte[] csv(List<MapFile> maps) {
    StringBuilder text = new StringBuilder();
    for (MapFile map : maps) {
      List<String> lines = new String(map.csv(), StandardCharsets.UTF_8).lines().toList();
      String header = lines.get(0) + ",field\n";
      text.append(text.isEmpty() ? header : "");
      InputException.require(
          text.substring(0, Math.min(text.length(), header.length())).equals(header),
          "The fields' maps have different columns, as only some have a threshold or logarithms. Map them one at a time.");
      String field = CsvWriter.cell(map.project.name());
      lines.stream()
          .skip(1)
          .forEach(line -> text.append(line).append(',').append(field).append('\n'));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String number(double value) {
    InputException.require(
        Double.isFinite(value),
        "The model gives values too large to write. Is its sill meant for the logarithms?");
    return Figures.plain(Figures.rounded(value, 12));
  }

  /** Bands of prediction, error and, with a threshold, chance. */
  public byte[] tiff() {
    Raster raster = raster();
    List<Kriging.Estimate> estimates =
        kriging.at(raster.inside().stream().map(Raster.Cell::place).toList(), progress);
    Threshold threshold = project.lab().threshold();
    Output output = project.output();
    Function<ToDoubleFunction<Kriging.Estimate>, double[]> each =
        quantity -> estimates.stream().mapToDouble(quantity).toArray();
    List<GeoTiff.Band> bands = new ArrayList<>();
    bands.add(
        new GeoTiff.Band(
            output.name() + " prediction", output.unit(), each.apply(Kriging.Estimate::value)));
    bands.add(
        new GeoTiff.Band(
            output.name() + " standard error",
            output.unit(),
            each.apply(estimate -> Math.sqrt(estimate.valueVariance()))));
    if (threshold != null) {
      bands.add(
          new GeoTiff.Band(
              output.name()
                  + " chance "
                  + (threshold.above() ? "above " : "below ")
                  + Figures.plain(threshold.value()),
              "probability",
              each.apply(estimate -> estimate.chance(threshold))));
    }
    return GeoTiff.bytes(raster, bands, String.join(". ", Origin.credits(project.site().layers())));
  }

  private Raster raster() {
    Region region = Region.of(project.site().boundedField());
    double squareMetres = region.box().width() * region.box().height();
    double cell =
        cellMetres > 0 ? cellMetres : Figures.rounded(Math.sqrt(squareMetres / USUAL_CELLS), 1);
    Limits.check(
        (region.box().width() / cell + 1) * (region.box().height() / cell + 1),
        MOST_CELLS,
        "cells");
    return Raster.over(region, frame, cell, progress);
  }
}
