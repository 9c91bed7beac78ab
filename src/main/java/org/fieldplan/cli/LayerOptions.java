package org.fieldplan.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.io.layer.LayerFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that add layers. */
final class LayerOptions {
  @Option(
      names = "--layer",
      paramLabel = "FILE[=COLUMN,...]",
      description =
          "What is known all over the field: a GeoTIFF and its bands, or points or polygons and their columns. May repeat.")
  private List<String> layers = new ArrayList<>();

  @Option(
      names = "--free-layers",
      description =
          "Go online for layers of terrain, bare soil and crop vigour. The servers learn where the field is.")
  private boolean free;

  @Mixin private OnlineOptions online = new OnlineOptions();

  /** The files, once they are open. */
  private final List<Opened> opened = new ArrayList<>();

  private record Opened(LayerFile file, List<String> names) {}

  /**
   * Opens the files, and offers them the conditions of --where. Call it before results are read.
   */
  void open(Fields fields, FileOptions files, ResultOptions results, Report report) {
    for (String given : layers) {
      // A file's own name may hold the sign too.
      int cut =
          IntStream.concat(
                  IntStream.of(given.length()),
                  IntStream.range(1, given.length()).filter(i -> given.charAt(i) == '='))
              .filter(i -> Files.isRegularFile(path(given.substring(0, i))))
              .findFirst()
              .orElse(given.indexOf('=') > 0 ? given.indexOf('=') : given.length());
      Path path = path(given.substring(0, cut));
      LayerFile file =
          files.layers(
              path,
              fields.chosen().get(0).project().site(),
              report.progress().stage("Reading layers", 0, 1));
      String columns = given.substring(Math.min(given.length(), cut + 1));
      List<String> names =
          file.names().contains(columns)
              ? List.of(columns)
              : Pattern.compile(",")
                  .splitAsStream(columns)
                  .map(String::strip)
                  .filter(name -> !name.isEmpty())
                  .toList();
      opened.add(new Opened(file.where(results.filtersOf(file)), names));
    }
  }

  /** A field that has no ground gets an outline round the first file of points. */
  Fields outlined(Fields start, FileOptions files, Report report) {
    Fields fields = start;
    for (Opened each : opened) {
      fields =
          Layers.outlined(
              fields,
              each.file,
              new LayerFile.Reading(files.choices().system(), report::warn, report.progress()));
    }
    return fields;
  }

  Fields apply(Fields start, FileOptions files, Report report) {
    Fields fields = start;
    for (Opened each : opened) {
      Progress progress = report.progress().stage("Making layers", 0, 1);
      fields =
          fields.withFarm(
              Layers.intoEach(
                  fields,
                  each.file,
                  each.names,
                  field ->
                      new LayerFile.Reading(
                          files.choices().system(), report.about(start, field), progress)));
    }
    return free
        ? online
            .fetch(fields, report)
            .into(fields, field -> report.about(start, field), report.progress())
        : fields;
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      return Path.of("");
    }
  }
}
