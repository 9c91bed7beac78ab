package org.fieldplan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.GroundImport;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.online.FreeLayers;
import org.fieldplan.app.online.InventedEarth;
import org.fieldplan.app.online.Years;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Downloads;
import org.fieldplan.io.online.Web;
import org.fieldplan.io.read.Role;

/**
 * What the free layers of a field and of its neighbour fetch, from invented scenes with tiles as
 * large as the real ones.
 */
final class FreeLayerSizes {
  private FreeLayerSizes() {}

  static void run() throws IOException {
    Path folder = Files.createTempDirectory("free-layers");
    try (InventedEarth earth = new InventedEarth(9.52, 52.12)) {
      earth.side = 2_048;
      earth.tile = 1_024;
      earth.noise = 600;
      earth.pageSize = 100;
      Random random = new Random(1);
      for (LocalDate day = LocalDate.of(2023, 1, 3); day.getYear() < 2026; day = day.plusDays(7)) {
        double edge = 20_000 * (random.nextDouble() - 0.5);
        int month = day.getMonthValue();
        earth.with(
            new InventedEarth.Shot(
                day.toString(),
                month >= 5 && month <= 8
                    ? InventedEarth.Cover.CROP
                    : month == 9 ? InventedEarth.Cover.STUBBLE : InventedEarth.Cover.BARE,
                place -> place.x() < edge,
                place -> true,
                earth.zone()));
      }
      // The server makes each file when it is first asked for, which takes far longer than a real
      // one.
      FreeLayers layers =
          new FreeLayers(
              new Connection(
                  new Web(Duration.ofMinutes(5)),
                  new Downloads(folder.resolve("cache"), Downloads.MOST_BYTES)),
              earth.address("/stac"),
              earth.address("/dem"));
      for (int field = 0; field < 2; field++) {
        Path file =
            Files.writeString(
                folder.resolve("field.geojson"),
                earth.feature("Field", new Box(300 + 500 * field, 300, 800 + 500 * field, 900)));
        Project project =
            GroundImport.into(
                Defaults.COMMANDS.newField(),
                new GroundFile(UserFiles.read(file), ReadChoices.NONE),
                Role.BOUNDARY,
                note -> {});
        earth.requests.clear();
        long bytes =
            layers
                .fetch(
                    Fields.of(Farm.of(project)),
                    new Years(2023, 2025),
                    any -> System.out::println,
                    Progress.NONE)
                .bytes();
        System.out.printf(
            Locale.ROOT,
            "Field %d of 30 ha: %.1f MB in %d requests%n",
            field + 1,
            bytes / 1e6,
            earth.requests.size());
      }
    }
  }
}
