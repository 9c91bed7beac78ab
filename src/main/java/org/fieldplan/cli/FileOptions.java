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
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Table;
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

  Source source(Path file, Site site) {
    note(file);
    return inSystem(Source.read(file, prefersDegrees(site), decimal));
  }

  Columns columns(Path file, Table table, Site site) {
    note(file);
    boolean degrees = prefersDegrees(site);
    return InputFile.about(file, () -> Columns.find(table, degrees).withDecimal(decimal));
  }

  Source inSystem(Source source) {
    return system().map(found -> source.inSystem(found, false)).orElse(source);
  }

  @Nullable Decimal decimal() {
    return decimal;
  }

  /** A table with both kinds of coordinates is read by the kind that suits the site. */
  private boolean prefersDegrees(Site site) {
    return !site.isInLocalMetres() && system().map(Crs::isDegrees).orElse(true);
  }

  private Optional<Crs> system() {
    return new Overrides<Optional<Crs>>(Optional.empty())
        .with("--crs", crs, (none, code) -> Optional.of(Crs.of(code)))
        .get();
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
