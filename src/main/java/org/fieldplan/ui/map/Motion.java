package org.fieldplan.ui.map;

import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.util.Duration;

/** Whether the user is moving the view, so that frames must be quick and new pictures can wait. */
final class Motion {
  /** Longer than the gap between two notches of a wheel that is being turned. */
  private static final Duration STILL = Duration.millis(100);

  private final PauseTransition timer = new PauseTransition(STILL);
  private Optional<Viewport> origin = Optional.empty();

  Motion(Runnable atRest) {
    timer.setOnFinished(
        event -> {
          origin = Optional.empty();
          atRest.run();
        });
  }

  /** The view is about to leave this one. */
  void leave(Viewport view) {
    origin = origin.or(() -> Optional.of(view));
    timer.playFromStart();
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
