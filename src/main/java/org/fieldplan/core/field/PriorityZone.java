package org.fieldplan.core.field;

import org.fieldplan.core.InputException;

/** An area where the variance counts {@code weight} times as much as elsewhere. */
public record PriorityZone(Area area, double weight) {
  public PriorityZone {
    InputException.require(
        weight >= 0.01 && weight <= 1000, "A zone's weight must be between 0.01 and 1,000.");
  }
}
