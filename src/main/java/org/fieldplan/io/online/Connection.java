package org.fieldplan.io.online;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.io.UserFolder;

/**
 * The way to the web, and the cache of what came from it. Whoever makes one has the user's consent
 * to go online.
 */
public record Connection(Web web, Downloads downloads) {
  /** So many requests are under way at a time. */
  private static final int AT_ONCE = 6;

  public static Connection of(UserFolder folder) {
    return new Connection(
        new Web(Duration.ofSeconds(20)), new Downloads(folder.downloads(), Downloads.MOST_BYTES));
  }

  /**
   * The same work for each of some things, several at a time. The first failure stops the others.
   */
  public static <T, R> List<R> each(
      List<T> things, BiFunction<T, Progress, R> work, Progress progress) {
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try {
      CompletionService<R> done = new ExecutorCompletionService<>(threads);
      Progress own = new Progress(threads::isShutdown, (stage, share) -> {});
      List<Future<R>> all =
          things.stream().map(thing -> done.submit(() -> work.apply(thing, own))).toList();
      for (int count = 0; count < all.size(); ) {
        progress.report((double) count / all.size());
        Future<R> next = done.poll(50, TimeUnit.MILLISECONDS);
        if (next != null) {
          next.get();
          count++;
        }
      }
      List<R> results = new ArrayList<>();
      for (Future<R> each : all) {
        results.add(each.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      threads.shutdownNow();
    }
  }
}
