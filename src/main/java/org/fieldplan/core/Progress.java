package org.fieldplan.core;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;

/** How a long computation says how far it is and learns that it should stop. Safe on any thread. */
public final class Progress {
  /** Reports to nobody and is never cancelled. */
  public static final Progress NONE = new Progress(() -> false, (stage, fraction) -> {});

  private final BooleanSupplier cancelled;
  private final ObjDoubleConsumer<String> listener;
  private final String stage;
  private final double from;
  private final double to;

  /** The listener is told the name of the current stage and the share of the whole that is done. */
  public Progress(BooleanSupplier cancelled, ObjDoubleConsumer<String> listener) {
    this(cancelled, listener, "", 0, 1);
  }

  private Progress(
      BooleanSupplier cancelled,
      ObjDoubleConsumer<String> listener,
      String stage,
      double from,
      double to) {
    this.cancelled = cancelled;
    this.listener = listener;
    this.stage = stage;
    this.from = from;
    this.to = to;
  }

  /** Throws {@link CancellationException} once the work is no longer wanted. */
  public void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** Reports the share of this part that is done, after a {@link #check()}. */
  public void report(double fraction) {
    check();
    listener.accept(stage, at(fraction));
  }

  /** A named part of this work, which runs from one share of it to another. */
  public Progress stage(String name, double start, double end) {
    Progress part = new Progress(cancelled, listener, name, at(start), at(end));
    part.report(0);
    return part;
  }

  /** The same under this one's name. */
  @Internal
  public Progress part(double start, double end) {
    return new Progress(cancelled, listener, stage, at(start), at(end));
  }

  /** Can be cancelled with this one but reports nothing: for the inner steps of a loop. */
  public Progress silent() {
    return new Progress(cancelled, (name, fraction) -> {});
  }

  private double at(double fraction) {
    return from + (to - from) * Math.max(0, Math.min(1, fraction));
  }
}
