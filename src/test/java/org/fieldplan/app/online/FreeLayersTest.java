package org.fieldplan.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpExchange;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.GroundImport;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.online.InventedEarth.Cover;
import org.fieldplan.app.online.InventedEarth.Shot;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Downloads;
import org.fieldplan.io.online.Web;
import org.fieldplan.io.read.Role;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Free layers against invented scenes, and against servers that misbehave. */
class FreeLayersTest {
  private static final Box FIELD = new Box(-200, -150, 200, 150);
  private static final Years YEARS = new Years(2023, 2025);

  @TempDir Path folder;
  private InventedEarth earth;
  private final List<String> notes = new ArrayList<>();

  @BeforeEach
  void start() throws IOException {
    earth = new InventedEarth(9.52, 52.12);
  }

  @AfterEach
  void stop() {
    earth.close();
  }

  private void seasons() {
    earth
        .with("2023-04-10", Cover.BARE)
        .with("2023-05-20", Cover.YOUNG_CROP)
        .with("2023-07-01", Cover.CROP)
        .with("2023-09-01", Cover.STUBBLE)
        .with("2024-07-05", Cover.CROP)
        .with("2022-04-01", Cover.BARE);
  }

  private Fields fields(Box ground) throws IOException {
    Path file = Files.writeString(folder.resolve("field.geojson"), earth.feature("North", ground));
    return Fields.of(
        Farm.of(
            GroundImport.into(
                Defaults.COMMANDS.newField(),
                new GroundFile(UserFiles.read(file), ReadChoices.NONE),
                Role.BOUNDARY,
                notes::add)));
  }

  private FetchedLayers fetch(Fields fields, Progress progress) {
    return new FreeLayers(
            new Connection(
                new Web(Duration.ofSeconds(2)), new Downloads(folder.resolve("cache"), 1 << 24)),
            earth.address("/stac"),
            earth.address("/dem/"))
        .fetch(fields, YEARS, field -> notes::add, progress);
  }

  private Map<String, Layer> layers() throws IOException {
    Fields fields = fields(FIELD);
    return fetch(fields, Progress.NONE).of(fields.chosen().get(0)).stream()
        .collect(Collectors.toMap(Layer::name, layer -> layer));
  }

  /** At places all over the field. */
  private void assertIs(Layer layer, ToDoubleFunction<Point> truth, double tolerance)
      throws IOException {
    Site site = fields(FIELD).chosen().get(0).project().site();
    Frame frame = Frame.of(site).orElseThrow();
    for (Point place :
        FieldGrid.of(Region.of(site.field()).setBack(8), 150, 0, true, List.of(), Progress.NONE)
            .places()) {
      assertThat(layer.at(place))
          .as(layer.name())
          .isCloseTo(
              truth.applyAsDouble(earth.ground(frame.toLongitudeLatitude(place))),
              within(tolerance));
    }
  }

  private void assertAllTrue() throws IOException {
    Map<String, Layer> layers = layers();
    assertIs(layers.get("elevation"), InventedEarth::height, 0.2);
    assertIs(
        layers.get("slope"),
        place -> Math.toDegrees(Math.atan(Math.hypot(0.03, 0.02 * Math.cos(place.y() / 300)))),
        0.03);
    assertIs(layers.get("bareRed"), InventedEarth::soilRed, 0.004);
    assertIs(layers.get("bareSwir"), InventedEarth::soilSwir, 0.008);
    double[] crop =
        FieldGrid.of(Region.of(List.of(FIELD.outline())), 2_000, 0, false, List.of(), Progress.NONE)
            .places()
            .stream()
            .mapToDouble(InventedEarth::cropNdvi)
            .toArray();
    double mean = Arrays.stream(crop).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(crop).map(value -> Math.pow(value - mean, 2)).average().orElseThrow());
    assertIs(
        layers.get("cropNdvi"), place -> (InventedEarth.cropNdvi(place) - mean) / deviation, 0.2);
  }

  @Test
  void theLayersAreTheTruthAndNameTheirDays() throws IOException {
    seasons();
    assertAllTrue();
    assertThat(notes).isEmpty();
    assertThat(FetchedLayers.describe(layers().get("bareRed")))
        .isEqualTo("Bare soil, red, from Sentinel-2 on 2023-04-10");
    assertThat(layers().get("cropNdvi").origin().credit())
        .contains("Copernicus Sentinel data 2023-2025");
  }

  @Test
  void cloudsOverHalfTheFieldLeaveNoTrace() throws IOException {
    for (Cover cover : List.of(Cover.BARE, Cover.CROP)) {
      earth
          .with(
              new Shot(
                  "2023-0" + (4 + cover.ordinal()) + "-01",
                  cover,
                  place -> place.x() < 0,
                  place -> true,
                  earth.zone()))
          .with(
              new Shot(
                  "2023-0" + (4 + cover.ordinal()) + "-11",
                  cover,
                  place -> place.x() >= 0,
                  place -> true,
                  earth.zone()));
    }
    earth.with(new Shot("2024-04-01", Cover.BARE, place -> true, place -> true, earth.zone()));
    assertAllTrue();
    assertThat(earth.requests).doesNotContain("/scenes/S2_4/red");
  }

  @Test
  void aCloudAtTheCropsPeakLeavesNoStep() throws IOException {
    earth
        .with("2023-05-20", Cover.YOUNG_CROP)
        .with(
            new Shot(
                "2023-07-01", Cover.CROP, place -> place.x() < 0, place -> true, earth.zone()));
    assertThat(layers().get("cropNdvi").origin().days()).containsExactly(LocalDate.of(2023, 5, 20));
  }

  /**
   * The field lies on the corner of four elevation tiles and on the line between two UTM zones, or
   * does so in the south and west.
   */
  @ParameterizedTest
  @CsvSource({"12,52", "-60,-34"})
  void twoScenesAndFourTilesMayShareAField(double longitude, double latitude) throws IOException {
    earth.close();
    earth = new InventedEarth(longitude, latitude);
    for (Cover cover : List.of(Cover.BARE, Cover.CROP)) {
      earth
          .with(
              new Shot(
                  "2023-0" + (4 + cover.ordinal()) + "-01",
                  cover,
                  place -> false,
                  place -> place.x() < 30,
                  earth.zone() - 1))
          .with(
              new Shot(
                  "2023-0" + (4 + cover.ordinal()) + "-01",
                  cover,
                  place -> false,
                  place -> place.x() > -30,
                  earth.zone()));
    }
    assertAllTrue();
  }

  @Test
  void grasslandGoesWithoutBareSoil() throws IOException {
    earth.with("2023-07-01", Cover.CROP).with("2023-09-01", Cover.STUBBLE);
    assertThat(layers()).containsOnlyKeys("elevation", "slope", "cropNdvi");
    assertThat(notes).singleElement().asString().contains("grassland");
  }

  @Test
  void withNoSceneThereIsStillTheTerrainAndWithNoTileThereIsAMessage() throws IOException {
    assertThat(layers()).containsOnlyKeys("elevation", "slope");
    assertThat(notes).singleElement().asString().contains("no satellite scene");
    earth.close();
    earth = new InventedEarth(9.52, 52.12);
    earth.fault =
        exchange ->
            exchange.getRequestURI().getPath().startsWith("/dem")
                && InventedEarth.send(exchange, 404, new byte[0]);
    assertThatThrownBy(this::layers)
        .hasMessageContaining("no terrain and no clear satellite scene");
  }

  @Test
  void onlyTheFieldsTilesComeAndItsNeighbourNeedsNothingMore() throws IOException {
    seasons();
    earth.side = 512;
    earth.tile = 192;
    earth.noise = 100;
    long first = fetch(fields(new Box(-200, -100, 0, 100)), Progress.NONE).bytes();
    long wholeBands = 12 * 512 * 512L;
    assertThat(first).isBetween(100_000L, wholeBands / 3);
    assertThat(fetch(fields(new Box(0, -100, 200, 100)), Progress.NONE).bytes())
        .isLessThan(first / 20);
  }

  @Test
  void aServerThatIgnoresRangesIsAskedOnceForEachFile() throws IOException {
    seasons();
    earth.heedsRanges = false;
    assertAllTrue();
    assertThat(earth.requests.stream().filter(path -> !path.contains("search")))
        .doesNotHaveDuplicates();
  }

  @Test
  void aBusyServerIsAskedAgainAfterTheTimeThatItNames() throws IOException {
    seasons();
    List<Long> times = new CopyOnWriteArrayList<>();
    Set<String> failed = ConcurrentHashMap.newKeySet();
    earth.fault =
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          if (path.contains("search") && times.add(System.nanoTime())) {
            exchange.getResponseHeaders().set("Retry-After", "1");
          }
          return failed.add(path)
              && InventedEarth.send(exchange, path.contains("search") ? 429 : 503, new byte[0]);
        };
    assertAllTrue();
    assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(1_000_000_000L);
  }

  private static boolean misbehave(String how, HttpExchange exchange) throws IOException {
    switch (how) {
      case "busy" -> InventedEarth.send(exchange, 503, new byte[0]);
      case "long wait" -> {
        exchange.getResponseHeaders().set("Retry-After", "3600");
        InventedEarth.send(exchange, 429, new byte[0]);
      }
      case "page" ->
          InventedEarth.send(
              exchange,
              200,
              "<html>Please sign in to this network</html>".getBytes(StandardCharsets.UTF_8));
      case "cut" -> {
        exchange.sendResponseHeaders(200, 5_000);
        exchange.getResponseBody().write(new byte[100]);
      }
      default -> {
        exchange.sendResponseHeaders(200, 0);
        while (!Thread.currentThread().isInterrupted()) {
          exchange.getResponseBody().write(new byte[how.equals("endless") ? 1 << 20 : 1]);
          exchange.getResponseBody().flush();
          LockSupport.parkNanos(how.equals("endless") ? 0 : 100_000_000);
        }
      }
    }
    return true;
  }

  @ParameterizedTest
  @CsvSource({
    "busy,red,status 503",
    "long wait,search,Try again in 61 minutes",
    "page,search,list of scenes",
    "page,red,could not be read",
    "cut,nir,broke off",
    "endless,search,far too long",
    "dripping,dem,took too long"
  })
  void aFaultGivesAPlainMessageAndSpoilsNothing(String how, String where, String words)
      throws IOException {
    seasons();
    earth.fault =
        exchange -> exchange.getRequestURI().getPath().contains(where) && misbehave(how, exchange);
    assertThatThrownBy(this::layers)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("127.0.0.1 ")
        .hasMessageContaining(words);
    earth.fault = exchange -> false;
    assertAllTrue();
  }

  @Test
  void withNoNetworkTheCacheStillServes() throws IOException {
    seasons();
    layers();
    earth.close();
    assertAllTrue();
    assertThatThrownBy(() -> fetch(fields(new Box(9_000, 0, 9_200, 200)), Progress.NONE))
        .hasMessageContaining("could not be reached");
  }

  @Test
  void itCanBeCancelledWhileAServerIsSilent() throws IOException {
    earth.fault = exchange -> misbehave("dripping", exchange);
    Fields fields = fields(FIELD);
    assertThatThrownBy(
            () ->
                fetch(fields, new Progress(() -> !earth.requests.isEmpty(), (stage, share) -> {})))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void theCacheKeepsToItsLimitAndPassesOverADamagedEntry() throws IOException {
    Downloads cache = new Downloads(folder, 5_000);
    IntStream.range(0, 20).forEach(i -> cache.keep("key " + i, new byte[996]));
    List<File> kept = List.of(folder.toFile().listFiles());
    assertThat(kept.stream().mapToLong(File::length).sum()).isBetween(3_000L, 5_000L);
    for (File file : kept) {
      Files.write(file.toPath(), new byte[500]);
    }
    assertThat(IntStream.range(0, 20))
        .allMatch(i -> cache.find("key " + i, Duration.ofDays(1)).isEmpty());
  }
}
