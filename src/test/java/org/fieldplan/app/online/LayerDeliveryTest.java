package org.fieldplan.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fieldplan.app.drawing.DrawnOutlines;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.UserFolder;
import org.fieldplan.io.online.Connection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayerDeliveryTest {
  @TempDir static Path folder;
  private static Farm farm;
  private static LayerDelivery.Parcel parcel;

  @BeforeAll
  static void fetch() throws IOException {
    try (InventedEarth earth =
        new InventedEarth(9.52, 52.12).with("2024-07-05", InventedEarth.Cover.CROP)) {
      farm =
          Farm.of(
              DrawnOutlines.withPart(
                  TypedPlaces.onEarth(Defaults.WINDOW.newField(), earth.centre),
                  new Box(-100, -80, 100, 80).outline()));
      parcel =
          LayerDelivery.Parcel.fetch(
              new FreeLayers(
                  Connection.of(new UserFolder(folder)),
                  earth.address("/stac"),
                  earth.address("/dem")),
              Fields.of(farm),
              new Years(2024, 2024),
              Progress.NONE);
    }
  }

  private static Farm edited(UnaryOperator<Project> change) {
    return Fields.of(farm).eachProject(change).farm();
  }

  private static Farm withSite(UnaryOperator<Site> change) {
    return edited(project -> project.withSite(change.apply(project.site())));
  }

  @Test
  void editsMadeMeanwhileStayAndTheReportSaysWhatCame() {
    Farm pointed = withSite(site -> site.withCandidates(List.of(new Point(1, 2))));
    LayerDelivery delivery = new LayerDelivery(parcel, pointed, Progress.NONE);
    Project after =
        delivery
            .into(Fields.of(pointed).eachProject(project -> project.withName("Renamed")).farm())
            .orElseThrow()
            .fields()
            .get(0)
            .project();
    assertThat(after.name()).isEqualTo("Renamed");
    assertThat(after.site().candidates()).hasSize(1);
    assertThat(after.site().layers())
        .extracting(FreeLayer::titleOf)
        .containsExactly("Elevation", "Slope", "Crop vigour");
    assertThat(delivery.report())
        .contains(
            "Crop vigour, from Sentinel-2 on 2024-07-05",
            "It gets no layers of bare soil.",
            "Copernicus Sentinel data 2024");
    assertThat(delivery.into(farm)).as("other ground than it was fitted to").isEmpty();
  }

  @Test
  void aFieldThatWasMovedGetsNone() {
    Farm moved = withSite(site -> site.withGeoreference(new Georeference("EPSG:4326", 5, 50)));
    LayerDelivery delivery = new LayerDelivery(parcel, moved, Progress.NONE);
    assertThat(delivery.into(moved)).contains(moved);
    assertThat(delivery.heading()).startsWith("No free layers");
    assertThat(delivery.report()).contains("moved meanwhile");
  }

  @Test
  void aFieldThatWasRedrawnElsewhereIsToldSo() {
    Farm redrawn =
        withSite(
            site ->
                site.withField(
                    site.field().withBoundary(List.of(new Box(900, 0, 1_000, 100).outline()))));
    LayerDelivery delivery = new LayerDelivery(parcel, redrawn, Progress.NONE);
    assertThat(delivery.into(redrawn)).contains(redrawn);
    assertThat(delivery.report()).contains("outline was changed meanwhile");
  }

  @Test
  void aLayerThatRepeatsTheUsersOwnIsLeftOutByItsTitle() {
    Layer own = parcel.fetched().of(farm.fields().get(0)).get(2).named("mine").from(Origin.NONE);
    assertThat(
            new LayerDelivery(
                    parcel, withSite(site -> site.withLayers(List.of(own))), Progress.NONE)
                .report())
        .contains("\"Crop vigour\" was left out: it repeats the layer mine.")
        .doesNotContain("2024-07-05");
  }
}
