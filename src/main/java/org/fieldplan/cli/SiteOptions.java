package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put things on the ground. */
final class SiteOptions {
  @Option(
      names = "--boundary",
      paramLabel = "FILE",
      description = "The field. Without it, the rectangle around the points.")
  private @Nullable Path boundary;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "Take only this field from the boundary file, by name or number. May repeat.")
  private List<String> fields = new ArrayList<>();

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
      description = "Zones where the variance counts WEIGHT times. May repeat.")
  private Map<Path, Double> zones = new LinkedHashMap<>();

  @Option(
      names = "--require",
      paramLabel = "FILE=ERROR",
      description = "Zones where no error may be above ERROR. May repeat.")
  private Map<Path, Double> required = new LinkedHashMap<>();

  @Option(
      names = "--zone-cost",
      paramLabel = "FILE=FACTOR",
      description = "Zones where a sample costs FACTOR times its price. May repeat.")
  private Map<Path, Double> dear = new LinkedHashMap<>();

  /** The boundary, the points and the candidates. */
  Project applyPlaces(Project start, FileOptions files, Consumer<String> warnings) {
    InputException.require(
        fields.isEmpty() || boundary != null, "--field picks from the file given with --boundary.");
    Project project = start;
    if (boundary != null) {
      project =
          Importer.into(
              project, chosen(files.source(boundary, project.site())), Role.BOUNDARY, warnings);
    }
    project = load(project, points, Role.POINTS, files, warnings);
    return load(project, candidates, Role.CANDIDATES, files, warnings);
  }

  /** The no-go areas and the zones. */
  Project applyAreas(Project start, FileOptions files, Consumer<String> warnings) {
    Project project = start;
    if (!excluded.isEmpty()) {
      project =
          project.withSite(project.site().withField(project.site().field().withNoGo(List.of())));
    }
    for (Path file : excluded) {
      project = load(project, file, Role.NO_GO, files, warnings);
    }
    List<PriorityZone> weighted = new ArrayList<>();
    for (Path file :
        Stream.of(zones, required, dear)
            .flatMap(terms -> terms.keySet().stream())
            .distinct()
            .toList()) {
      Project bare = project.withSite(project.site().withZones(List.of()));
      load(bare, file, Role.ZONES, files, warnings)
          .site()
          .zones()
          .forEach(
              found ->
                  weighted.add(
                      new Overrides<>(found.withWeight(1))
                          .with("--priority", zones.get(file), PriorityZone::withWeight)
                          .with("--require", required.get(file), PriorityZone::withRequiredError)
                          .with("--zone-cost", dear.get(file), PriorityZone::withCostFactor)
                          .get()));
    }
    return weighted.isEmpty() ? project : project.withSite(project.site().withZones(weighted));
  }

  private static Project load(
      Project project,
      @Nullable Path file,
      Role role,
      FileOptions files,
      Consumer<String> warnings) {
    return file == null
        ? project
        : Importer.into(project, files.source(file, project.site()), role, warnings);
  }

  private Source chosen(Source source) {
    if (fields.isEmpty()) {
      return source;
    }
    List<Feature> all = InputFile.about(source.file(), source::outlines);
    List<Feature> chosen = new ArrayList<>();
    for (String field : fields) {
      List<Feature> named =
          all.stream().filter(feature -> feature.name().equalsIgnoreCase(field)).toList();
      int number = field.matches("\\d{1,6}") ? Integer.parseInt(field) : 0;
      if (named.isEmpty() && (number < 1 || number > all.size())) {
        String known =
            IntStream.range(0, Math.min(20, all.size()))
                .mapToObj(i -> (i + 1 + " " + all.get(i).name()).strip())
                .collect(Collectors.joining(", "));
        throw new InputException(
            "--field: "
                + InputFile.name(source.file())
                + " has no field \""
                + field
                + "\". It has: "
                + known
                + ".");
      }
      chosen.addAll(named.isEmpty() ? List.of(all.get(number - 1)) : named);
    }
    return source.only(chosen);
  }
}
