package org.fieldplan.core.math;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs independent tasks on all cores. Callers split work by the size of the problem, never by the
 * number of threads, and add results up in task order, so that threads cannot change a result.
 */
public final class Parallel {
  /** Below this many multiply-adds, waking another thread takes longer than the work. */
  private static final double WORTH_SHARING = 300_000;

  private Parallel() {}

  /** Runs tasks 0 to count − 1, which together take about the given number of multiply-adds. */
  public static void forEach(int count, double work, IntConsumer task) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    int threads = pool == null ? Runtime.getRuntime().availableProcessors() : pool.getParallelism();
    AtomicInteger next = new AtomicInteger();
    IntConsumer worker =
        unused -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            task.accept(i);
          }
        };
    if (work < WORTH_SHARING || threads == 1 || count == 1) {
      worker.accept(0);
    } else {
      IntStream.range(0, Math.min(threads, count)).parallel().forEach(worker);
    }
  }
}
