package org.fieldplan.io.online;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a reply, and hangs up once it is longer than a limit. */
final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {
  private final int most;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<byte[]> body = new CompletableFuture<>();
  private volatile Flow.@Nullable Subscription subscription;
  private volatile long lastHeard = System.nanoTime();

  LimitedBody(int most) {
    this.most = most;
  }

  @Override
  public CompletionStage<byte[]> getBody() {
    return body;
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    given.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    lastHeard = System.nanoTime();
    for (ByteBuffer buffer : isTooLong() ? List.<ByteBuffer>of() : buffers) {
      byte[] part = new byte[buffer.remaining()];
      buffer.get(part);
      bytes.writeBytes(part);
    }
    if (isTooLong()) {
      body.complete(new byte[0]);
      stop();
    }
  }

  @Override
  public void onError(Throwable error) {
    body.completeExceptionally(error);
  }

  @Override
  public void onComplete() {
    body.complete(bytes.toByteArray());
  }

  /** Hangs up, unless the reply is whole and the connection can serve again. */
  void stop() {
    Flow.Subscription open = subscription;
    if (open != null && (isTooLong() || !body.isDone())) {
      open.cancel();
    }
  }

  boolean isTooLong() {
    return size() > most;
  }

  int size() {
    return bytes.size();
  }

  /** By {@link System#nanoTime}. */
  long lastHeard() {
    return lastHeard;
  }
}
