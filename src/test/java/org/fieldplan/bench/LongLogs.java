package org.fieldplan.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.YieldLog;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.GroundImport;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.read.Role;

/**
 * Times the import of a synthetic yield log of 30 columns, as CSV and as a Shapefile, loose and
 * zipped. The combine cuts passes of 9 m on a square of 2 by 2 km.
 */
final class LongLogs {
  private static final int OTHERS = 24;

  private LongLogs() {}

  /** With a folder, the files are left in it, and a later run uses them again. */
  static void run(int rows, Optional<Path> kept) throws IOException {
    Path folder =
        kept.isPresent() ? Files.createDirectories(kept.get()) : Files.createTempDirectory("logs");
    YieldLog log = new YieldLog(rows, 2_000, OTHERS);
    Path csv = folder.resolve("log.csv");
    Path shapes = folder.resolve("log.shp");
    Path zip = folder.resolve("log.zip");
    if (!Files.exists(zip)) {
      log.csv(csv);
      YieldLog.zip(zip, log.shapefile(shapes, false));
    }
    Path boundary = log.boundary(folder.resolve("field.geojson"));
    Fields field =
        Fields.of(
            Farm.of(
                GroundImport.into(
                    Project.typical().withSite(Site.EMPTY),
                    GroundFile.read(boundary),
                    Role.BOUNDARY,
                    note -> {})));
    System.out.printf(
        Locale.ROOT,
        "%,d rows; the CSV has %d MB and the .dbf %d MB; the heap is %d MB%n",
        rows,
        Files.size(csv) >> 20,
        Files.size(folder.resolve("log.dbf")) >> 20,
        Runtime.getRuntime().maxMemory() >> 20);
    for (Path file : List.of(csv, shapes, zip)) {
      Duration before = processorTime();
      long own = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      long start = System.nanoTime();
      Layers.into(field, file, List.of("Yield"), note -> {}, Progress.NONE);
      System.out.printf(
          Locale.ROOT,
          "%s: %.1f s, and %.1f s of processor time, of which %.1f s on the reading thread%n",
          file.getFileName(),
          (System.nanoTime() - start) / 1e9,
          processorTime().minus(before).toMillis() / 1e3,
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - own) / 1e9);
    }
    if (kept.isEmpty()) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
