package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.fit.CrossCheck;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.ModelFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.Summary;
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
  @Parameters(paramLabel = "FILE", description = "A table of results, in CSV or XLSX.")
  private Path file = Path.of("");

  @Mixin private ResultOptions results = new ResultOptions();

  @Option(
      names = "--covariance",
      paramLabel = "NAME",
      description = "Fit only this family. Without it, the likeliest of all five.")
  private @Nullable Covariance covariance;

  @Option(names = "--out", paramLabel = "MODEL", description = "Write the model, for --model.")
  private @Nullable Path out;

  @Mixin private FileOptions files = new FileOptions();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    Project project = results.apply(Project.blank(), file, files, report::warn);
    if (out != null) {
      files.checkOutput(out);
    }
    Progress progress = report.progress();
    Lab lab = project.lab();
    Fit fit =
        InputFile.about(
            file,
            () ->
                Fitter.fit(
                    lab,
                    covariance == null ? List.of(Covariance.values()) : List.of(covariance),
                    progress));
    Model model = fit.model();
    CrossCheck check = CrossCheck.of(model, lab, progress);
    fit.warnings().forEach(report::warn);
    if (out != null) {
      AtomicFiles.write(
          out,
          new ModelFile(
                  project.output().name(), project.output().unit(), lab.log(), fit.mean(), model)
              .bytes());
    }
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
