package org.fieldplan.ui.map;

import java.util.Optional;
import javafx.animation.AnimationTimer;

/** Whether the user is moving the view, so that frames must be quick and new pictures can wait. */
final class Motion {
  /** Longer than the gap between two notches of a wheel that is being turned. */
  private static final long STILL_NANOS = 100_000_000;

  /** On a busy machine one frame may take that long, and is no rest. */
  private static final int STILL_FRAMES = 3;

  private final AnimationTimer timer;
  private Optional<Viewport> origin = Optional.empty();
  private long moved;
  private int frames;

  Motion(Runnable atRest) {
    timer =
        new AnimationTimer() {
          @Override
          public void handle(long now) {
            if (++frames >= STILL_FRAMES && System.nanoTime() - moved >= STILL_NANOS) {
              Motion.this.stop();
              atRest.run();
            }
          }
        };
  }

  /** The view is about to leave this one. */
  void leave(Viewport view) {
    origin = origin.or(() -> Optional.of(view));
    moved = System.nanoTime();
    frames = 0;
    timer.start();
  }

  void stop() {
    timer.stop();
    origin = Optional.empty();
  }

  /** The view that was last at rest; empty if this one is. */
  Optional<Viewport> origin() {
    return origin;
  }
}
