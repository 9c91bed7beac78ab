package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A project file, if one is given, and the options that override it. */
final class ProjectOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROJECT",
      description = "A .fieldplan file. Options override its settings.")
  private @Nullable Path file;

  @Option(names = "--name", paramLabel = "TEXT", description = "The field's name in exports.")
  private @Nullable String name;

  @Mixin private SiteOptions site = new SiteOptions();

  @Option(
      names = "--existing",
      paramLabel = "FILE",
      description = "Samples already taken; with --value, their results.")
  private @Nullable Path existing;

  @Mixin private ResultOptions results = new ResultOptions();

  @Option(
      names = "--below",
      paramLabel = "VALUE",
      description = "A threshold: ask about values below this.")
  private @Nullable Double below;

  @Option(
      names = "--above",
      paramLabel = "VALUE",
      description = "A threshold: ask about values above this.")
  private @Nullable Double above;

  @Mixin private FileOptions files = new FileOptions();
  @Mixin private ModelOptions model = new ModelOptions();

  Project project(Consumer<String> warnings, Progress progress) {
    InputException.require(below == null || above == null, "Give --below or --above, not both.");
    InputException.require(
        existing != null || !results.isGiven(),
        "--value names a column of the file given with --existing.");
    InputException.require(
        results.isGiven() || !results.asksForLog(), "--log goes with --existing and --value.");
    Project start = file == null ? Project.blank().withName("Field") : ProjectFile.read(file);
    Project project =
        site.applyPlaces(name == null ? start : start.withName(name), files, warnings);
    if (existing != null) {
      // Results may be joined to the plan that the project held before the options reopened it.
      project =
          results.isGiven()
              ? results.apply(project.withLayout(start.layout()), existing, files, warnings)
              : Importer.into(
                  project, files.source(existing, project.site()), Role.EXISTING, warnings);
    }
    project = site.applyAreas(project, files, warnings);
    InputException.require(
        project.site().extent().isPresent(),
        "There is nothing to plan for. Give --boundary, --points or a project that has them.");
    Lab lab =
        new Overrides<>(project.lab())
            .with("--below", below, (old, value) -> old.withThreshold(new Threshold(value, false)))
            .with("--above", above, (old, value) -> old.withThreshold(new Threshold(value, true)))
            .get();
    return model.apply(
        project.withLab(lab),
        new ModelOptions.Start(file == null, results.isGiven()),
        files,
        warnings,
        progress);
  }

  boolean hasFile() {
    return file != null;
  }

  boolean setsPrice() {
    return file != null || model.setsPrice();
  }

  FileOptions files() {
    return files;
  }
}
