package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.ModelFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is measured and how it varies. */
final class ModelOptions {
  @Option(names = "--model", paramLabel = "FILE", description = "A model written by fit.")
  private @Nullable Path file;

  @Option(
      names = "--covariance",
      paramLabel = "NAME",
      description = "gaussian, exponential, matern32 (default), matern52 or spherical.")
  private @Nullable Covariance covariance;

  @Option(
      names = "--sill",
      paramLabel = "V",
      description = "The variance before any sample (default 1).")
  private @Nullable Double sill;

  @Option(
      names = "--length-scale",
      paramLabel = "M",
      description = "L in metres (default: a fifth of the field's width).")
  private @Nullable Double lengthScale;

  @Option(
      names = "--noise",
      paramLabel = "V",
      description = "The variance of a measurement (default: a tenth of the sill).")
  private @Nullable Double noise;

  @Option(
      names = "--mean",
      paramLabel = "known|unknown",
      description = "Simple or ordinary (default) kriging.")
  private @Nullable Mean mean;

  @Option(
      names = "--mean-value",
      paramLabel = "V",
      description = "The known mean, on the model's scale.")
  private @Nullable Double meanValue;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "The direction in which L holds, clockwise from north.")
  private @Nullable Double azimuth;

  @Option(
      names = "--ratio",
      paramLabel = "R",
      description = "The length scale across the azimuth is L times this.")
  private @Nullable Double ratio;

  @Option(names = "--target", paramLabel = "OUTPUT", description = "The name of what is measured.")
  private Set<String> targets = new LinkedHashSet<>();

  @Option(names = "--unit", paramLabel = "UNIT", description = "Its unit.")
  private @Nullable String unit;

  @Option(
      names = "--cost",
      paramLabel = "OUTPUT=PRICE",
      description = "The price of one sample (default 1).")
  private Map<String, Double> costs = new LinkedHashMap<>();

  /** Whether there is no project file, and whether the options bring lab results. */
  record Start(boolean fresh, boolean results) {}

  /** What the options leave out comes from the model file, a fit, the project or an assumption. */
  Project apply(
      Project given, Start from, FileOptions files, Consumer<String> warnings, Progress progress) {
    boolean fit =
        file == null
            && from.results
            && Stream.of(sill, lengthScale, noise).allMatch(Objects::isNull);
    boolean fresh = from.fresh && file == null && !fit;
    Project start =
        fit
            ? fitted(given, warnings, progress)
            : file == null ? given : withFile(given, file, from.results, files);
    Model model =
        new Overrides<>(fresh ? start.withAssumedLengthScale().model() : start.model())
            .with("--mean-value", meanValue, (old, value) -> old.withMean(Mean.KNOWN))
            .with("--covariance", covariance, Model::withCovariance)
            .with(
                "--sill",
                sill,
                (old, value) ->
                    fresh ? old.withSill(value).withNoise(value / 10) : old.withSill(value))
            .with("--length-scale", lengthScale, Model::withLengthScale)
            .with("--noise", noise, Model::withNoise)
            .with("--mean", mean, Model::withMean)
            .with("--ratio", ratio, (old, value) -> old.withAnisotropy(old.azimuth(), value))
            .with("--azimuth", azimuth, (old, value) -> old.withAnisotropy(value, old.ratio()))
            .get();
    if (fresh && Stream.of(covariance, sill, lengthScale, noise).anyMatch(Objects::isNull)) {
      warnings.accept("The errors rest on a model that is " + Names.of(model, Units.METRIC) + ".");
    }
    Lab lab = meanValue == null ? start.lab() : start.lab().withKnownMean(meanValue);
    return start
        .withModel(model)
        .withLab(lab)
        .withOutput(output(start.output(), fresh && !from.results));
  }

  private Project fitted(Project project, Consumer<String> warnings, Progress progress) {
    Fit fit =
        Fitter.fit(
            project.lab(),
            covariance == null ? List.of(Covariance.values()) : List.of(covariance),
            progress);
    warnings.accept("No model was given, so one was " + Names.of(fit.model(), Units.METRIC) + ".");
    fit.warnings().forEach(warnings);
    return project.withModel(fit.model()).withLab(project.lab().withKnownMean(fit.mean()));
  }

  private static Project withFile(Project project, Path file, boolean results, FileOptions files) {
    files.note(file);
    ModelFile model = ModelFile.read(file);
    String name = project.output().name();
    InputException.require(
        project.lab().readings().isEmpty() || model.output().equalsIgnoreCase(name),
        "--model: The model is of " + model.output() + ", but the results are of " + name + ".");
    InputException.require(
        !results || model.log() || !project.lab().log(),
        "--log: The model was fitted without a log transform.");
    return model.applyTo(project);
  }

  boolean setsPrice() {
    return !costs.isEmpty();
  }

  private Output output(Output start, boolean fresh) {
    Set<String> names = new LinkedHashSet<>(targets);
    if (!fresh && targets.isEmpty()) {
      names.add(start.name());
    }
    names.addAll(costs.keySet());
    InputException.require(
        names.size() <= 1,
        "--target and --cost must name the one output that is planned, but these are named: "
            + String.join(", ", names)
            + ".");
    return new Overrides<>(start)
        .with("--target", names.stream().findFirst().orElse(null), Output::withName)
        .with("--unit", unit, Output::withUnit)
        .with("--cost", costs.values().stream().findFirst().orElse(null), Output::withPrice)
        .get();
  }
}
