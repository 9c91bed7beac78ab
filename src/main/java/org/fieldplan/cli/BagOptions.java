package org.fieldplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.app.ground.OwnZones;
import org.fieldplan.app.results.ResultUse;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.io.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what goes into one bag. */
final class BagOptions {
  @Option(
      names = "--bags",
      paramLabel = "KIND",
      description =
          "What one bag stands for: points (default), grid, cells, squares, zones or field.")
  private @Nullable String kind;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "The cores in a bag (default 1 for points, else 15).")
  private @Nullable Integer cores;

  @Option(
      names = "--core-cost",
      paramLabel = "PRICE",
      description = "The price of one core (default 0).")
  private @Nullable Double price;

  @Option(
      names = "--core-radius",
      paramLabel = "M",
      description = "For points: the ring that the cores are taken on (default 3).")
  private @Nullable Double radius;

  @Option(
      names = "--lab-noise",
      paramLabel = "V",
      description = "The part of the noise that more cores do not lower (default 30%% of it).")
  private @Nullable Double labNoise;

  @Option(
      names = "--zones",
      paramLabel = "N|FILE[=COLUMN]",
      description =
          "How many zones to make, or your own polygons or raster of classes and the column that names them. With no budget, a bag for each.")
  private @Nullable String zones;

  @Option(
      names = "--grid-direction",
      paramLabel = "DEGREES",
      description =
          "For squares or a grid: their sides' direction, clockwise from north (default: the field's).")
  private @Nullable Double turn;

  /** Whether they settle the number of bags, so that no budget is needed. */
  boolean saysHowMany() {
    return zones != null
        || Stream.of("zones", "field").anyMatch(each -> each.equalsIgnoreCase(kind));
  }

  /** Whether they ask for a point at the centre of each square. */
  boolean isGrid() {
    return "grid".equalsIgnoreCase(kind);
  }

  Project apply(Project start, FileOptions files, Consumer<String> warnings) {
    boolean counted = zones != null && zones.strip().matches("-?\\d{1,9}");
    Sampling sampling =
        new Overrides<>(start.sampling())
            .with(
                "--bags",
                kind,
                (old, name) ->
                    isGrid()
                        ? old.withKind(Sampling.Kind.POINTS)
                            .withSeed(null)
                            .withSquareMetres(old.isGrid() ? old.squareMetres() : 10_000)
                        : old.withKind(Names.parse(Sampling.Kind.class, name)).withSquareMetres(0))
            .with(
                "--zones",
                zones,
                (old, any) ->
                    (kind == null && old.kind() == Sampling.Kind.POINTS
                        ? old.withKind(Sampling.Kind.ZONES)
                        : old))
            .with(
                "--zones",
                counted ? zones : null,
                (old, count) -> {
                  InputException.require(
                      Integer.parseInt(count.strip()) > 0,
                      "The number of zones must be 1 or more.");
                  return old.withOwn(List.of()).withZones(Integer.parseInt(count.strip()));
                })
            .with("--cores", cores, Sampling::withCores)
            .with("--core-cost", price, Sampling::withCorePrice)
            .with("--core-radius", radius, Sampling::withRadius)
            .with("--grid-direction", turn, Sampling::withTurn)
            .get();
    InputException.require(
        radius == null || sampling.kind() == Sampling.Kind.POINTS,
        "--core-radius goes with --bags points.");
    InputException.require(
        turn == null || sampling.kind() == Sampling.Kind.SQUARES || sampling.isGrid(),
        "--grid-direction goes with --bags squares or grid.");
    InputException.require(
        zones == null
            || sampling.kind() == Sampling.Kind.ZONES
            || (counted && sampling.kind() != Sampling.Kind.FIELD),
        "--zones goes with --bags zones.");
    Project project = start.withSampling(old -> sampling);
    return zones == null || counted ? project : withOwn(project, zones, files, warnings);
  }

  private static Project withOwn(
      Project project, String given, FileOptions files, Consumer<String> warnings) {
    int cut = Files.exists(Path.of(given)) ? -1 : given.lastIndexOf('=');
    return OwnZones.into(
        project,
        files.zones(Path.of(cut < 1 ? given : given.substring(0, cut))),
        Optional.of(given.substring(cut + 1)).filter(any -> cut > 0),
        warnings);
  }

  /**
   * With results that came as points taken as rings, if the options give both their cores and their
   * radius.
   */
  FarmField withRings(FarmField field) {
    Project project = field.project();
    return cores == null
        ? field
        : ResultUse.withBags(
            field,
            (place, bag) ->
                bag.equals(Composite.NONE) && !project.sampling().dividesField() && radius != null
                    ? project.sampling().ring(place)
                    : bag);
  }

  /** Once the model's noise is known. */
  FarmField withLabNoise(FarmField field) {
    if (labNoise == null) {
      return field;
    }
    Project project = field.project();
    double noise = project.model().noise();
    InputException.require(
        labNoise >= 0 && labNoise <= noise,
        "--lab-noise must be from 0 to the noise, which is " + Figures.rough(noise) + ".");
    double share = noise == 0 ? 1 : labNoise / noise;
    return ResultUse.withBags(
        field.withProject(project.withSampling(old -> old.withLabShare(share))),
        (place, bag) -> bag.withLabShare(share));
  }

  /** With the money for a bag from each zone, where no budget was given. */
  Project withBudget(Project project, boolean ownBudget, Progress progress) {
    if (zones == null && (ownBudget || !saysHowMany())) {
      return project;
    }
    Project zoned =
        project.sampling().fixedZones() > 0
            ? project
            : project.withSampling(
                old -> old.withZones(OwnZones.suggested(project.site(), progress)));
    return zoned.withBudgetFor(zoned.sampling().fewest());
  }
}
