package org.fieldplan.core.plan;

import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/**
 * How a plan is taken to the field. Only a limit on the walk makes it change where the samples go.
 *
 * @param gate where the walk starts and ends
 * @param idPrefix goes before each sample's number
 */
public record Outing(@Nullable Point gate, String idPrefix) {
  public static final Outing DEFAULT = new Outing(null, "");

  public Outing {
    InputException.require(
        idPrefix.length() <= 24 && idPrefix.chars().noneMatch(Character::isISOControl),
        "The id prefix must be one line of at most 24 characters.");
  }

  /** The id of the bag with this number, from 0, in walking order. */
  public String id(int sample) {
    return idPrefix + (sample + 1);
  }

  public Outing withGate(@Nullable Point value) {
    return new Outing(value, idPrefix);
  }

  public Outing withIdPrefix(String value) {
    return new Outing(gate, value);
  }
}
