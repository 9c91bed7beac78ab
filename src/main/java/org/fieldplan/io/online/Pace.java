package org.fieldplan.io.online;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.fieldplan.core.Progress;

/** Keeps the requests to a service some time apart. */
public final class Pace {
  private final long gap;
  private long next = System.nanoTime();

  public Pace(Duration gap) {
    this.gap = gap.toNanos();
  }

  /** Returns when a request may be sent. */
  synchronized void await(Progress progress) {
    Web.pause(TimeUnit.NANOSECONDS.toMillis(next - System.nanoTime()) + 1, progress);
    next = System.nanoTime() + gap;
  }
}
