package org.fieldplan.cli;

import java.util.function.BiFunction;
import org.fieldplan.core.InputException;
import org.jspecify.annotations.Nullable;

/** Applies options to a value one by one, so that a refusal names the option that caused it. */
final class Overrides<T> {
  private T value;

  Overrides(T start) {
    value = start;
  }

  <V> Overrides<T> with(String option, @Nullable V given, BiFunction<T, V, T> change) {
    try {
      value = given == null ? value : change.apply(value, given);
      return this;
    } catch (InputException e) {
      throw new InputException(option + ": " + e.getMessage(), e);
    }
  }

  T get() {
    return value;
  }
}
