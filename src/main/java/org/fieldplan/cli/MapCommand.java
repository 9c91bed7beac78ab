package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.plan.Beliefs;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.Summary;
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
      required = true,
      description = "csv or tif (GeoTIFF). May repeat.")
  private List<Path> outs = new ArrayList<>();

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "The width of a cell in metres, for the whole field and for GeoTIFF.")
  private @Nullable Double cell;

  @Mixin private ProjectOptions options = new ProjectOptions().forMapping();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    InputException.require(cell == null || cell > 0, "--cell: A cell's width must be above zero.");
    Map<Path, Boolean> asTiff =
        outs.stream()
            .collect(Collectors.toMap(out -> out, MapFile::isTiff, (first, second) -> first));
    Progress progress = report.progress();
    Project project = options.project(report::warn, progress);
    InputException.require(
        !project.lab().readings().isEmpty(),
        "There are no lab results to map. Give --existing and --value, or a project that has them.");
    outs.forEach(options.files()::checkOutput);
    if (project.model().mean() == Mean.KNOWN && project.lab().knownMean() == null) {
      report.warn("The known mean was estimated from the results. Give it with --mean-value.");
    }
    MapFile map = new MapFile(project, cell == null ? 0 : cell, progress.stage("Mapping", 0, 1));
    Optional<List<Layer>> helpful = new Beliefs(project, progress).helpfulLayers();
    AtomicFiles.write(
        asTiff.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, out -> out.getValue() ? map.tiff() : map.csv())));
    int rows = project.lab().readings().size();
    int others =
        project.suite().labs().stream().mapToInt(lab -> lab.readings().size()).sum() - rows;
    ObjectNode figures =
        Json.object()
            .put("rows", rows)
            .put("output", project.output().name())
            .put("helperRows", others);
    Report.addLayers(figures, project, helpful);
    List<String> summary = new ArrayList<>(Summary.models(project.suite(), report.units()));
    summary.add(
        0,
        "Mapped "
            + project.output().name()
            + " from "
            + Names.count(rows, "result")
            + (others == 0 ? "" : ", and " + Figures.grouped(others) + " of other outputs"));
    helpful.ifPresent(found -> summary.add(Findings.ofLayers(project, found)));
    report.print(figures, summary);
  }
}
