package org.fieldplan.io.tiles;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.fieldplan.io.online.Web;

/** Gets one tile from the cache or the server, and leaves the server alone when it asks. */
final class TileFetcher {
  private static final int PATIENCE_MILLIS = 10_000;
  private static final int MOST_BYTES = 2 << 20;
  private static final int TOO_MANY_REQUESTS = 429;
  private static final long FIRST_PAUSE = TimeUnit.MINUTES.toMillis(1);
  private static final long LONGEST_PAUSE = TimeUnit.DAYS.toMillis(1);

  private final TileServer server;
  private final TileCache cache;
  private final LongSupplier clock;
  private final Function<URI, Optional<Proxy>> proxies;
  private long pausedUntil = -1;
  private long nextPause = FIRST_PAUSE;

  TileFetcher(
      TileServer server,
      TileCache cache,
      LongSupplier clock,
      Function<URI, Optional<Proxy>> proxies) {
    this.server = server;
    this.cache = cache;
    this.clock = clock;
    this.proxies = proxies;
  }

  /** Empty if there is no copy that may be used, and none could be fetched. */
  Optional<BufferedImage> fetch(Tile tile) {
    Optional<TileCache.Entry> stored = cache.find(tile);
    Optional<BufferedImage> old = stored.flatMap(entry -> decode(entry.image()));
    Optional<TileCache.Entry> sound = stored.filter(entry -> old.isPresent());
    if (sound.filter(entry -> entry.isFresh(clock.getAsLong())).isPresent()) {
      return old;
    }
    Optional<BufferedImage> stale =
        sound.filter(entry -> entry.freshness().mayServeStale()).flatMap(entry -> old);
    try {
      return pauseLeft() > 0 ? stale : download(tile, sound).or(() -> stale);
    } catch (IOException | IllegalArgumentException e) {
      return stale;
    }
  }

  /** In milliseconds; zero if the server may be asked. */
  synchronized long pauseLeft() {
    if (pausedUntil < 0) {
      pausedUntil = Math.min(cache.pausedUntil(), clock.getAsLong() + LONGEST_PAUSE);
    }
    return Math.max(0, pausedUntil - clock.getAsLong());
  }

  private Optional<BufferedImage> download(Tile tile, Optional<TileCache.Entry> stored)
      throws IOException {
    HttpURLConnection connection = open(server.uri(tile));
    stored.ifPresent(entry -> entry.freshness().addConditions(connection));
    int status = connection.getResponseCode();
    boolean unchanged = status == HttpURLConnection.HTTP_NOT_MODIFIED && stored.isPresent();
    if (status != HttpURLConnection.HTTP_OK && !unchanged) {
      backOff(status, connection);
      connection.disconnect();
      return Optional.empty();
    }
    byte[] bytes;
    try (InputStream in = connection.getInputStream()) {
      bytes = unchanged ? stored.orElseThrow().image() : in.readNBytes(MOST_BYTES);
    }
    boolean whole = unchanged || connection.getContentLengthLong() <= bytes.length;
    Optional<BufferedImage> image = decode(bytes).filter(found -> whole);
    if (image.isPresent()) {
      Freshness before = unchanged ? stored.orElseThrow().freshness() : Freshness.UNSAID;
      cache.keep(tile, bytes, before.updatedBy(connection, clock.getAsLong()));
      calm();
    }
    return image;
  }

  private HttpURLConnection open(URI uri) throws IOException {
    Optional<Proxy> proxy = proxies.apply(uri);
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy.isPresent()
                ? uri.toURL().openConnection(proxy.get())
                : uri.toURL().openConnection());
    connection.setRequestProperty("User-Agent", Web.userAgent());
    connection.setRequestProperty("Accept", "image/png, image/jpeg, image/*;q=0.5");
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    return connection;
  }

  /** For as long as Retry-After says or, after a refusal that does not, twice as long each time. */
  private synchronized void backOff(int status, HttpURLConnection answer) {
    long now = clock.getAsLong();
    String after = Objects.toString(answer.getHeaderField("Retry-After"), "").strip();
    long pause =
        after.matches("\\d{1,12}")
            ? TimeUnit.SECONDS.toMillis(Long.parseLong(after))
            : answer.getHeaderFieldDate("Retry-After", 0) - answer.getHeaderFieldDate("Date", now);
    if (pause <= 0
        && pauseLeft() == 0
        && (status == TOO_MANY_REQUESTS || status == HttpURLConnection.HTTP_FORBIDDEN)) {
      pause = nextPause;
      nextPause = Math.min(LONGEST_PAUSE, 2 * nextPause);
    }
    if (pause > pauseLeft()) {
      pausedUntil = now + Math.min(pause, LONGEST_PAUSE);
      cache.pauseUntil(pausedUntil);
    }
  }

  private synchronized void calm() {
    nextPause = FIRST_PAUSE;
  }

  static Optional<BufferedImage> decode(byte[] bytes) {
    try {
      // In memory, since ImageIO's own cache needs a folder that can be written.
      return Optional.ofNullable(
          ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
