package org.fieldplan.core.plan;

import java.util.List;
import org.fieldplan.core.Limits;
import org.fieldplan.core.model.Sample;

/**
 * The samples that a project holds on to.
 *
 * @param state whether the samples are the plan, or are left from before a change
 */
public record Layout(List<Sample> samples, State state) {
  public static final Layout NONE = new Layout(List.of(), State.OPEN);

  /** What the samples of a layout stand for. */
  public enum State {
    /** A plan is still to be made around the pinned samples; the others are out of date. */
    OPEN,
    /** The plan as a method made it. */
    PLANNED,
    /** The plan after changes by hand. */
    EDITED
  }

  public Layout {
    Limits.check(samples.size(), Limits.SAMPLES, "samples");
    samples = List.copyOf(samples);
  }

  public List<Sample> pinned() {
    return samples.stream().filter(Sample::pinned).toList();
  }

  /** Asks for a new plan. Until there is one, the old samples stay, so that nothing is lost. */
  public Layout reopened() {
    return new Layout(samples, State.OPEN);
  }
}
