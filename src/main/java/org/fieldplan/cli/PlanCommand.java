package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Names;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.write.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a plan and writes it out. */
@Command(
    name = "plan",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Makes a plan.")
final class PlanCommand implements Runnable {
  @Mixin private ProjectOptions options = new ProjectOptions();
  @Mixin private RequestOptions request = new RequestOptions();

  @Option(
      names = "--replan",
      description = "Plan anew, keeping pinned samples, although the project holds a plan.")
  private boolean replan;

  @Option(
      names = "--gate",
      paramLabel = "X,Y",
      description = "Where the walk starts, in the field's coordinates (or LONGITUDE,LATITUDE).")
  private @Nullable String gate;

  @Option(
      names = "--id-prefix",
      paramLabel = "TEXT",
      description = "Goes before each sample's number.")
  private @Nullable String prefix;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "csv, gpx, kml, geojson, zip (Shapefile), pdf or png. May repeat.")
  private List<Path> outs = new ArrayList<>();

  @Option(names = "--save", paramLabel = "FILE", description = "Also write the project.")
  private @Nullable Path save;

  @Option(
      names = "--trade-off",
      description = "Also list the plans between the best on average and the best worst case.")
  private boolean tradeOff;

  @Mixin private Report report = new Report();

  @Override
  public void run() {
    Project project = project();
    for (Path out : outs) {
      Format.of(out).check(project.site());
      options.files().checkOutput(out);
    }
    if (save != null) {
      options.files().checkOutput(save);
      InputException.require(!outs.contains(save), "--save and --out name the same file.");
    }
    Progress progress = report.progress();
    Planner planner = new Planner(project, progress);
    Plan plan = planner.plan(progress);
    Verdict verdict = planner.judge(plan, progress);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    outs.forEach(
        out ->
            files.put(out, Format.of(out).bytes(plan, verdict.proof(), report.units(), progress)));
    if (save != null) {
      files.put(save, ProjectFile.bytes(plan.kept().project()));
    }
    ObjectNode figures =
        report
            .figures(
                project.layout().state() == Layout.State.EDITED
                    ? "given"
                    : Names.key(project.request().method()),
                plan,
                verdict)
            .put("routeMetres", plan.route().metres());
    List<String> summary = report.summary(plan, verdict);
    if (project.site().usesLayers() && !project.isGuarded() && !plan.samples().isEmpty()) {
      OptionalInt grid = planner.gridSamplesToMatch(plan, progress);
      figures.put("gridSamples", grid.isPresent() ? Integer.valueOf(grid.getAsInt()) : null);
      summary.add(Findings.ofGrid(grid, plan));
    }
    (tradeOff ? planner.tradeOff(plan, progress) : List.<Plan>of())
        .forEach(each -> addTradeOff(each, figures, summary));
    AtomicFiles.write(files);
    report.print(figures, summary);
  }

  private static void addTradeOff(Plan plan, ObjectNode figures, List<String> summary) {
    Project project = plan.project();
    String goal = Names.key(project.request().goal());
    double limit = project.typicalLimit();
    figures
        .withArrayProperty("tradeOff")
        .addObject()
        .put("goal", goal)
        .put("maxTypicalError", limit > 0 ? Double.valueOf(limit) : null)
        .put("meanVariance", plan.score().meanVariance())
        .put("maxVariance", plan.score().maxVariance());
    summary.add(
        "Typical "
            + Names.error(plan.score().typicalError(), project)
            + ", worst "
            + Names.error(plan.score().worstError(), project)
            + ": --goal "
            + goal
            + (limit > 0 ? " --max-typical-error " + Figures.plain(limit) : ""));
  }

  private Project project() {
    Project project = request.apply(options.project(report::warn, report.progress()));
    InputException.require(
        options.hasFile() || request.saysHowMany(), "Give --budget or --target-error.");
    Outing outing =
        new Overrides<>(project.outing())
            .with("--id-prefix", prefix, Outing::withIdPrefix)
            .with("--gate", gate, (old, text) -> old.withGate(gate(text, project.site())))
            .get();
    return project
        .withOuting(outing)
        .withLayout(replan ? project.layout().reopened() : project.layout());
  }

  private static Point gate(String text, Site site) {
    double[] pair =
        Pattern.compile(",")
            .splitAsStream(text)
            .flatMapToDouble(part -> Decimal.POINT.parse(part.strip()).stream())
            .toArray();
    InputException.require(
        pair.length == 2 && text.indexOf(',') == text.lastIndexOf(','),
        "Give two numbers, as X,Y.");
    return Importer.locate(site, new Point(pair[0], pair[1]));
  }
}
