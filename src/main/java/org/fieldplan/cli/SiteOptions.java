package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.FarmUpdate;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.GroundImport;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that put things on the ground. */
final class SiteOptions {
  @Option(
      names = "--boundary",
      paramLabel = "FILE",
      description = "The field. Without it, the rectangle around the points.")
  private @Nullable Path boundary;

  @Mixin private FieldChoice choice = new FieldChoice();

  @Option(names = "--exclude", paramLabel = "FILE", description = "No-go areas. May repeat.")
  private List<Path> excluded = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Prediction points. Without it, the whole field.")
  private @Nullable Path points;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "The only places where samples may go.")
  private @Nullable Path candidates;

  @Option(
      names = "--priority",
      paramLabel = "FILE=WEIGHT",
      description = "Priority areas where the variance counts WEIGHT times. May repeat.")
  private Map<Path, Double> zones = new LinkedHashMap<>();

  @Option(
      names = "--require",
      paramLabel = "FILE=ERROR",
      description = "Priority areas where no error may be above ERROR. May repeat.")
  private Map<Path, Double> required = new LinkedHashMap<>();

  @Option(
      names = "--zone-cost",
      paramLabel = "FILE=FACTOR",
      description = "Priority areas where a sample costs FACTOR times its price. May repeat.")
  private Map<Path, Double> dear = new LinkedHashMap<>();

  boolean asksForEach() {
    return choice.isEach();
  }

  /** The fields that are meant, each with its boundary, points and candidates. */
  Fields applyPlaces(Farm farm, FileOptions files, Consumer<String> warnings) {
    InputException.require(
        boundary == null || asksForEach() || !farm.hasSeveral(),
        "--boundary adds fields to a farm only with --each-field.");
    Fields fields =
        boundary == null
            ? choice.of(farm)
            : asksForEach()
                ? each(farm, files.ground(boundary).as(Role.BOUNDARY), warnings)
                : Fields.of(farm);
    if (fields.areSeveral()) {
      fields = shared(fields, points, Role.POINTS, files, warnings);
      return shared(fields, candidates, Role.CANDIDATES, files, warnings);
    }
    Project project = fields.chosen().get(0).project();
    if (boundary != null && !asksForEach()) {
      project =
          bounded(project, files.ground(boundary).as(Role.BOUNDARY).on(project.site()), warnings);
    }
    if (points != null) {
      project = GroundImport.into(project, files.ground(points), Role.POINTS, warnings);
    }
    if (candidates != null) {
      project = GroundImport.into(project, files.ground(candidates), Role.CANDIDATES, warnings);
    }
    return GroundImport.movedTo(fields, project);
  }

  private Fields each(Farm farm, GroundFile file, Consumer<String> warnings) {
    return FarmUpdate.of(
        farm, picked(file, file.fields(choice.names())), Defaults.COMMANDS, warnings);
  }

  private GroundFile picked(GroundFile file, List<Feature> outlines) {
    return file.only(choice.among(outlines, Feature::name, InputFile.name(file.data().file())));
  }

  private Project bounded(Project start, GroundFile file, Consumer<String> warnings) {
    if (!choice.names().isEmpty()) {
      GroundFile chosen = picked(file, file.outlines(choice.names()));
      if (chosen.fields().size() > choice.names().size()) {
        warnings.accept(
            InputFile.name(file.data().file())
                + ": --field names "
                + chosen.fields().size()
                + " of its outlines, which were taken as one field. If they are several, give --each-field too.");
      }
      return GroundImport.into(start, chosen, Role.BOUNDARY, warnings);
    }
    Project project = GroundImport.into(start, file, Role.BOUNDARY, warnings);
    int count = project.site().field().boundary().size() > 2 ? file.outlines(List.of()).size() : 0;
    if (count > 2) {
      warnings.accept(
          InputFile.name(file.data().file())
              + ": Its "
              + count
              + " outlines were taken as one field. If they are several, give --each-field.");
    }
    return project;
  }

  /** Every field that is to be planned must get some of the places. */
  private static Fields shared(
      Fields fields, @Nullable Path file, Role role, FileOptions files, Consumer<String> warnings) {
    if (file == null) {
      return fields;
    }
    Fields reached = GroundImport.into(fields, files.ground(file), role, warnings);
    for (FarmField field : fields.chosen()) {
      InputException.require(
          reached.keys().contains(field.key()),
          field.name()
              + ": None of the "
              + (role == Role.POINTS ? "prediction points" : "candidates")
              + " lies in it. Pick the other fields with --field.");
    }
    return fields.withFarm(reached.farm());
  }

  /** The no-go areas and the priority areas, in place of the fields' own. */
  Fields applyAreas(Fields start, FileOptions files, Consumer<String> warnings) {
    Fields fenced =
        GroundImport.replacing(
            start,
            Role.NO_GO,
            excluded,
            (fields, file) ->
                GroundImport.into(fields, files.ground(file), Role.NO_GO, warnings).farm());
    return GroundImport.replacing(
        fenced,
        Role.ZONES,
        Stream.of(zones, required, dear)
            .flatMap(terms -> terms.keySet().stream())
            .distinct()
            .toList(),
        (fields, file) ->
            GroundImport.priorityAreas(
                fields, files.ground(file), zone -> withTerms(zone, file), warnings));
  }

  private PriorityZone withTerms(PriorityZone zone, Path file) {
    return new Overrides<>(zone)
        .with("--priority", zones.get(file), PriorityZone::withWeight)
        .with("--require", required.get(file), PriorityZone::withRequiredError)
        .with("--zone-cost", dear.get(file), PriorityZone::withCostFactor)
        .get();
  }
}
