package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.results.Models;
import org.fieldplan.app.results.ResultChoice;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.fit.CrossCheck;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.JointFit;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.Summary;
import org.fieldplan.io.lab.DepthChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits a model to lab results. */
@Command(
    name = "fit",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Fits a model to lab results.")
final class FitCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      description = "The results: a table, Modus XML or a file of points.")
  private Path file = Path.of("");

  @Mixin private ResultOptions results = new ResultOptions();

  @Option(
      names = "--depth",
      paramLabel = "FROM-TO",
      description = "Take only the results from this depth, such as 0-15.")
  private @Nullable String depth;

  @Option(
      names = "--covariance",
      paramLabel = "NAME",
      description = "Fit only this family. Without it, the likeliest of all five.")
  private @Nullable Covariance covariance;

  @Option(names = "--out", paramLabel = "MODEL", description = "Write the model, for --model.")
  private @Nullable Path out;

  @Option(
      names = "--one-latent",
      description =
          "For several columns: one latent function, so that every correlation is 1 or -1.")
  private boolean oneLatent;

  @Mixin private FileOptions files = new FileOptions();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    ResultImport read =
        results.read(
            Fields.of(Farm.of(Project.blank())),
            file,
            files,
            new DepthChoice(depth == null ? List.of() : RoundOptions.depths(List.of(depth)), true),
            new ResultImport.Choices(false, false, ResultImport.Repeat.UNASKED),
            report::warn);
    FarmField field = read.farm().fields().get(0);
    Project project =
        InputFile.about(
                file,
                () ->
                    results.use(
                        read.farm(),
                        field,
                        ResultChoice.LATEST.ofSheet(read, field),
                        note -> report.warn(InputFile.name(file) + ": " + note)))
            .project();
    files.checkUsed(report::warn);
    if (out != null) {
      files.checkOutput(out);
    }
    Progress progress = report.progress();
    SuiteFit fit =
        InputFile.about(
            file,
            () ->
                Models.likeliest(
                    project.suite(), Optional.ofNullable(covariance), oneLatent, progress));
    Suite suite = fit.applyTo(project.suite());
    fit.joint().warnings().forEach(report::warn);
    if (out != null) {
      Models.write(suite, out);
    }
    fit.alone()
        .ifPresentOrElse(alone -> print(alone, project, progress), () -> print(fit.joint(), suite));
  }

  private void print(JointFit fit, Suite suite) {
    ObjectNode figures =
        Json.object()
            .put(
                "rows",
                suite.labs().stream().mapToInt(lab -> lab.readings().size()).max().orElseThrow())
            .put("results", fit.rows())
            .put("covariance", Names.key(suite.get(0).model().covariance()))
            .put("logLikelihood", fit.logLikelihood());
    ArrayNode outputs = figures.putArray("outputs");
    for (Analysis each : suite.analyses()) {
      outputs
          .addObject()
          .put("name", each.name())
          .put("rows", each.lab().readings().size())
          .put("sill", each.model().sill())
          .put("lengthScale", each.model().lengthScale())
          .put("noise", each.model().noise())
          .put("meanValue", each.lab().knownMean())
          .put("log", each.lab().log());
      if (each.lab().wantsLog()) {
        report.warn(
            "The values of "
                + each.name()
                + " are skewed, with a few very high ones. A log transform should suit them better.");
      }
    }
    ArrayNode rows = figures.putArray("correlations");
    suite.correlations().rows().forEach(row -> row.forEach(rows.addArray()::add));
    report.print(
        figures,
        Stream.concat(
                Stream.of(
                    Names.count(fit.rows(), "result")
                        + " of "
                        + String.join(", ", suite.names())
                        + "; log-likelihood "
                        + Figures.fixed(fit.logLikelihood(), 3)
                        + " after standardising"),
                Summary.models(suite, report.units()).stream())
            .toList());
  }

  private void print(Fit fit, Project project, Progress progress) {
    Lab lab = project.lab();
    Model model = fit.model();
    CrossCheck check = Models.check(model, lab, progress);
    ObjectNode figures =
        Json.object()
            .put("rows", lab.readings().size())
            .put("covariance", Names.key(model.covariance()))
            .put("sill", model.sill())
            .put("lengthScale", model.lengthScale())
            .put("noise", model.noise())
            .put("logLikelihood", fit.logLikelihood())
            .put("looRmse", check.rmse())
            .put("looErrorRatio", check.errorRatio())
            .put("meanValue", fit.mean())
            .put("log", lab.log());
    figures.putArray("lengthScaleRange").add(fit.shortestLength()).add(fit.longestLength());
    report.print(
        figures,
        List.of(
            Names.count(lab.readings().size(), "result")
                + " of "
                + project.output().name()
                + (lab.log() ? ", as logarithms" : "")
                + "; log-likelihood "
                + Figures.fixed(fit.logLikelihood(), 3),
            "Model, " + Names.of(model, report.units()),
            Summary.ofRange(fit, report.units()),
            Summary.of(check, project)));
  }
}
