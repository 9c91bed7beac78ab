package org.fieldplan.core.plan;

import java.util.Objects;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/**
 * How a plan is taken to the field. Only a limit on the walk makes it change where the samples go.
 *
 * @param gate where the walk starts and ends
 * @param idPrefix goes before each sample's number
 * @param numbered how many numbers earlier rounds have used
 * @param sent whether the plan has gone out under these ids, so that its order is fixed
 */
public record Outing(
    @Nullable Point gate, String idPrefix, @Internal int numbered, @Internal boolean sent) {
  public static final Outing DEFAULT = new Outing(null, "");

  public Outing(@Nullable Point gate, String idPrefix) {
    this(gate, idPrefix, 0, false);
  }

  @Internal
  public Outing {
    InputException.require(numbered >= 0 && numbered < 2e9, "The ids' numbers are out of range.");
    InputException.require(
        idPrefix.length() <= 24 && idPrefix.chars().noneMatch(Character::isISOControl),
        "The id prefix must be one line of at most 24 characters.");
  }

  /** The id of the bag with this number, from 0, in walking order. */
  public String id(int sample) {
    return idPrefix + number(sample);
  }

  /** That id without its prefix, as the map shows it. */
  @Internal
  public int number(int sample) {
    return numbered + sample + 1;
  }

  @Internal
  public Outing withNumbering(int used, boolean gone) {
    return new Outing(gate, idPrefix, used, gone);
  }

  public Outing withGate(@Nullable Point value) {
    return new Outing(value, idPrefix, numbered, sent && Objects.equals(value, gate));
  }

  public Outing withIdPrefix(String value) {
    return new Outing(gate, value, numbered, sent && value.equals(idPrefix));
  }
}
