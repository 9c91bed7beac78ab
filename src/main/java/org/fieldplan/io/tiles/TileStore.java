package org.fieldplan.io.tiles;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.io.online.Proxies;
import org.fieldplan.io.online.Web;

/**
 * Fetches the tiles in view, and no others, within OpenStreetMap's usage policy: under our own
 * User-Agent, over two connections, and through a cache that does as the server's headers say.
 */
public final class TileStore implements AutoCloseable {
  private static final int CONNECTIONS = 2;
  private static final long RETRY_MILLIS = TimeUnit.MINUTES.toMillis(1);

  private final Function<Tile, Optional<BufferedImage>> source;

  /** For how many milliseconds the source is to be left alone. */
  private final LongSupplier pauseLeft;

  private final BiConsumer<Tile, Optional<BufferedImage>> arrivals;
  private final Set<Tile> pending = ConcurrentHashMap.newKeySet();

  /** When each tile that failed may be tried again. */
  private final Map<Tile, Long> retries = new ConcurrentHashMap<>();

  private final ScheduledThreadPoolExecutor workers =
      new ScheduledThreadPoolExecutor(
          CONNECTIONS,
          task -> {
            Thread thread = new Thread(task, "tiles");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());
  private volatile Set<Tile> wanted = Set.of();

  /** The arrivals are told, on another thread, of each tile or of the failure to get it. */
  public TileStore(
      TileServer server, Path cache, BiConsumer<Tile, Optional<BufferedImage>> arrivals) {
    this.arrivals = arrivals;
    workers.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    TileFetcher fetcher =
        new TileFetcher(
            server,
            new TileCache(cache, server, TileCache.MOST_BYTES),
            System::currentTimeMillis,
            uri -> Proxies.of(uri, System.getenv()));
    source = tile -> Web.isBarred(server.uri(tile)) ? Optional.empty() : fetcher.fetch(tile);
    pauseLeft = fetcher::pauseLeft;
  }

  /**
   * For tiles that are made here. Closing the store cancels the making, and one that fails arrives
   * empty.
   */
  @Internal
  public TileStore(
      BiFunction<Tile, Progress, BufferedImage> maker,
      BiConsumer<Tile, Optional<BufferedImage>> arrivals) {
    this.arrivals = arrivals;
    Progress progress = new Progress(workers::isShutdown, (stage, share) -> {});
    source =
        tile -> {
          try {
            return Optional.of(maker.apply(tile, progress));
          } catch (InputException | CancellationException e) {
            return Optional.empty();
          }
        };
    pauseLeft = () -> 0;
  }

  /** Asks for these tiles, and drops earlier requests that have not begun. Returns at once. */
  public void want(List<Tile> tiles) {
    wanted = Set.copyOf(tiles);
    long now = System.currentTimeMillis();
    retries.values().removeIf(time -> time <= now);
    for (Tile tile : tiles) {
      if (!retries.containsKey(tile) && pending.add(tile)) {
        workers.execute(() -> load(tile));
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a tile.
  private void load(Tile tile) {
    if (wanted.contains(tile)) {
      Optional<BufferedImage> image = source.apply(tile);
      arrivals.accept(tile, image);
      long pause = pauseLeft.getAsLong();
      if (image.isEmpty() && pause > 0) {
        // The tile stays pending, and comes by itself once the server is willing.
        workers.schedule(() -> load(tile), pause + 1, TimeUnit.MILLISECONDS);
        return;
      }
      if (image.isEmpty()) {
        retries.put(tile, System.currentTimeMillis() + RETRY_MILLIS);
      }
    }
    pending.remove(tile);
  }

  @Override
  public void close() {
    wanted = Set.of();
    workers.shutdown();
  }
}
