package org.fieldplan.io.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.io.online.Proxies;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * HTTP caching and backing off, against a server on this machine and a clock that the test sets.
 */
class TileFetcherTest {
  private static final Tile TILE = new Tile(5, 1, 3);
  private static final long HOUR = 3_600_000;
  private static final String DATE = "Tue, 01 Sep 2026 10:00:00 GMT";

  @TempDir Path folder;
  private LocalTiles local;
  private long ahead;

  @BeforeEach
  void start() throws IOException {
    local = new LocalTiles();
  }

  @AfterEach
  void stop() {
    local.close();
  }

  private TileFetcher fetcher(Path cache, long mostBytes, Optional<Proxy> proxy) {
    return new TileFetcher(
        local.server(),
        new TileCache(cache, local.server(), mostBytes),
        () -> System.currentTimeMillis() + ahead,
        uri -> proxy);
  }

  private TileFetcher fetcher() {
    return fetcher(folder, TileCache.MOST_BYTES, Optional.empty());
  }

  private List<Path> stored() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cache-Control: public, max-age=7200|X: y|2",
        "Cache-Control: max-age=14400|Age: 7200|2",
        "Cache-Control: s-maxage=1, Max-Age=7200|Expires: 0|2",
        "X: y|X: z|720"
      })
  void aTileIsNotAskedForAgainUntilItExpires(String first, String second, int hours) {
    local.answer(200, first, second);
    fetcher().fetch(TILE);
    ahead = (hours - 1) * HOUR;
    assertThat(fetcher().fetch(TILE)).isPresent();
    assertThat(local.requests()).hasSize(1);
    ahead = (hours + 1) * HOUR;
    fetcher().fetch(TILE);
    assertThat(local.requests()).hasSize(2);
    assertThat(local.lastAsked()).doesNotContainKeys("Cache-control", "Pragma");
  }

  @Test
  void anExpiredTileIsAskedForOnConditionAndA304RenewsIt() {
    local.answer(200, "Expires: " + DATE, "ETag: \"v1\"", "Last-Modified: " + DATE);
    fetcher().fetch(TILE);
    local.answer(304, "Cache-Control: max-age=7200");
    assertThat(fetcher().fetch(TILE).orElseThrow().getRGB(9, 9)).isEqualTo(0xFFFF0000);
    assertThat(local.lastAsked().getFirst("If-None-Match")).isEqualTo("\"v1\"");
    assertThat(local.lastAsked().getFirst("If-Modified-Since")).isEqualTo(DATE);
    assertThat(fetcher().fetch(TILE)).isPresent();
    assertThat(local.requests()).hasSize(2);
  }

  @Test
  void noStoreIsShownButNotKeptAndDropsTheOldCopy() throws IOException {
    local.answer(200, "Cache-Control: max-age=0");
    fetcher().fetch(TILE);
    assertThat(stored()).hasSize(1);
    local.answer(200, "Cache-Control: private", "Cache-Control: no-store");
    assertThat(fetcher().fetch(TILE)).isPresent();
    assertThat(stored()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"max-age=0,true", "'max-age=0, must-revalidate',false", "no-cache,false"})
  void anOldTileStandsInOnlyWhereTheServerAllows(String control, boolean standsIn) {
    local.answer(200, "Cache-Control: " + control);
    fetcher().fetch(TILE);
    local.answer(500);
    assertThat(fetcher().fetch(TILE).isPresent()).isEqualTo(standsIn);
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 503})
  void retryAfterPausesAllTilesEvenInTheNextRun(int status) {
    local.answer(status, "Retry-After: 7200");
    assertThat(fetcher().fetch(TILE)).isEmpty();
    local.answer(200);
    ahead = HOUR;
    assertThat(fetcher().fetch(new Tile(5, 2, 3))).isEmpty();
    assertThat(local.requests()).hasSize(1);
    ahead = 3 * HOUR;
    assertThat(fetcher().fetch(TILE)).isPresent();
  }

  @Test
  void retryAfterMayBeADate() {
    local.answer(429, "Retry-After: Fri, 31 Dec 2100 23:59:59 GMT");
    TileFetcher fetcher = fetcher();
    fetcher.fetch(TILE);
    assertThat(fetcher.pauseLeft()).isBetween(23 * HOUR, 24 * HOUR);
  }

  @Test
  void withoutRetryAfterThePauseDoubles() {
    local.answer(429);
    TileFetcher fetcher =
        new TileFetcher(
            local.server(),
            new TileCache(folder, local.server(), TileCache.MOST_BYTES),
            () -> ahead,
            uri -> Optional.empty());
    for (int minutes : new int[] {1, 2, 4}) {
      fetcher.fetch(TILE);
      assertThat(fetcher.pauseLeft()).isEqualTo(minutes * 60_000L);
      ahead += fetcher.pauseLeft();
    }
  }

  @Test
  void theCacheKeepsToItsLimitAndTheOldestTilesGo() throws IOException {
    fetcher().fetch(new Tile(5, 0, 0));
    Path oldest = stored().get(0);
    assertThat(oldest.toFile().setLastModified(1_000)).isTrue();
    long limit = 5 * Files.size(oldest);
    TileFetcher fetcher = fetcher(folder, limit, Optional.empty());
    for (int column = 1; column < 12; column++) {
      fetcher.fetch(new Tile(5, column, 0));
      assertThat(stored()).hasSizeBetween(2, 5);
    }
    assertThat(oldest).doesNotExist();
  }

  @Test
  void tilesStillShowWhenTheCacheCannotBeWritten() throws IOException {
    Path notAFolder = Files.writeString(folder.resolve("tiles"), "in the way");
    assertThat(fetcher(notAFolder, TileCache.MOST_BYTES, Optional.empty()).fetch(TILE)).isPresent();
  }

  @Test
  void aDamagedCopyIsFetchedAfresh() throws IOException {
    local.answer(200, "ETag: \"v1\"");
    fetcher().fetch(TILE);
    byte[] whole = Files.readAllBytes(stored().get(0));
    Files.write(stored().get(0), Arrays.copyOf(whole, 60));
    assertThat(fetcher().fetch(TILE)).isPresent();
    assertThat(local.lastAsked()).doesNotContainKey("If-none-match");
  }

  @Test
  void requestsGoThroughTheProxy() throws IOException {
    try (LocalTiles proxy = new LocalTiles()) {
      Optional<Proxy> named =
          Proxies.of(
              URI.create("http://tiles.example/1"),
              Map.of("http_proxy", "http://127.0.0.1:" + proxy.address().getPort()));
      assertThat(fetcher(folder, TileCache.MOST_BYTES, named).fetch(TILE)).isPresent();
      assertThat(proxy.requests()).singleElement().asString().startsWith("http://127.0.0.1:");
      assertThat(local.requests()).isEmpty();
    }
  }

  @Test
  void theEnvironmentNamesTheProxyAndTheExceptions() {
    Map<String, String> environment =
        Map.of("HTTPS_PROXY", "gate.example:3128", "no_proxy", "other.example, .farm.example");
    assertThat(Proxies.of(URI.create("https://tiles.example/1"), environment))
        .contains(
            new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved("gate.example", 3128)));
    assertThat(Proxies.of(URI.create("https://maps.farm.example/1"), environment)).isEmpty();
    assertThat(Proxies.of(URI.create("http://tiles.example/1"), environment)).isEmpty();
  }
}
