package org.fieldplan.io.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TileStoreTest {
  private static final List<Tile> TILES =
      IntStream.range(0, 8).mapToObj(i -> new Tile(5, i, 3)).toList();

  @TempDir Path cache;

  /** How many of the tiles a fresh store comes back with. */
  private int fetch(LocalTiles local) throws InterruptedException {
    CountDownLatch answers = new CountDownLatch(TILES.size());
    AtomicInteger found = new AtomicInteger();
    try (TileStore store =
        new TileStore(
            local.server(),
            cache,
            (tile, image) -> {
              image.ifPresent(each -> found.incrementAndGet());
              answers.countDown();
            })) {
      store.want(TILES);
      assertThat(answers.await(60, TimeUnit.SECONDS)).isTrue();
    }
    return found.get();
  }

  @Test
  void tilesAreFetchedOnceUnderOurNameOverTwoConnections() throws Exception {
    try (LocalTiles local = new LocalTiles()) {
      assertThat(fetch(local) + fetch(local)).isEqualTo(16);
      assertThat(local.requests())
          .hasSize(8)
          .allMatch(request -> request.matches("/5/\\d/3.png FieldPlan/.*"));
      assertThat(local.mostOpen()).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void anOldTileIsAskedForAgainAndServesIfTheServerFails() throws Exception {
    try (LocalTiles local = new LocalTiles()) {
      fetch(local);
      try (Stream<Path> files = Files.walk(cache)) {
        files.forEach(file -> file.toFile().setLastModified(1_000));
      }
      local.answer(503);
      assertThat(fetch(local)).isEqualTo(8);
      assertThat(local.requests()).hasSize(16);
    }
  }

  @Test
  void tilesThatWereRefusedComeByThemselvesAfterThePause() throws Exception {
    CountDownLatch shown = new CountDownLatch(TILES.size());
    try (LocalTiles local = new LocalTiles();
        TileStore store =
            new TileStore(
                local.server(),
                cache,
                (tile, image) -> {
                  local.answer(200);
                  image.ifPresent(each -> shown.countDown());
                })) {
      local.answer(429, "Retry-After: 1");
      store.want(TILES);
      assertThat(shown.await(60, TimeUnit.SECONDS)).isTrue();
      assertThat(local.requests()).hasSizeBetween(9, 10);
    }
  }

  @Test
  void theTileUnderAPlaceHoldsIt() {
    Point place = new Point(5.7585, 50.9916);
    Tile tile = Tile.covering(place, place, 1.5).get(0);
    assertThat(tile.zoom()).isEqualTo(16);
    assertThat(
            Box.around(List.of(tile.corner(0, 0), tile.corner(1, 1)))
                .squaredDistance(place.x(), place.y()))
        .isZero();
  }
}
