package org.fieldplan.ui.state;

import javafx.beans.value.ObservableValue;

/** Listens to several values at once. */
public final class Changes {
  private Changes() {}

  /** Runs the action whenever any of the values changes. */
  public static void on(Runnable action, ObservableValue<?>... values) {
    for (ObservableValue<?> value : values) {
      value.addListener((property, old, now) -> action.run());
    }
  }
}
