package org.fieldplan.io.tiles;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import javax.imageio.ImageIO;
import org.fieldplan.io.AtomicFiles;

/**
 * Fetches the tiles in view, and no others, within OpenStreetMap's usage policy: under our own
 * User-Agent, over two connections, and not again for 30 days. Offline, older ones are used.
 */
public final class TileStore implements AutoCloseable {
  private static final int CONNECTIONS = 2;
  private static final long KEPT_MILLIS = TimeUnit.DAYS.toMillis(30);
  private static final long RETRY_MILLIS = TimeUnit.MINUTES.toMillis(1);
  private static final int PATIENCE_MILLIS = 10_000;
  private static final int MOST_BYTES = 2 << 20;

  private final TileServer server;
  private final Path folder;
  private final BiConsumer<Tile, Optional<BufferedImage>> arrivals;
  private final Set<Tile> pending = ConcurrentHashMap.newKeySet();
  private final Map<Tile, Long> failed = new ConcurrentHashMap<>();
  private final ExecutorService workers =
      Executors.newFixedThreadPool(
          CONNECTIONS,
          task -> {
            Thread thread = new Thread(task, "tiles");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Set<Tile> wanted = Set.of();

  /** The arrivals are told, on another thread, of each tile or of the failure to get it. */
  public TileStore(
      TileServer server, Path cache, BiConsumer<Tile, Optional<BufferedImage>> arrivals) {
    this.server = server;
    this.arrivals = arrivals;
    folder =
        cache.resolve(
            UUID.nameUUIDFromBytes(server.address().getBytes(StandardCharsets.UTF_8)).toString());
  }

  /** Asks for these tiles, and drops earlier requests that have not begun. Returns at once. */
  public void want(List<Tile> tiles) {
    wanted = Set.copyOf(tiles);
    for (Tile tile : tiles) {
      if (failed.getOrDefault(tile, 0L) < System.currentTimeMillis() - RETRY_MILLIS
          && pending.add(tile)) {
        workers.execute(
            () -> {
              if (wanted.contains(tile)) {
                arrivals.accept(tile, load(tile));
              }
              pending.remove(tile);
            });
      }
    }
  }

  private Optional<BufferedImage> load(Tile tile) {
    Path file = folder.resolve(tile.zoom() + "-" + tile.column() + "-" + tile.row());
    Optional<BufferedImage> cached = cached(file);
    if (cached.isPresent()
        && file.toFile().lastModified() > System.currentTimeMillis() - KEPT_MILLIS) {
      return cached;
    }
    try {
      byte[] bytes = download(tile);
      BufferedImage image = decode(bytes);
      Files.createDirectories(folder);
      AtomicFiles.write(file, bytes);
      return Optional.of(image);
    } catch (IOException | RuntimeException e) {
      failed.put(tile, System.currentTimeMillis());
      return cached;
    }
  }

  private static Optional<BufferedImage> cached(Path file) {
    try {
      return Optional.of(decode(Files.readAllBytes(file)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static BufferedImage decode(byte[] bytes) throws IOException {
    return Optional.ofNullable(ImageIO.read(new ByteArrayInputStream(bytes)))
        .orElseThrow(() -> new IOException("Not an image"));
  }

  private byte[] download(Tile tile) throws IOException {
    URLConnection connection = server.uri(tile).toURL().openConnection();
    connection.setRequestProperty(
        "User-Agent",
        "FieldPlan/"
            + Objects.toString(TileStore.class.getPackage().getImplementationVersion(), "dev")
            + " (soil sampling planner)");
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    try (InputStream in = connection.getInputStream()) {
      return in.readNBytes(MOST_BYTES);
    }
  }

  @Override
  public void close() {
    wanted = Set.of();
    workers.shutdown();
  }
}
