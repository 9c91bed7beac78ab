package org.fieldplan.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Set;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Downloads;
import org.fieldplan.io.online.Pace;
import org.fieldplan.io.online.PlaceSearch;
import org.fieldplan.io.online.Web;
import org.fieldplan.io.tiles.Tile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingTest {
  private static final LocalDate TODAY = LocalDate.of(2025, 9, 1);

  @TempDir Path folder;

  private Connection connection() {
    return new Connection(
        new Web(Duration.ofSeconds(4)), new Downloads(folder, Downloads.MOST_BYTES));
  }

  private PlaceSearch search(InventedEarth earth, int gapMillis) {
    return new PlaceSearch(
        connection(), earth.address("/places"), new Pace(Duration.ofMillis(gapMillis)));
  }

  private Pictures pictures(InventedEarth earth, InventedAtlas atlas) {
    return Pictures.at(earth.centre, connection(), atlas.services(), TODAY, Progress.NONE);
  }

  @Test
  void aSearchSendsItsWordsOnceAndListsTheMatches() throws IOException {
    try (InventedEarth earth = new InventedEarth(5.66, 52)) {
      InventedAtlas atlas = new InventedAtlas(earth);
      PlaceSearch search = search(earth, 0);
      PlaceSearch.Match match = search.find("Müller & Söhne #1+", Progress.NONE).get(0);
      assertThat(match.degrees()).isEqualTo(earth.centre);
      assertThat(match.metres()).isCloseTo(222, within(1.0));
      assertThat(search.find("Springfield", Progress.NONE))
          .hasSize(3)
          .isEqualTo(search.find("springfield", Progress.NONE));
      assertThatThrownBy(() -> search.find("Nowhere", Progress.NONE))
          .hasMessageStartingWith("No place called \"Nowhere\"");
      assertThat(atlas.searches).containsExactly("Müller & Söhne #1+", "Springfield", "Nowhere");
    }
  }

  @Test
  void evenARetryWaitsForItsTurnAndASignInPageIsNotKept() throws IOException {
    try (InventedEarth earth = new InventedEarth(5.66, 52)) {
      earth.fault =
          exchange ->
              InventedEarth.send(
                  exchange,
                  earth.requests.size() == 1 ? 503 : 200,
                  "<html>".getBytes(StandardCharsets.UTF_8));
      PlaceSearch search = search(earth, 400);
      long start = System.nanoTime();
      assertThatThrownBy(() -> search.find("Ede", Progress.NONE))
          .hasMessageContaining("did not answer with a list of places");
      InventedAtlas atlas = new InventedAtlas(earth);
      assertThat(search.find("Ede", Progress.NONE)).hasSize(1);
      assertThat(atlas.searches).containsExactly("Ede");
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .isGreaterThanOrEqualTo(Duration.ofMillis(800));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-93.975,43.924,USGS,16",
    "5.66,52,PDOK,19",
    "1.5,48.4,IGN France,19",
    "-4.7,41.6,PNOA,18"
  })
  void theCountrysOwnPicturesAreUsedDownToTheirDeepestZoom(
      double longitude, double latitude, String credit, int zoom) throws IOException {
    try (InventedEarth earth = new InventedEarth(longitude, latitude)) {
      Pictures pictures = pictures(earth, new InventedAtlas(earth));
      assertThat(pictures.credit()).contains(credit);
      assertThat(
              pictures.covering(
                  new Frame(new Georeference("EPSG:4326", longitude, latitude)),
                  new Box(-5, -5, 5, 5),
                  0.01))
          .extracting(Tile::zoom)
          .containsOnly(zoom);
      assertThat(earth.requests).hasSize(1);
    }
  }

  @Test
  void beyondABorderAClearSceneStandsInAndLiesInItsPlace() throws IOException {
    try (InventedEarth earth = new InventedEarth(7, 52)) {
      InventedAtlas atlas = new InventedAtlas(earth);
      atlas.covering = Set.of();
      earth.with(
          new InventedEarth.Shot(
              "2025-08-20",
              InventedEarth.Cover.CROP,
              place -> place.x() > 0,
              place -> true,
              earth.zone()));
      earth.with("2025-03-10", InventedEarth.Cover.BARE);
      SatellitePictures pictures = (SatellitePictures) pictures(earth, atlas);
      assertThat(pictures.credit())
          .isEqualTo(
              "Satellite picture of 2025-03-10. Contains modified Copernicus Sentinel data 2025");
      Tile tile = Tile.at(earth.centre, 14);
      BufferedImage image = pictures.cut(tile, Progress.NONE);
      for (int i = 0; i < 256; i += 15) {
        Point place = earth.ground(tile.corner((i + 0.5) / 256, (i + 0.5) / 256));
        double reach = Math.max(Math.abs(place.x()), Math.abs(place.y()));
        if (reach < 900) {
          assertThat((double) ((image.getRGB(i, i) >> 16) & 0xFF))
              .isCloseTo(1 + 900 * InventedEarth.soilRed(place), within(4.0));
        } else if (reach > 1_020) {
          assertThat(image.getRGB(i, i)).as("beyond the scene").isZero();
        }
      }
    }
  }

  @Test
  void noSceneAndNoNetworkGivePlainMessages() throws IOException {
    InventedEarth earth = new InventedEarth(-60, -34);
    InventedAtlas atlas = new InventedAtlas(earth);
    try (earth) {
      assertThatThrownBy(() -> pictures(earth, atlas))
          .hasMessageStartingWith("No clear satellite picture");
    }
    assertThatThrownBy(
            () ->
                Pictures.at(
                    new Point(5.66, 52), connection(), atlas.services(), TODAY, Progress.NONE))
        .hasMessageContaining("could not be reached");
  }

  @Test
  void aMistypedAddressIsRefusedAndNeverReplacedByTheUsualOne() {
    assertThatThrownBy(() -> Services.USUAL.with(Service.IGN, "http://localhost/tiles"))
        .hasMessageStartingWith("Pictures of France: ");
    Services own = Services.USUAL.with(Service.SEARCH, "http://localhost:8080");
    assertThat(Services.read(own.json())).isEqualTo(own);
    assertThat(own.whoLearns()).contains("localhost:8080").doesNotContain("Nominatim");
    assertThat(own.with(Service.SEARCH, " ")).isEqualTo(Services.USUAL);
    assertThatThrownBy(
            () -> Services.read(Json.object().put("search", "localhost")).search(connection()))
        .hasMessageStartingWith("Place search: ");
    assertThat(Service.values())
        .allSatisfy(service -> assertThat(Services.USUAL.uri(service)).hasScheme("https"));
  }
}
