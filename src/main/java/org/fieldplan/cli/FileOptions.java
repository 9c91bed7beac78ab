package org.fieldplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.app.ground.OwnZones;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.lab.ResultsRequest;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Decimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how users' files are read. */
final class FileOptions {
  @Option(
      names = "--crs",
      paramLabel = "EPSG:N",
      description = "The coordinate system of files that do not say.")
  private @Nullable String crs;

  @Option(
      names = "--force-crs",
      paramLabel = "EPSG:N",
      description = "The coordinate system of files that say a wrong one.")
  private @Nullable String forced;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description =
          "The sheet of a workbook, or the table of a GeoPackage. Give one for each such file.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark in tables, where it is in doubt.")
  private @Nullable Decimal decimal;

  /** Whether --crs has been the system of a file, as its own or for want of one. */
  private boolean crsFits;

  private final List<Path> read = new ArrayList<>();
  private final Map<Path, Dataset> opened = new LinkedHashMap<>();

  /** The files of layers, of which a long one is only a sample. */
  private final Map<Path, Dataset> layered = new LinkedHashMap<>();

  /** What a file holds. Each is read once. */
  Dataset open(Path file) {
    note(file);
    return opened.computeIfAbsent(file, UserFiles::read);
  }

  GroundFile ground(Path file) {
    return new GroundFile(open(file), choices());
  }

  GroundFile zones(Path file) {
    note(file);
    return new GroundFile(opened.computeIfAbsent(file, OwnZones::open), choices());
  }

  LayerFile layers(Path file, Site site, Progress progress) {
    note(file);
    return Layers.open(
        file,
        any -> layered.computeIfAbsent(file, same -> Layers.read(file, this::open, progress)),
        choices(),
        site);
  }

  ReadChoices choices() {
    boolean degrees =
        system("--crs", crs)
            .or(() -> system("--force-crs", forced))
            .map(Crs::isDegrees)
            .orElse(true);
    return new ReadChoices(sheets, Optional.empty(), degrees, decimal, this::inSystem);
  }

  List<String> sheets() {
    return sheets;
  }

  ResultsRequest.Places places(Site site) {
    return choices().places(site);
  }

  private Source inSystem(Source source) {
    Source overridden = system("--force-crs", forced).map(source::forcedInto).orElse(source);
    Optional<Crs> given = system("--crs", crs);
    Source placed = given.map(found -> overridden.inSystem(found, false)).orElse(overridden);
    crsFits |=
        placed.features().stream()
            .map(Feature::crs)
            .anyMatch(
                own ->
                    own != null
                        && given.filter(found -> found.code().equals(own.code())).isPresent());
    return placed;
  }

  private static Optional<Crs> system(String option, @Nullable String code) {
    return new Overrides<Optional<Crs>>(Optional.empty())
        .with(option, code, (none, given) -> Optional.of(Crs.of(given)))
        .get();
  }

  /**
   * Refuses a --sheet that none of the files has, and names an idle --crs. Call it once all are
   * read.
   */
  void checkUsed(Consumer<String> warnings) {
    if (crs != null && !crsFits) {
      warnings.accept(
          "--crs changed nothing, since every file names a system of its own. To overrule a file, give --force-crs.");
    }
    checkSheets();
  }

  void checkSheets() {
    List<Dataset> all =
        Stream.concat(opened.values().stream(), layered.values().stream()).distinct().toList();
    List<String> names =
        all.stream()
            .flatMap(data -> data.parts().stream())
            .map(Part::name)
            .filter(name -> !name.isEmpty())
            .toList();
    for (String sheet : sheets) {
      InputException.require(
          all.stream().anyMatch(data -> data.has(sheet)),
          "--sheet: No file has a sheet called \""
              + sheet
              + "\" with anything in it."
              + (names.isEmpty() ? "" : " There are: " + Question.listed(names) + "."));
    }
  }

  /** Remembers an input, so that no output replaces it. */
  void note(Path file) {
    read.add(file);
  }

  void checkOutput(Path file) {
    AtomicFiles.check(file);
    for (Path input : read) {
      InputException.require(
          !Files.exists(file) || !InputFile.about(file, () -> Files.isSameFile(file, input)),
          file + " is also an input. Write to another file.");
    }
  }
}
