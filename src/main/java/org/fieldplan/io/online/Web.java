package org.fieldplan.io.online;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLHandshakeException;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.io.Names;
import org.jspecify.annotations.Nullable;

/**
 * Asks servers for things, within limits on time and size. Every failure is an {@link
 * InputException} that names the server.
 */
public final class Web {
  private static final int TRIES = 4;
  private static final Set<Integer> PASSING = Set.of(429, 500, 502, 503, 504);

  /** A longer Retry-After is not waited for. */
  private static final long LONGEST_WAIT_MILLIS = 60_000;

  /** Beyond its patience, a reply gets a millisecond for each so many bytes that have come. */
  private static final int SLOWEST_BYTES_A_MILLISECOND = 10;

  /** With this system property, as in the tests, only this computer is ever asked. */
  private static final String LOOPBACK_ONLY = "fieldplan.loopbackOnly";

  private final Duration patience;
  private @Nullable HttpClient client;
  private final AtomicLong received = new AtomicLong();

  /** What a server answered. A reply that was too long has no bytes. */
  public record Reply(int status, HttpHeaders headers, byte[] bytes, boolean tooLong) {
    public boolean isOk() {
      return status / 100 == 2;
    }
  }

  /** The patience is how long a server may stay silent. The first retry waits a fortieth of it. */
  public Web(Duration patience) {
    this.patience = patience;
  }

  /** It is made on first use, since that reads the system's certificates. */
  private synchronized HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(patience)
              .followRedirects(HttpClient.Redirect.NORMAL)
              .proxy(Proxies.selector(System.getenv()))
              .build();
    }
    return client;
  }

  /** Whether FieldPlan is set to stay on this computer, and an address is elsewhere. */
  public static boolean isBarred(URI uri) {
    return Boolean.getBoolean(LOOPBACK_ONLY)
        && !String.valueOf(uri.getHost()).matches("localhost|127[.\\d]+");
  }

  public static String userAgent() {
    return "FieldPlan/"
        + Objects.toString(Web.class.getPackage().getImplementationVersion(), "dev")
        + " (soil sampling planner)";
  }

  /** Refuses all but an address on the web. */
  public static URI address(String text) {
    try {
      URI uri = new URI(text.strip());
      if (uri.getHost() != null && String.valueOf(uri.getScheme()).matches("(?i)https?")) {
        return uri;
      }
      throw new URISyntaxException(text, "no host");
    } catch (URISyntaxException e) {
      throw new InputException(
          "\""
              + Figures.shortened(text)
              + "\" is not an address that starts with http:// or https://.",
          e);
    }
  }

  /** A path below a service's root. */
  public static URI below(URI root, String path) {
    return address(root.toString().replaceFirst("/*$", "/") + path);
  }

  /** How many bytes all replies have had. */
  public long received() {
    return received.get();
  }

  /** The whole of a successful reply. */
  public byte[] fetch(HttpRequest.Builder request, int mostBytes, Progress progress) {
    Reply reply = send(request, mostBytes, progress);
    URI uri = request.build().uri();
    if (!reply.isOk() || reply.tooLong) {
      throw reply.isOk() ? failure(uri, "sent a reply that is far too long.") : refusal(uri, reply);
    }
    return reply.bytes;
  }

  /** A reply that is cut short, or says that the server is busy, is asked for again. */
  public Reply send(HttpRequest.Builder builder, int mostBytes, Progress progress) {
    return send(builder, mostBytes, () -> {}, progress);
  }

  /** The same, where each try must wait for its turn. */
  Reply send(HttpRequest.Builder builder, int mostBytes, Runnable turn, Progress progress) {
    HttpRequest request = builder.setHeader("User-Agent", userAgent()).build();
    URI uri = request.uri();
    if (isBarred(uri)) {
      throw failure(uri, "was not asked, since FieldPlan is set to stay on this computer.");
    }
    for (int tries = 1; ; tries++) {
      long wait = (patience.toMillis() / 80) << tries;
      try {
        turn.run();
        Reply reply = once(request, mostBytes, progress);
        if (!PASSING.contains(reply.status)) {
          return reply;
        }
        wait = Math.max(wait, retryAfter(reply.headers));
        if (tries == TRIES || wait > LONGEST_WAIT_MILLIS) {
          throw failure(
              uri,
              "is busy or out of order (status "
                  + reply.status
                  + "). Try again "
                  + (wait > LONGEST_WAIT_MILLIS
                      ? "in " + Names.count(wait / 60_000 + 1, "minute") + "."
                      : "later."));
        }
      } catch (ConnectException | HttpConnectTimeoutException | SSLHandshakeException e) {
        throw new InputException(
            uri.getHost()
                + " could not be reached"
                + (e instanceof SSLHandshakeException ? " securely" : "")
                + ". Check the connection to the internet, and try again.",
            e);
      } catch (IOException e) {
        if (tries == TRIES) {
          throw new InputException(uri.getHost() + " broke off its reply. Try again later.", e);
        }
      }
      pause(wait, progress);
    }
  }

  public static InputException failure(URI uri, String words) {
    return new InputException(uri.getHost() + " " + words);
  }

  public static InputException refusal(URI uri, Reply reply) {
    return failure(
        uri,
        "refused the request for "
            + Figures.shortened(String.valueOf(uri.getPath()))
            + " (status "
            + reply.status
            + "). Check the service's address.");
  }

  private Reply once(HttpRequest request, int mostBytes, Progress progress) throws IOException {
    HttpClient ready = client();
    LimitedBody body = new LimitedBody(mostBytes);
    CompletableFuture<HttpResponse<byte[]>> pending = ready.sendAsync(request, head -> body);
    long start = System.nanoTime();
    try {
      while (true) {
        try {
          HttpResponse<byte[]> response = pending.get(50, TimeUnit.MILLISECONDS);
          return new Reply(
              response.statusCode(), response.headers(), response.body(), body.isTooLong());
        } catch (TimeoutException notYet) {
          progress.check();
          long now = System.nanoTime();
          if (now - body.lastHeard() > patience.toNanos()
              || now - start
                  > patience.plusMillis(body.size() / SLOWEST_BYTES_A_MILLISECOND).toNanos()) {
            throw failure(
                request.uri(),
                "took too long to answer. Check the connection to the internet, and try again.");
          }
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      pending.cancel(true);
      body.stop();
      received.addAndGet(body.size());
    }
  }

  /** In milliseconds. The header gives seconds or a date. */
  private static long retryAfter(HttpHeaders headers) {
    String after = headers.firstValue("Retry-After").orElse("0").strip();
    try {
      return after.matches("\\d{1,9}")
          ? 1_000 * Long.parseLong(after)
          : Duration.between(
                  Instant.now(),
                  ZonedDateTime.parse(after, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant())
              .toMillis();
    } catch (DateTimeParseException e) {
      return 0;
    }
  }

  /** Waits, but not past a cancellation. */
  public static void pause(long millis, Progress progress) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (System.nanoTime() < end) {
      progress.check();
      LockSupport.parkNanos(20_000_000);
    }
  }
}
