package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Layout;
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

  @Mixin private LayerOptions layers = new LayerOptions();
  @Mixin private FileOptions files = new FileOptions();
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private OutputOptions outputs = new OutputOptions();

  private boolean mapping;

  Project project(Consumer<String> warnings, Progress progress) {
    InputException.require(below == null || above == null, "Give --below or --above, not both.");
    InputException.require(
        existing != null || !results.isGiven(),
        "--value names a column of the file given with --existing.");
    results.checkUnused();
    Project start = file == null ? Project.blank().withName("Field") : ProjectFile.read(file);
    Project project =
        model.withOutputs(
            site.applyPlaces(name == null ? start : start.withName(name), files, warnings), files);
    if (existing != null) {
      // Results may be joined to the plan that the project held before the options reopened it.
      project =
          results.isGiven()
              ? results.apply(
                  project.withLayout(
                      new Layout(
                          project.layout().samples(),
                          project.layout().samples().size() == start.layout().samples().size()
                              ? start.layout().state()
                              : Layout.State.OPEN)),
                  existing,
                  files,
                  warnings)
              : Importer.into(
                  project, files.source(existing, project.site()), Role.EXISTING, warnings);
    }
    project = site.applyAreas(project, files, warnings);
    InputException.require(
        project.site().extent().isPresent(),
        "There is nothing to plan for. Give --boundary, --points or a project that has them.");
    project = layers.apply(project, files, warnings, progress);
    files.checkSheets();
    project =
        targeted(
            model.apply(
                project,
                new ModelOptions.Start(file == null, results.isGiven()),
                files,
                warnings,
                progress),
            warnings);
    return project.withLab(
        new Overrides<>(project.lab())
            .with("--below", below, (old, value) -> old.withThreshold(new Threshold(value, false)))
            .with("--above", above, (old, value) -> old.withThreshold(new Threshold(value, true)))
            .get());
  }

  /**
   * With no project and no --target, the target is the first column of results, or else the first
   * output.
   */
  private Project targeted(Project project, Consumer<String> warnings) {
    boolean open = (file == null || mapping) && !outputs.namesTargets();
    Project led =
        results
            .firstOutput()
            .filter(first -> open)
            .map(first -> project.viewing(project.suite().indexOf(first)))
            .orElse(project);
    Project done = outputs.apply(led, file == null && !model.hasFile() && !results.isGiven());
    if (open && !mapping && !done.suite().analyses().stream().allMatch(Analysis::isTarget)) {
      warnings.accept(
          "No --target was given, so the target is "
              + done.output().name()
              + " and the other outputs are helpers.");
    }
    return done;
  }

  /** Makes the first column of results the target, whatever the project's is. */
  ProjectOptions forMapping() {
    mapping = true;
    return this;
  }

  boolean hasFile() {
    return file != null;
  }

  boolean setsPrice() {
    return file != null || outputs.setsPrice();
  }

  FileOptions files() {
    return files;
  }
}
