package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.ProjectFile;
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
  @Mixin private FileOptions files = new FileOptions();
  @Mixin private ModelOptions model = new ModelOptions();

  Project project(Consumer<String> warnings) {
    Project start = file == null ? Project.blank().withName("Field") : ProjectFile.read(file);
    Project placed = site.apply(name == null ? start : start.withName(name), files, warnings);
    InputException.require(
        placed.site().extent().isPresent(),
        "There is nothing to plan for. Give --boundary, --points or a project that has them.");
    return model.apply(placed, file == null, warnings);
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
