package org.fieldplan.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One kind of background work, of which only the newest request matters. It runs on its own thread,
 * and what it finds is handed over on the JavaFX thread unless it was cancelled first.
 */
public final class Job {
  private final ExecutorService thread;
  private final ReadOnlyBooleanWrapper running = new ReadOnlyBooleanWrapper();
  private final ReadOnlyStringWrapper stage = new ReadOnlyStringWrapper("");
  private final ReadOnlyDoubleWrapper share = new ReadOnlyDoubleWrapper();
  private final List<Run> runs = new ArrayList<>();
  private final Consumer<String> failures;

  /** Failures are told in words for the user. */
  public Job(String name, Consumer<String> failures) {
    this.failures = failures;
    thread =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread worker = new Thread(task, name);
              worker.setDaemon(true);
              return worker;
            });
  }

  /** One request, as its work sees it. */
  public final class Run {
    private final boolean finishesOnceBegun;
    private final AtomicReference<@Nullable Runnable> latest = new AtomicReference<>();
    private volatile boolean cancelled;
    private volatile boolean superseded;
    private volatile long reported;

    private Run(boolean finishesOnceBegun) {
      this.finishesOnceBegun = finishesOnceBegun;
    }

    public Progress progress() {
      return new Progress(
          () -> cancelled,
          (name, done) -> {
            if (System.nanoTime() - reported > 40_000_000) {
              reported = System.nanoTime();
              deliver(
                  () -> {
                    stage.set(name.isEmpty() ? stage.get() : name);
                    share.set(done);
                  });
            }
          });
    }

    /** Waits to see whether a newer request cancels this one. */
    public void pause(int millis) {
      for (int waited = 0; waited < millis; waited += 5) {
        LockSupport.parkNanos(5_000_000);
        progress().check();
      }
    }

    /** Waits until another job has done what it has been asked for so far. */
    void waitFor(Job other) {
      Future<?> turn = other.thread.submit(() -> {});
      while (!turn.isDone()) {
        pause(5);
      }
    }

    /** Hands over a partial result. */
    public void deliver(Runnable update) {
      Platform.runLater(
          () -> {
            if (!cancelled) {
              update.run();
            }
          });
    }

    /** Hands over a partial result that replaces any still waiting. */
    void deliverLatest(Runnable update) {
      if (latest.getAndSet(update) == null) {
        deliver(() -> Objects.requireNonNull(latest.getAndSet(null)).run());
      }
    }
  }

  /** Cancels what is under way and starts this. The label is shown until the work names a stage. */
  public <T> void start(String label, Function<Run, T> work, Consumer<T> done) {
    cancel();
    submit(new Run(false), label, work, done);
  }

  /**
   * For quick work that follows a drag: one that has begun is let finish, so that frames keep
   * coming.
   */
  public <T> void follow(Function<Run, T> work, Consumer<T> done) {
    for (Run run : runs) {
      run.superseded = true;
      run.cancelled |= !run.finishesOnceBegun;
    }
    submit(new Run(true), "", work, done);
  }

  /** Runs after what is under way, without cancelling it. */
  public <T> void queue(String label, Function<Run, T> work, Consumer<T> done) {
    submit(new Run(false), label, work, done);
  }

  private <T> void submit(Run run, String label, Function<Run, T> work, Consumer<T> done) {
    runs.add(run);
    stage.set(label);
    share.set(-1);
    running.set(true);
    thread.execute(
        () -> {
          try {
            if (!run.cancelled && !run.superseded) {
              T result = work.apply(run);
              run.deliver(() -> done.accept(result));
            }
          } catch (CancellationException e) {
            // Nobody is waiting for it.
          } catch (InputException e) {
            run.deliver(() -> failures.accept(CommandHint.without(e)));
          } catch (RuntimeException | OutOfMemoryError e) {
            run.deliver(
                () ->
                    failures.accept(
                        "Something went wrong inside FieldPlan. Your project is unchanged."));
            // The program's handler logs it.
            throw e;
          } finally {
            Platform.runLater(
                () -> {
                  runs.remove(run);
                  running.set(runs.stream().anyMatch(other -> !other.cancelled));
                });
          }
        });
  }

  /** Does something now or, while work is under way, once that has ended. */
  @Internal
  public void whenIdle(Runnable action) {
    if (running.get()) {
      thread.execute(() -> Platform.runLater(() -> whenIdle(action)));
    } else {
      action.run();
    }
  }

  public void cancel() {
    runs.forEach(run -> run.cancelled = true);
    running.set(false);
  }

  public ReadOnlyBooleanProperty running() {
    return running.getReadOnlyProperty();
  }

  /** Empty for work that is too quick to show. */
  public ReadOnlyStringProperty stage() {
    return stage.getReadOnlyProperty();
  }

  /** From 0 to 1, or −1 while unknown. */
  public ReadOnlyDoubleProperty share() {
    return share.getReadOnlyProperty();
  }
}
