package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.export.Exports;
import org.fieldplan.app.results.Maps;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.fit.FieldMean;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Findings;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.Summary;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.MapFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the kriged map. */
@Command(
    name = "map",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Writes the kriged map of lab results.")
final class MapCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "csv, tif (GeoTIFF) or pdf (a report). May repeat.")
  private List<Path> outs = new ArrayList<>();

  @Option(
      names = "--areas",
      paramLabel = "FILE",
      description =
          "The cells or zones as polygons with their values: zip (Shapefile), geojson, kml or csv.")
  private @Nullable Path areas;

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "The width of a cell in metres, for the whole field and for GeoTIFF.")
  private @Nullable Double cell;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also write the project, with the results in their rounds.")
  private @Nullable Path save;

  @Mixin private ProjectOptions options = new ProjectOptions();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    InputException.require(
        !outs.isEmpty() || areas != null, "Missing required option: --out or --areas.");
    InputException.require(
        areas == null || (!outs.contains(areas) && !areas.equals(save)),
        "Two of the options name the same file.");
    InputException.require(cell == null || cell > 0, "--cell: A cell's width must be above zero.");
    List<Path> reports =
        outs.stream()
            .filter(out -> InputFile.extension(InputFile.name(out)).equals("pdf"))
            .toList();
    List<Path> tiffs =
        outs.stream().filter(out -> !reports.contains(out) && MapFile.isTiff(out)).toList();
    Progress progress = report.progress();
    Fields fields = options.fields(report, true, save != null);
    if (tiffs.isEmpty()) {
      warnOfCell(fields);
    }
    CommandHint.require(
        tiffs.isEmpty() || !fields.areSeveral(),
        "A GeoTIFF holds one field. Pick it",
        "--field NAME");
    InputException.require(
        save == null || !outs.contains(save), "--save and --out name the same file.");
    Stream.concat(outs.stream(), Stream.of(save, areas).filter(Objects::nonNull))
        .forEach(options.files()::checkOutput);
    Optional.ofNullable(save).ifPresent(ProjectStore::check);
    Exports exports = report.app().exports();
    List<Report.Part> parts = fields.all(field -> describe(field, progress, report.units()));
    List<MapFile> maps =
        fields.all(
            field ->
                exports.map(
                    field.project(), cell == null ? 0 : cell, progress.stage("Mapping", 0, 1)));
    Map<Path, byte[]> files = new LinkedHashMap<>();
    for (Path out : outs) {
      files.put(
          out,
          reports.contains(out)
              ? pdf(fields, progress)
              : tiffs.contains(out)
                  ? maps.get(0).tiff()
                  : options.listsFields(fields) ? MapFile.csv(maps) : maps.get(0).csv());
    }
    if (areas != null) {
      files.put(areas, polygons(fields, AreaFile.Kind.of(areas), progress));
    }
    report.write(files, fields.farm(), options.opened(), save);
    report.print(fields, parts, options.listsFields(fields));
  }

  private void warnOfCell(Fields fields) {
    if (cell != null
        && fields.chosen().stream().noneMatch(field -> field.project().site().points().isEmpty())) {
      report.warn(
          "--cell changed nothing, since the CSV file has a row for each prediction point.");
    }
  }

  private byte[] polygons(Fields fields, AreaFile.Kind kind, Progress progress) {
    List<ResultColumn> surveys =
        fields.chosen().stream()
            .flatMap(
                field ->
                    ResultColumn.ofProject(field).stream()
                        .filter(
                            each ->
                                each.column()
                                    .name()
                                    .equalsIgnoreCase(field.project().output().name()))
                        .limit(1))
            .toList();
    return report
        .app()
        .exports()
        .areas(
            fields.farm().title(),
            surveys,
            survey -> survey.field().project(),
            kind,
            report::warn,
            progress);
  }

  private static void addMean(
      Project project, Maps.Overview overview, ObjectNode figures, List<String> summary) {
    FieldMean mean = overview.mean();
    boolean sure = overview.hasInterval();
    figures
        .put("fieldMean", mean.value())
        .put("fieldMeanLow", sure ? Double.valueOf(mean.low()) : null)
        .put("fieldMeanHigh", sure ? Double.valueOf(mean.high()) : null)
        .put("fieldMeanFrom", overview.stratified() ? "design" : "model");
    summary.add(
        "The field's mean is "
            + (Figures.rough(mean.value()) + " " + project.output().unit()).strip()
            + "."
            + (sure ? " " + Outcomes.interval(mean, overview.stratified()) : ""));
    Outcomes.incomplete(project.lab().readings()).ifPresent(summary::add);
  }

  /** A page for each output that has results, with the model that the options give. */
  private byte[] pdf(Fields fields, Progress progress) {
    List<ResultColumn> surveys =
        fields.chosen().stream().flatMap(field -> ResultColumn.ofProject(field).stream()).toList();
    return report
        .app()
        .exports()
        .report(fields.farm().title(), surveys, report.page(), report::warn, progress);
  }

  private Report.Part describe(FarmField field, Progress progress, Units units) {
    Project project = field.project();
    InputException.require(
        !project.lab().readings().isEmpty(),
        "There are no lab results to map. Give --existing and --value, or a project that has them.");
    Maps.Overview overview = report.app().maps().overview(project, progress);
    Optional<List<Layer>> helpful = overview.helpful();
    int rows = project.lab().readings().size();
    int others =
        project.suite().labs().stream().mapToInt(lab -> lab.readings().size()).sum() - rows;
    ObjectNode figures =
        Json.object()
            .put("rows", rows)
            .put("output", project.output().name())
            .put("helperRows", others);
    PlanFigures.addLayers(figures, project, helpful);
    List<String> summary = new ArrayList<>(Summary.models(project.suite(), units));
    summary.add(
        0,
        "Mapped "
            + project.output().name()
            + " from "
            + Names.count(rows, "result")
            + (others == 0 ? "" : ", and " + Figures.grouped(others) + " of other outputs"));
    addMean(project, overview, figures, summary);
    helpful.ifPresent(found -> summary.add(Findings.ofLayers(project, found)));
    boolean estimated = project.model().mean() == Mean.KNOWN && project.lab().knownMean() == null;
    return new Report.Part(
        field,
        figures,
        summary,
        Stream.concat(
                Stream.of(
                        "The known mean was estimated from the results. Give it with --mean-value.")
                    .filter(any -> estimated),
                Outcomes.elsewhere(project, units).stream())
            .toList());
  }
}
