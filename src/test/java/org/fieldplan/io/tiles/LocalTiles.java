package org.fieldplan.io.tiles;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A tile server on this machine that notes what it is asked. */
public final class LocalTiles implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final AtomicInteger open = new AtomicInteger();
  private final AtomicInteger mostOpen = new AtomicInteger();
  private final List<Headers> asked = new CopyOnWriteArrayList<>();
  private volatile int status = 200;
  private volatile List<String> headers = List.of();

  /** Every tile is plain red. */
  public LocalTiles() throws IOException {
    BufferedImage red = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    red.setRGB(0, 0, 256, 256, IntStream.generate(() -> 0xFF0000).limit(256).toArray(), 0, 0);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(red, "png", png);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          mostOpen.accumulateAndGet(open.incrementAndGet(), Math::max);
          requests.add(
              exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("User-Agent"));
          LockSupport.parkNanos(10_000_000);
          open.decrementAndGet();
          asked.add(exchange.getRequestHeaders());
          headers.stream()
              .map(header -> header.split(": ", 2))
              .forEach(header -> exchange.getResponseHeaders().add(header[0], header[1]));
          boolean empty = status == 304;
          exchange.sendResponseHeaders(status, empty ? -1 : png.size());
          try (OutputStream body = exchange.getResponseBody()) {
            body.write(png.toByteArray(), 0, empty ? 0 : png.size());
          }
        });
    server.start();
  }

  public TileServer server() {
    return new TileServer(
        "http://127.0.0.1:" + server.getAddress().getPort() + "/{z}/{x}/{y}.png", "Test tiles");
  }

  public List<String> requests() {
    return requests;
  }

  int mostOpen() {
    return mostOpen.get();
  }

  /** Sets the status and the headers of the answers from now on. */
  void answer(int code, String... lines) {
    status = code;
    headers = List.of(lines);
  }

  Headers lastAsked() {
    return asked.get(asked.size() - 1);
  }

  InetSocketAddress address() {
    return server.getAddress();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
