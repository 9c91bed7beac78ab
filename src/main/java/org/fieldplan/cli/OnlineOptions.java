package org.fieldplan.cli;

import java.time.LocalDate;
import java.time.ZoneId;
import org.fieldplan.app.online.FetchedLayers;
import org.fieldplan.app.online.FreeLayers;
import org.fieldplan.app.online.Years;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.io.UserFolder;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Web;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where free layers come from. */
final class OnlineOptions {
  @Option(
      names = "--years",
      paramLabel = "FROM-TO",
      description = "The years of the satellite pictures (default: the last three).")
  private @Nullable String years;

  @Option(
      names = "--catalog",
      paramLabel = "URL",
      description = "The root of the STAC service that lists the pictures.")
  private @Nullable String catalogue;

  @Option(
      names = "--elevation",
      paramLabel = "URL",
      description = "The root of the elevation tiles.")
  private @Nullable String elevation;

  /** Goes online, which the user has agreed to by asking for the layers. */
  FetchedLayers fetch(Fields fields, Report report) {
    Years asked =
        new Overrides<>(Years.latest(LocalDate.now(ZoneId.systemDefault())))
            .with("--years", years, (usual, text) -> Years.parse(text))
            .get();
    return new FreeLayers(
            Connection.of(UserFolder.usual()),
            new Overrides<>(FreeLayers.USUAL_CATALOGUE)
                .with("--catalog", catalogue, (usual, text) -> Web.address(text))
                .get(),
            new Overrides<>(FreeLayers.USUAL_ELEVATION)
                .with("--elevation", elevation, (usual, text) -> Web.address(text))
                .get())
        .fetch(fields, asked, field -> report.about(fields, field), report.progress());
  }
}
