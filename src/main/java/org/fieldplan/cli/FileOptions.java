package org.fieldplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.InputException;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Crs;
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
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark in tables, where it is in doubt.")
  private @Nullable Decimal decimal;

  private final List<Path> read = new ArrayList<>();

  /** A table with both kinds of coordinates is read by the kind that suits the site. */
  Source source(Path file, Site site) {
    note(file);
    Optional<Crs> system =
        new Overrides<Optional<Crs>>(Optional.empty())
            .with("--crs", crs, (none, code) -> Optional.of(Crs.of(code)))
            .get();
    boolean local = site.georeference() == null && site.extent().isPresent();
    Source source = Source.read(file, !local && system.map(Crs::isDegrees).orElse(true), decimal);
    return system.map(found -> source.inSystem(found, false)).orElse(source);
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
