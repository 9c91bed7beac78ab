package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.online.FetchedLayers;
import org.fieldplan.app.results.Models;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fetches free layers. */
@Command(
    name = "layers",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Goes online for layers of terrain, bare soil and crop vigour. The servers learn where the field is.")
final class LayersCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "PROJECT", description = "A .fieldplan file.")
  private @Nullable Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A GeoTIFF with a band for each layer.")
  private @Nullable Path out;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the project with its layers, which then need no network.")
  private @Nullable Path save;

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private OnlineOptions online = new OnlineOptions();
  @Mixin private FileOptions files = new FileOptions();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    InputException.require(
        out != null || save != null, "Missing required option: --out or --save.");
    InputException.require(
        out == null || InputFile.extension(InputFile.name(out)).matches("tiff?"),
        "--out: The extension must be tif.");
    InputException.require(
        out == null || !out.equals(save), "--save and --out name the same file.");
    Optional<ProjectStore.Version> opened = Optional.ofNullable(file).map(report::open);
    Fields fields =
        site.applyAreas(
            site.applyPlaces(
                opened
                    .map(ProjectStore.Version::farm)
                    .orElseGet(() -> Farm.of(Defaults.COMMANDS.newField())),
                files,
                report::warn),
            files,
            report::warn);
    files.checkUsed(report::warn);
    Stream.of(out, save).filter(Objects::nonNull).forEach(files::checkOutput);
    Optional.ofNullable(save).ifPresent(ProjectStore::check);
    FetchedLayers fetched = online.fetch(fields, report);
    Fields layered =
        save == null
            ? fields
            : fetched.into(
                file != null ? fields : fields.eachProject(Models::typical),
                field -> report.about(fields, field),
                report.progress());
    report.write(
        out == null ? Map.of() : Map.of(out, fetched.tiff()), layered.farm(), opened, save);
    report.print(
        fields,
        fields.chosen().stream().map(field -> describe(field, fetched)).toList(),
        site.asksForEach() || fields.areSeveral());
  }

  private static Report.Part describe(FarmField field, FetchedLayers fetched) {
    List<Layer> layers = fetched.of(field);
    ObjectNode figures = Json.object();
    ArrayNode listed = figures.putArray("layers");
    for (Layer layer : layers) {
      ArrayNode dates =
          listed
              .addObject()
              .put("name", layer.name())
              .put("credit", layer.origin().credit())
              .putArray("dates");
      layer.origin().days().forEach(day -> dates.add(day.toString()));
    }
    return new Report.Part(
        field,
        figures,
        Stream.concat(
                layers.stream().map(FetchedLayers::describe),
                layers.stream().map(layer -> layer.origin().credit()).distinct())
            .toList(),
        List.of());
  }
}
