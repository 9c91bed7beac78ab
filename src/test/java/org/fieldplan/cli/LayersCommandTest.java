package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.app.online.FreeLayer;
import org.fieldplan.app.online.InventedEarth;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

class LayersCommandTest {
  @TempDir Path folder;
  private InventedEarth earth;
  private Console console;
  private String online;

  @BeforeEach
  void start() throws IOException {
    earth =
        new InventedEarth(9.52, 52.12)
            .with("2023-04-10", InventedEarth.Cover.BARE)
            .with("2023-07-01", InventedEarth.Cover.CROP);
    console = new Console(folder);
    console.write(
        "farm.geojson",
        "{\"type\":\"FeatureCollection\",\"features\":["
            + earth.feature("West", new Box(-300, -100, 0, 100))
            + ","
            + earth.feature("East", new Box(0, -100, 300, 100))
            + "]}");
    online =
        " --years 2023-2025 --catalog "
            + earth.address("/stac")
            + " --elevation "
            + earth.address("/dem");
  }

  @AfterEach
  void stop() {
    earth.close();
  }

  private static List<String> names(JsonNode figures) {
    return figures.get("layers").findValuesAsText("name");
  }

  @Test
  void aFarmsGeoTiffHasTheFiveBandsAndServesAsALayer() throws IOException {
    JsonNode figures =
        console.json("layers --boundary @farm.geojson --each-field --out @layers.tif" + online);
    assertThat(figures.at("/fields/1/layers/2/dates/0").asText()).isEqualTo("2023-04-10");
    try (GeoTiffImage image = GeoTiffImage.open(folder.resolve("layers.tif"))) {
      assertThat(image.bands())
          .map(Band::description)
          .containsExactly("elevation", "slope", "bareRed", "bareSwir", "cropNdvi");
      for (int column : new int[] {5, image.width() / 2, image.width() - 6}) {
        Coordinate centre =
            image
                .placement()
                .orElseThrow()
                .transform(new Coordinate(column + 0.5, 8.5), new Coordinate());
        assertThat(
                image.read(2, new int[] {column, 8, column + 1, 9}, 1, Progress.NONE).values()[0])
            .isCloseTo(
                InventedEarth.soilRed(
                    earth.ground(
                        image
                            .system()
                            .orElseThrow()
                            .toLongitudeLatitude(new Point(centre.x, centre.y)))),
                within(1e-4));
      }
    }
    assertThat(
            names(
                console.json(
                    "evaluate --boundary @farm.geojson --layer @layers.tif --plan "
                        + console.write("plan.csv", "lon,lat\n9.52,52.12\n"))))
        .isEqualTo(Stream.of(FreeLayer.values()).map(FreeLayer::key).toList());
  }

  @Test
  void aSavedProjectKeepsItsLayersAndAsksNoServer() throws IOException {
    JsonNode first =
        console.json(
            "plan --boundary @farm.geojson --field West --budget 6 --method grid --free-layers --save @p.fieldplan"
                + online);
    assertThat(names(first))
        .containsExactly("elevation", "slope", "bareRed", "bareSwir", "cropNdvi");
    console.json("layers @p.fieldplan --save @p.fieldplan" + online);
    assertThat(Files.readString(folder.resolve("p.fieldplan")))
        .contains("2023-04-10", "Copernicus Sentinel")
        .doesNotContain("127.0.0.1");
    earth.requests.clear();
    assertThat(names(console.json("plan @p.fieldplan"))).isEqualTo(names(first));
    assertThat(earth.requests).isEmpty();
  }

  @Test
  void nothingIsSentForBadInput() throws IOException {
    console.write("local.csv", "x,y\n0,0\n200,0\n200,200\n0,200\n");
    console.assertRefuses(
        "layers --boundary @local.csv --out @layers.tif" + online, "where on the Earth");
    console.assertRefuses(
        "layers --boundary @farm.geojson --out @layers.png" + online, "must be tif");
    console.assertRefuses(
        "plan --boundary @farm.geojson --budget 3" + online, "--years goes with --free-layers");
    console.assertRefuses(
        "layers --boundary @farm.geojson --out @layers.tif --catalog file:///tmp", "--catalog");
    assertThat(earth.requests).isEmpty();
  }
}
