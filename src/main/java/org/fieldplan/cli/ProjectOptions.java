package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.results.Models;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Project;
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

  @Mixin private RecordOptions results = new RecordOptions();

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

  @Mixin private BagOptions bags = new BagOptions();
  @Mixin private LayerOptions layers = new LayerOptions();
  @Mixin private FileOptions files = new FileOptions();
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private OutputOptions outputs = new OutputOptions();

  private Optional<ProjectStore.Version> opened = Optional.empty();

  /**
   * The farm with every option applied to the fields that are meant. For a map, the first column of
   * results is the target.
   */
  Fields fields(Report report, boolean mapping, boolean saving) {
    InputException.require(below == null || above == null, "Give --below or --above, not both.");
    Consumer<String> warnings = report::warn;
    RecordOptions.Purpose purpose = new RecordOptions.Purpose(file != null, mapping, saving);
    opened = Optional.ofNullable(file).map(report::open);
    Farm given =
        opened
            .map(ProjectStore.Version::farm)
            .orElseGet(() -> Farm.of(Defaults.COMMANDS.newField()));
    results.check(given, purpose, files, warnings);
    Farm start = results.rounds().corrected(given, files, warnings);
    Fields placed =
        named(site.applyPlaces(start, files, warnings))
            .eachProject(project -> results.rounds().withDepths(model.withOutputs(project, files)));
    layers.open(placed, files, results.rows(), report);
    results.rows().checkFilters(results.readsSheet());
    Fields sampled =
        layers.outlined(results.apply(placed, start, purpose, files, warnings), files, report);
    Fields fields =
        site.applyAreas(
            mapping && sampled.areSeveral() ? mappable(sampled, warnings) : sampled,
            files,
            warnings);
    for (FarmField field : fields.chosen()) {
      fields.about(
          field,
          () ->
              field
                  .project()
                  .site()
                  .extent()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "There is nothing to plan for. Give --boundary, --points or a project that has them.")));
    }
    Fields layered =
        layers
            .apply(fields, files, report)
            .eachProject(project -> bags.apply(project, files, warnings))
            .each(bags::withRings);
    files.checkUsed(warnings);
    return layered.each(
        field -> {
          Consumer<String> own = report.about(layered, field);
          ModelOptions.Start from =
              new ModelOptions.Start(
                  file == null, results.firstTest(field).isPresent(), layered.areSeveral());
          FarmField modelled =
              bags.withLabNoise(
                  field.withProject(
                      model.apply(
                          field.project(), from, report.app().models(), own, report.progress())));
          return modelled.withProject(withThreshold(targeted(modelled, mapping, own)));
        });
  }

  private Fields named(Fields fields) {
    String text = name;
    return text == null
        ? fields
        : fields.areSeveral()
            ? fields.withFarm(fields.farm().withName(text))
            : fields.eachProject(project -> project.withName(text));
  }

  /** Of a farm, the fields that have enough results for a map. */
  private Fields mappable(Fields fields, Consumer<String> warnings) {
    Map<Boolean, List<FarmField>> able =
        fields.chosen().stream()
            .collect(
                Collectors.partitioningBy(
                    field ->
                        (!results.isGiven() || results.firstTest(field).isPresent())
                            && field.project().suite().hasResults()
                            && (model.isGiven() || Models.canMap(field.project()))));
    List<FarmField> kept = able.getOrDefault(true, List.of());
    if (!kept.isEmpty() && kept.size() < fields.keys().size()) {
      warnings.accept(
          "Not mapped, for want of results at six places that differ: "
              + able.getOrDefault(false, List.of()).stream()
                  .map(FarmField::name)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return kept.isEmpty()
        ? fields
        : new Fields(fields.farm(), kept.stream().map(FarmField::key).toList());
  }

  /** Whether the figures are listed by field. */
  boolean listsFields(Fields fields) {
    return site.asksForEach() || fields.areSeveral();
  }

  private Project withThreshold(Project project) {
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
  private Project targeted(FarmField field, boolean mapping, Consumer<String> warnings) {
    Project project = field.project();
    boolean open = (file == null || mapping) && !outputs.namesTargets();
    Project led =
        results
            .firstTest(field)
            .filter(first -> open && project.suite().find(first).isPresent())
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

  /** The project's file as it was read. */
  Optional<ProjectStore.Version> opened() {
    return opened;
  }

  /** Empty if none are given. */
  List<Depth> depths() {
    return results.rounds().depths();
  }

  BagOptions bags() {
    return bags;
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
