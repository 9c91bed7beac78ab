package org.fieldplan.io.lab;

import java.util.List;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.plan.Depth;

/**
 * The depths that results are to be from.
 *
 * @param depths empty for any
 * @param required false where they are also the depths of a new plan, which may build on results
 *     that name no depth, or on the only ones that the field has
 */
public record DepthChoice(List<Depth> depths, boolean required) {
  public static final DepthChoice ANY = new DepthChoice(List.of(), false);

  public boolean isGiven() {
    return !depths.isEmpty();
  }

  /** The refusal for results that do not say how deep they are from. */
  public InputException unknown() {
    return CommandHint.refusal(
        "The results do not say how deep they are from, so those from "
            + RowDepths.named(depths)
            + " cannot be picked. Choose no depth",
        "leave out --depth",
        null);
  }
}
